import { LRUCache } from 'lru-cache';
import { decode, type Encoding } from '../../c/decode.js';
import { CFile } from '../../c/file.js';
import { forgetIndexedHeaders } from '../../macros/events.js';
import type { SourceRef } from '../../sources/store.js';
import type { Fetch, Task } from '../task.js';

/** In bytes of header text, which takes ten times that once scanned. A Linux file has 4 to 8 MB. */
const CAPACITY = 10 * 1024 * 1024;
/** A header is only scanned for macros. A file under review is parsed, which takes more room. */
const HEADER_WEIGHT = 1;
const PARSED_WEIGHT = 8;
const ENTRY_OVERHEAD = 1024;
/** Each review leaves facts on the headers that it used, so after this many bytes all are dropped. */
const LIFETIME = 3 * 1024 * 1024;

/** A file's bytes, decoded when they are first needed. */
export class Source {
  readonly size: number;
  private content: Uint8Array | { file: CFile; encoding: Encoding };

  constructor(
    private readonly path: string,
    bytes: Uint8Array,
  ) {
    this.size = bytes.length;
    this.content = bytes;
  }

  get decoded(): { file: CFile; encoding: Encoding } {
    if ('file' in this.content) return this.content;
    const { text, encoding } = decode(this.content);
    return (this.content = { file: new CFile(this.path, text), encoding });
  }
}

/** The files of one task. One that vanished after it was gathered is absent. */
export type OpenFiles = ReadonlyMap<SourceRef, Source>;

/** Keeps files between tasks, so that a thread seldom decodes and scans a header again. */
export class FileCache {
  private readonly sources = new LRUCache<string, Source>({ maxSize: CAPACITY });

  private bytesReviewed = 0;

  async open(task: Task, fetch: Fetch): Promise<OpenFiles> {
    if (this.bytesReviewed > LIFETIME) this.clear();
    const keyOf = (ref: SourceRef): string => `${task.cacheScope}\0${ref.id}\0${ref.path}`;
    const weights = weightsOf(task);
    const files = new Map<SourceRef, Source>();
    const missing: SourceRef[] = [];
    for (const [ref, weight] of weights) {
      const source = weight > 0 ? this.sources.get(keyOf(ref)) : undefined;
      if (source) files.set(ref, source);
      else missing.push(ref);
    }

    const fetched = await fetch(missing);
    for (const [index, ref] of missing.entries()) {
      const bytes = fetched[index];
      if (!bytes) continue;
      files.set(ref, new Source(ref.path, bytes));
      if (weights.get(ref) !== HEADER_WEIGHT) this.bytesReviewed += bytes.length;
    }
    const isNew = new Set(missing);
    for (const [ref, source] of files) {
      const weight = weights.get(ref) ?? 0;
      if (weight === 0 || (weight === HEADER_WEIGHT && !isNew.has(ref))) continue;
      // Setting the same value again would leave it at its old size.
      this.sources.delete(keyOf(ref));
      this.sources.set(keyOf(ref), source, { size: (ENTRY_OVERHEAD + source.size) * weight });
    }
    return files;
  }

  clear(): void {
    this.sources.clear();
    this.bytesReviewed = 0;
    forgetIndexedHeaders();
  }
}

/**
 * Every file that the task names. Weight zero bypasses the cache: the files of a change are wanted
 * again, as peers of each other, but those of a whole tree would only push out the headers.
 */
function weightsOf(task: Task): Map<SourceRef, number> {
  const weights = new Map<SourceRef, number>();
  const subjects = [task, ...task.peers];
  for (const { headers } of subjects) for (const ref of headers) weights.set(ref, HEADER_WEIGHT);
  for (const { file } of subjects) weights.set(file, task.isChange ? PARSED_WEIGHT : 0);
  if (typeof task.base === 'object') weights.set(task.base.file, 0);
  return weights;
}
