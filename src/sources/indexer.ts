/** Indexes snapshots. A file is read once for as long as its id stays the same. */
import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { decode, NotTextError } from '../c/decode.js';
import { addTo } from '../c/memo.js';
import type { Gap } from '../macros/repository.js';
import { MAX_INDEXED_FILE_BYTES, TOO_LARGE } from './limits.js';
import { isSource, type Snapshot, type Storage, type StoredFile } from './snapshot.js';
import { type PackedIndex, ROW_LENGTH } from './source-index.js';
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

interface Slot {
  page: number;
  from: number;
}

interface Entry extends Slot {
  length: number;
  /** Of the file. */
  size: number;
}

/** The filters of one repository, in pages that only grow. */
class Filters {
  readonly entries = new Map<string, Entry>();
  readonly pages: Int32Array[] = [];
  /** The names of files that are included, and are no sources by their names: `table.dat`. */
  readonly oddNames = new Set<string>();
  private used = 0;
  /** By length, the places that are still free between woven filters. */
  private readonly free = new Map<number, Slot[]>();

  get bytes(): number {
    const inPages = this.pages.reduce((sum, page) => sum + page.byteLength, 0);
    return inPages + (this.entries.size + 1) * BYTES_PER_ENTRY;
  }

  add(id: string, filter: Int32Array, size: number): void {
    const { length } = filter;
    const stride = strideOf(length);
    const { page, from } = this.placeFor(length, stride);
    const cells = this.pages[page] as Int32Array;
    for (let index = 0; index < length; index++) {
      cells[from + index * stride] = filter[index] as number;
    }
    this.entries.set(id, { page, from, length, size });
  }

  private placeFor(length: number, stride: number): Slot {
    const left = this.free.get(length)?.shift();
    if (left) return left;
    const { page, from } = this.reserve(length * stride);
    const others = Array.from({ length: stride - 1 }, (_, n) => ({ page, from: from + n + 1 }));
    this.free.set(length, others);
    return { page, from };
  }

  private reserve(length: number): Slot {
    if (this.used + length > (this.pages.at(-1)?.length ?? 0)) {
      const usual = Math.min(LARGEST_PAGE, SMALLEST_PAGE * 2 ** this.pages.length);
      this.pages.push(sharedInts(Math.max(usual, length)));
      this.used = 0;
    }
    this.used += length;
    return { page: this.pages.length - 1, from: this.used - length };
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
      const others = (await snapshot.listOthers?.(filters.oddNames)) ?? [];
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
    const isFresh = ({ id }: StoredFile): boolean => !filters.entries.has(id);
    await snapshot.prefetch?.(files.filter(isFresh).map(({ path }) => path));
    const gaps: Gap[] = [];
    let bytes = 0;
    for (let start = 0; start < files.length; start += BATCH_SIZE) {
      if (bytes > MOST_BYTES) return [...gaps, TOO_MUCH];
      const batch = files.slice(start, start + BATCH_SIZE);
      const fresh = batch.filter(isFresh);
      if (fresh.length > 0) gaps.push(...(await this.add(filters, fresh, snapshot)));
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
      } else if (!filters.entries.has(id)) {
        filters.add(id, this.builder.filterOf(wordsOf(result.bytes)), result.bytes.length);
        for (const name of this.builder.included) if (!isSource(name)) filters.oddNames.add(name);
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

function pack(all: readonly StoredFile[], filters: Filters, gaps: Gap[]): PackedIndex {
  const files = all.filter(({ id }) => filters.entries.has(id));
  const storages = new Map<Storage, number>();
  const rows = sharedInts(files.length * ROW_LENGTH);
  files.forEach(({ id, storage }, number) => {
    const { page, from, length, size } = filters.entries.get(id) as Entry;
    if (!storages.has(storage)) storages.set(storage, storages.size);
    const row = [page, from, length, strideOf(length), storages.get(storage) ?? 0, size];
    rows.set(row, number * ROW_LENGTH);
  });
  const text = Buffer.from(files.map(({ path, id }) => `${path}\0${id}\0`).join(''));
  const names = new Uint8Array(new SharedArrayBuffer(text.length));
  names.set(text);
  const pages = [...filters.pages];
  return { key: randomUUID(), gaps, pages, rows, names, storages: [...storages.keys()] };
}

function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}
