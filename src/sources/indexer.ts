/** Indexes snapshots. A file is read once for as long as its id stays the same. */
import { LRUCache } from 'lru-cache';
import { decode, NotTextError } from '../c/decode.js';
import { groupBy } from '../c/memo.js';
import type { Gap } from '../macros/repository.js';
import { Filters, pack } from './filters.js';
import { IN_LFS, isLfsPointer, MAX_INDEXED_FILE_BYTES, TOO_LARGE } from './limits.js';
import { isSource, type Snapshot, type StoredFile } from './snapshot.js';
import type { PackedIndex } from './source-index.js';
import { FilterBuilder } from './word-filter.js';

/** Linux has about 60,000 sources and 1.2 GB. */
const MOST_FILES = 200_000;
const MOST_BYTES = 2 * 1024 ** 3;
/** For all repositories together. Linux needs 100 MB. */
const CACHED_BYTES = 192 * 1024 ** 2;
const BATCH_SIZE = 100;
/** A sparse checkout may leave out thousands of files. To name one is enough, and threads get copies. */
const GAPS_PER_KIND = 20;
const TOO_MUCH: Gap = { kind: 'budget', reason: 'the repository is too large to index' };

export class Indexer {
  private readonly byScope = new LRUCache<string, Filters>({ maxSize: CACHED_BYTES });
  private readonly builder = new FilterBuilder();

  /** Snapshots with the same `scope` share what is known of their files. */
  async indexOf(snapshot: Snapshot, scope: string, signal?: AbortSignal): Promise<PackedIndex> {
    const listed = (await snapshot.listSources?.()) ?? [];
    const files = listed.slice(0, MOST_FILES);
    const filters = this.filtersOf(scope, files.length);
    try {
      const unread = await this.complete(filters, files, snapshot, signal);
      const oddNames = new Set<string>();
      for (const { id } of files)
        filters.entries.get(id)?.oddNames?.forEach((name) => oddNames.add(name));
      const others = (await snapshot.listOthers?.(oddNames)) ?? [];
      unread.push(...(await this.complete(filters, others, snapshot, signal)));
      const unlisted = (await snapshot.listGaps?.()) ?? [];
      const gaps = [...unlisted, ...unread, ...(files.length < listed.length ? [TOO_MUCH] : [])];
      return pack([...files, ...others], filters, fewOfEachKind(gaps));
    } finally {
      // Setting the same value again would leave it at its old size.
      this.byScope.delete(scope);
      this.byScope.set(scope, filters, { size: filters.bytes });
    }
  }

  /** Filters of old versions pile up, so all are dropped once they outnumber the current ones. */
  private filtersOf(scope: string, fileCount: number): Filters {
    const known = this.byScope.get(scope);
    if (known && known.entries.size <= 2 * fileCount + BATCH_SIZE) return known;
    const fresh = new Filters();
    this.byScope.set(scope, fresh, { size: fresh.bytes });
    return fresh;
  }

  /** Gives what could not be indexed. Nothing is kept of that, so the next review tries again. */
  private async complete(
    filters: Filters,
    files: readonly StoredFile[],
    snapshot: Snapshot,
    signal: AbortSignal | undefined,
  ): Promise<Gap[]> {
    const fresh: StoredFile[] = [];
    let bytes = 0;
    for (const file of files) {
      const entry = filters.entries.get(file.id);
      if (entry) bytes += entry.size;
      else fresh.push(file);
    }
    await snapshot.prefetch?.(fresh.map(({ path }) => path));
    const gaps: Gap[] = [];
    for (let start = 0; start < fresh.length; start += BATCH_SIZE) {
      if (bytes > MOST_BYTES) return [...gaps, TOO_MUCH];
      const batch = fresh.slice(start, start + BATCH_SIZE);
      gaps.push(...(await this.add(filters, batch, snapshot)));
      signal?.throwIfAborted();
      for (const { id } of batch) bytes += filters.entries.get(id)?.size ?? 0;
    }
    return gaps;
  }

  private async add(filters: Filters, files: StoredFile[], snapshot: Snapshot): Promise<Gap[]> {
    const paths = files.map(({ path }) => path);
    const results = await snapshot.read(paths, MAX_INDEXED_FILE_BYTES);
    const gaps: Gap[] = [];
    for (const { path, id } of files) {
      const result = results.get(path) ?? { reason: 'it could not be read' };
      if ('reason' in result) {
        const { reason } = result;
        gaps.push({ kind: reason === TOO_LARGE ? 'not-source' : 'absent', path, reason });
      } else if (isLfsPointer(result.bytes)) {
        gaps.push({ kind: 'not-source', path, reason: IN_LFS });
      } else if (!filters.entries.has(id)) {
        const filter = this.builder.filterOf(wordsOf(result.bytes));
        const odd = this.builder.included.filter((name) => !isSource(name));
        filters.add(id, filter, { size: result.bytes.length, oddNames: odd[0] ? odd : undefined });
      }
    }
    // A snapshot answers without any waiting, and a server has requests to answer.
    await new Promise(setImmediate);
    return gaps;
  }
}

/** What is not text is a gap only for the words that it has, in whatever width of character. */
function wordsOf(bytes: Uint8Array): string {
  try {
    return decode(bytes).text;
  } catch (error) {
    if (!(error instanceof NotTextError)) throw error;
    return Buffer.from(bytes.filter(Boolean)).toString('latin1').replaceAll('/', ' ');
  }
}

function fewOfEachKind(gaps: readonly Gap[]): Gap[] {
  const distinct = new Map(gaps.map((gap) => [gap.path ?? gap.reason, gap]));
  const byKind = groupBy(distinct.values(), ({ kind }) => kind);
  return [...byKind.values()].flatMap((ofKind) => ofKind.slice(0, GAPS_PER_KIND));
}
