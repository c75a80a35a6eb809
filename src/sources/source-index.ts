/** Which files of a snapshot have which words. Threads share it, and none copies it. */
import type { Gap } from '../macros/repository.js';
import type { FileStorage, StoredFile } from './snapshot.js';
import { questionOf, type WordKey } from './word-filter.js';

/** Plain data over shared memory, so it costs nothing to hand to a thread. */
export interface PackedIndex {
  /** Differs between any two indexes. */
  key: string;
  /** What is not indexed. */
  gaps: Gap[];
  /** The files' word filters. */
  pages: Int32Array[];
  /** For each weave of filters: its page, start, length and stride. Its filters are numbered in turn. */
  weaves: Int32Array;
  /** For each filter a file that has it, or -1. */
  owners: Int32Array;
  /** For each file: another file with the same filter or -1, its storage, and its size. */
  rows: Int32Array;
  /** For each file its path and its id, each followed by a zero byte. */
  names: Uint8Array;
  storages: FileStorage[];
}

export const WEAVE_LENGTH = 4;
export const ROW_LENGTH = 3;

/** Most reviews look at a few hundred of the files, so a path is cut out only when it is asked for. */
export class SourceIndex {
  private readonly names: string;
  private readonly starts: number[] = [0];
  private readonly numbers = new Map<string, number>();
  private readonly known: (string | undefined)[];
  private all?: readonly string[];

  constructor(readonly packed: PackedIndex) {
    const { buffer, byteOffset, length } = packed.names;
    this.known = new Array<undefined>(packed.rows.length / ROW_LENGTH);
    this.names = Buffer.from(buffer, byteOffset, length).toString();
    for (let end = this.names.indexOf('\0'); end >= 0; end = this.names.indexOf('\0', end + 1)) {
      this.starts.push(end + 1);
    }
  }

  get paths(): readonly string[] {
    return (this.all ??= Array.from(this.known, (_, number) => this.pathOf(number)));
  }

  fileAt(path: string): Required<StoredFile> | undefined {
    if (!this.numbers.has(path)) void this.paths;
    const number = this.numbers.get(path);
    if (number === undefined) return undefined;
    const { rows, storages } = this.packed;
    const storage = storages[rows[number * ROW_LENGTH + 1] as number] as FileStorage;
    const size = rows[number * ROW_LENGTH + 2] as number;
    return { path, id: this.nameAt(2 * number + 1), size, storage };
  }

  /** The files that have all the keys, and a very few others, in the order of the snapshot. */
  pathsWith(keys: readonly WordKey[]): string[] {
    return this.pathsOf(this.filesWith(keys, Infinity));
  }

  /** The same, or undefined as soon as there are more than `most`. */
  fewPathsWith(keys: readonly WordKey[], most: number): string[] | undefined {
    const found = this.filesWith(keys, most);
    return found.length > most ? undefined : this.pathsOf(found);
  }

  private filesWith(keys: readonly WordKey[], most: number): number[] {
    const { pages, weaves, owners, rows } = this.packed;
    const lanesWith = questionOf(keys);
    const found: number[] = [];
    for (let at = 0, first = 0; at < weaves.length && found.length <= most; at += WEAVE_LENGTH) {
      const page = pages[weaves[at] as number] as Int32Array;
      const stride = weaves[at + 3] as number;
      let lanes = lanesWith(page, weaves[at + 1] as number, weaves[at + 2] as number, stride);
      for (let filter = first; lanes !== 0; filter++, lanes >>>= 1) {
        let file = lanes & 1 ? (owners[filter] as number) : -1;
        for (; file >= 0; file = rows[file * ROW_LENGTH] as number) found.push(file);
      }
      first += stride;
    }
    return found;
  }

  private pathsOf(numbers: readonly number[]): string[] {
    return Array.from(Int32Array.from(numbers).sort(), (number) => this.pathOf(number));
  }

  private pathOf(number: number): string {
    let path = this.known[number];
    if (path === undefined) {
      path = this.known[number] = this.nameAt(2 * number);
      this.numbers.set(path, number);
    }
    return path;
  }

  private nameAt(index: number): string {
    return this.names.slice(this.starts[index], (this.starts[index + 1] as number) - 1);
  }
}
