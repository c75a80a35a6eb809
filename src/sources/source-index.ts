/** Which files of a snapshot have which words. Threads share it, and none copies it. */
import type { Gap } from '../macros/repository.js';
import type { Storage, StoredFile } from './snapshot.js';
import { questionOf, type WordKey } from './word-filter.js';

/** Plain data over shared memory, so it costs nothing to hand to a thread. */
export interface PackedIndex {
  /** Differs between any two indexes. */
  key: string;
  /** What is not indexed. */
  gaps: Gap[];
  /** The files' word filters. */
  pages: Int32Array[];
  /** For each file: its filter's page, start, length and stride, then its storage and its size. */
  rows: Int32Array;
  /** For each file its path and its id, each followed by a zero byte. */
  names: Uint8Array;
  storages: Storage[];
}

export const ROW_LENGTH = 6;

export class SourceIndex {
  readonly paths: readonly string[];
  private readonly ids: readonly string[];
  private readonly numbers: ReadonlyMap<string, number>;

  constructor(readonly packed: PackedIndex) {
    const names = Buffer.from(packed.names).toString().split('\0').slice(0, -1);
    this.paths = names.filter((_, index) => index % 2 === 0);
    this.ids = names.filter((_, index) => index % 2 === 1);
    this.numbers = new Map(this.paths.map((path, number) => [path, number]));
  }

  fileAt(path: string): Required<StoredFile> | undefined {
    const number = this.numbers.get(path);
    if (number === undefined) return undefined;
    const { rows, storages } = this.packed;
    const storage = storages[rows[number * ROW_LENGTH + 4] as number] as Storage;
    const size = rows[number * ROW_LENGTH + 5] as number;
    return { path, id: this.ids[number] as string, size, storage };
  }

  /** The files that have all the keys, and a very few others. */
  pathsWith(keys: readonly WordKey[]): string[] {
    const { pages, rows } = this.packed;
    const mayHave = questionOf(keys);
    const found: string[] = [];
    for (let row = 0; row < rows.length; row += ROW_LENGTH) {
      const page = pages[rows[row] as number] as Int32Array;
      if (
        mayHave(page, rows[row + 1] as number, rows[row + 2] as number, rows[row + 3] as number)
      ) {
        found.push(this.paths[row / ROW_LENGTH] as string);
      }
    }
    return found;
  }
}
