import { createHash } from 'node:crypto';
import {
  isIncludable,
  isSource,
  type ReadResult,
  type Snapshot,
} from '../../src/sources/snapshot.js';

export type Files = Record<string, string | Uint8Array>;

/** A snapshot of files given in a test, which records what is asked of it. */
export class MemorySnapshot implements Snapshot {
  readonly batches: string[][] = [];
  listings = 0;

  constructor(protected readonly files: Files) {}

  async listHeaders() {
    this.listings++;
    return Object.keys(this.files)
      .filter(isIncludable)
      .map((path) => this.entryOf(path));
  }

  async read(paths: readonly string[]) {
    this.batches.push([...paths]);
    const resultOf = (path: string): ReadResult =>
      path in this.files
        ? { entry: this.entryOf(path), bytes: Buffer.from(this.files[path]!) }
        : { reason: 'it is not there' };
    return new Map(paths.map((path) => [path, resultOf(path)]));
  }

  protected entryOf(path: string) {
    return { path, id: createHash('sha1').update(this.files[path]!).digest('hex') };
  }
}

/** One that can be searched as a whole, as a folder or a clone can. */
export class SearchableSnapshot extends MemorySnapshot {
  searches = 0;

  async listSources() {
    this.searches++;
    return Object.entries(this.files)
      .filter(([path]) => isSource(path))
      .map(([path, text]) => ({ ...this.entryOf(path), storage: { bytes: Buffer.from(text) } }));
  }
}
