import { LRUCache } from 'lru-cache';
import { decode, type Encoding } from '../../c/decode.js';
import { CFile } from '../../c/file.js';
import type { SourceRef } from '../../sources/store.js';
import type { Fetch, Task } from '../task.js';

/** In bytes of header text. */
const CAPACITY = 16 * 1024 * 1024;
/** A header is only scanned for macros. A file under review is parsed, which takes more room. */
const PARSED_WEIGHT = 8;
const ENTRY_OVERHEAD = 1024;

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

/** Keeps files between tasks, so that a thread decodes and scans each header once. */
export class FileCache {
  private readonly sources = new LRUCache<string, Source>({ maxSize: CAPACITY });

  async open(task: Task, fetch: Fetch): Promise<OpenFiles> {
    const keyOf = (ref: SourceRef): string => `${task.cacheScope}\0${ref.id}\0${ref.path}`;
    const weights = weightsOf(task);
    const files = new Map<SourceRef, Source>();
    const missing: SourceRef[] = [];
    for (const [ref, weight] of weights) {
      const source = this.sources.get(keyOf(ref));
      if (source) files.set(ref, source);
      else missing.push(ref);
      // It is about to grow, so it comes back at its new weight or not at all.
      if (weight !== 1) this.sources.delete(keyOf(ref));
    }

    const fetched = await fetch(missing);
    const isNew = new Set(missing);
    for (const [index, ref] of missing.entries()) {
      const bytes = fetched[index];
      if (bytes) files.set(ref, new Source(ref.path, bytes));
    }
    for (const [ref, source] of files) {
      const weight = weights.get(ref) ?? 0;
      if (weight === 0 || (weight === 1 && !isNew.has(ref))) continue;
      this.sources.set(keyOf(ref), source, { size: (ENTRY_OVERHEAD + source.size) * weight });
    }
    return files;
  }

  clear(): void {
    this.sources.clear();
  }
}

/** Every file that the task names. Weight zero is for one that no later task will want. */
function weightsOf(task: Task): Map<SourceRef, number> {
  const weights = new Map<SourceRef, number>();
  for (const { headers } of [task, ...task.peers]) for (const ref of headers) weights.set(ref, 1);
  for (const { file } of task.peers) weights.set(file, PARSED_WEIGHT);
  weights.set(task.file, task.edits ? PARSED_WEIGHT : 0);
  if (typeof task.base === 'object') weights.set(task.base.file, 0);
  return weights;
}
