/** Indexes snapshots. A file is read once for as long as its id stays the same. */
import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { decode, NotTextError } from '../c/decode.js';
import { addTo } from '../c/memo.js';
import type { Gap } from '../macros/repository.js';
import { IN_LFS, isLfsPointer, MAX_INDEXED_FILE_BYTES, TOO_LARGE } from './limits.js';
import { isSource, type Snapshot, type FileStorage, type StoredFile } from './snapshot.js';
import { type PackedIndex, ROW_LENGTH, WEAVE_LENGTH } from './source-index.js';
import { FilterBuilder, strideOf } from './word-filter.js';

/** Linux has about 60,000 sources and 1.2 GB. */
const MOST_FILES = 200_000;
const MOST_BYTES = 2 * 1024 ** 3;
/** For all repositories together. Linux needs 100 MB. */
const CACHED_BYTES = 192 * 1024 ** 2;
const BYTES_PER_ENTRY = 150;
const SMALLEST_PAGE = 16 * 1024;
const LARGEST_PAGE = 1024 * 1024;
const BATCH_SIZE = 100;
/** A sparse checkout may leave out thousands of files. To name one is enough, and threads get copies. */
const GAPS_PER_KIND = 20;
const TOO_MUCH: Gap = { kind: 'budget', reason: 'the repository is too large to index' };

/** Where some filters of one length lie, woven together. */
interface Weave {
  page: number;
  from: number;
  length: number;
  stride: number;
  /** The number of its first filter, and how many it has so far. */
  first: number;
  used: number;
}

interface IndexedFile {
  filter: number;
  /** Of the file. */
  size: number;
  /** The names of the files that it includes, and that are no sources by their names: `table.dat`. */
  oddNames?: string[];
}

/** The filters of one repository, in pages that only grow. */
class Filters {
  readonly entries = new Map<string, IndexedFile>();
  readonly pages: Int32Array[] = [];
  readonly weaves: Weave[] = [];
  /** How many filters the weaves have room for. */
  capacity = 0;
  private used = 0;
  private readonly latestByLength = new Map<number, Weave>();

  get bytes(): number {
    const inPages = this.pages.reduce((sum, page) => sum + page.byteLength, 0);
    return inPages + (this.entries.size + 1) * BYTES_PER_ENTRY;
  }

  add(id: string, filter: Int32Array, file: Omit<IndexedFile, 'filter'>): void {
    const weave = this.weaveFor(filter.length);
    const lane = weave.used++;
    const cells = this.pages[weave.page] as Int32Array;
    for (let index = 0; index < filter.length; index++) {
      cells[weave.from + index * weave.stride + lane] = filter[index] as number;
    }
    this.entries.set(id, { filter: weave.first + lane, ...file });
  }

  private weaveFor(length: number): Weave {
    const latest = this.latestByLength.get(length);
    if (latest && latest.used < latest.stride) return latest;
    const stride = strideOf(length);
    if (this.used + length * stride > (this.pages.at(-1)?.length ?? 0)) {
      const usual = Math.min(LARGEST_PAGE, SMALLEST_PAGE * 2 ** this.pages.length);
      this.pages.push(sharedInts(Math.max(usual, length * stride)));
      this.used = 0;
    }
    const page = this.pages.length - 1;
    const weave = { page, from: this.used, length, stride, first: this.capacity, used: 0 };
    this.used += length * stride;
    this.capacity += stride;
    this.weaves.push(weave);
    this.latestByLength.set(length, weave);
    return weave;
  }
}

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
  const byKind = new Map<string, Gap[]>();
  const distinct = new Map(gaps.map((gap) => [gap.path ?? gap.reason, gap]));
  for (const gap of distinct.values()) addTo(byKind, gap.kind, gap);
  return [...byKind.values()].flatMap((ofKind) => ofKind.slice(0, GAPS_PER_KIND));
}

function pack(files: readonly StoredFile[], filters: Filters, gaps: Gap[]): PackedIndex {
  const storages: FileStorage[] = [];
  const owners = sharedInts(filters.capacity).fill(-1);
  const rows = sharedInts(files.length * ROW_LENGTH);
  const parts: string[] = [];
  files.forEach(({ path, id, storage }, number) => {
    parts.push(path, id);
    if (storage !== storages.at(-1)) storages.push(storage);
    const entry = filters.entries.get(id);
    const row = number * ROW_LENGTH;
    rows[row] = entry ? (owners[entry.filter] as number) : -1;
    rows[row + 1] = storages.length - 1;
    rows[row + 2] = entry?.size ?? 0;
    if (entry) owners[entry.filter] = number;
  });
  const text = `${parts.join('\0')}\0`;
  const names = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  names.write(text);
  const weaves = sharedInts(filters.weaves.length * WEAVE_LENGTH);
  filters.weaves.forEach(({ page, from, length, stride }, number) =>
    weaves.set([page, from, length, stride], number * WEAVE_LENGTH),
  );
  const pages = [...filters.pages];
  return { key: randomUUID(), gaps, pages, weaves, owners, rows, names, storages };
}

function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}
