/** Where word filters are kept: in memory that threads share. */
import { randomUUID } from 'node:crypto';
import type { Gap } from '../macros/repository.js';
import type { FileStorage, StoredFile } from './snapshot.js';
import { type PackedIndex, ROW_LENGTH, WEAVE_LENGTH } from './source-index.js';
import { strideOf } from './word-filter.js';

const BYTES_PER_ENTRY = 150;
const SMALLEST_PAGE = 16 * 1024;
const LARGEST_PAGE = 1024 * 1024;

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
export class Filters {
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

export function pack(files: readonly StoredFile[], filters: Filters, gaps: Gap[]): PackedIndex {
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
