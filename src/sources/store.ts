import { LRUCache } from 'lru-cache';
import { decode, NotTextError } from '../c/decode.js';
import { IN_LFS, isLfsPointer, MAX_FILE_BYTES, TOO_LARGE } from './limits.js';
import type { ReadResult, Snapshot } from './snapshot.js';

const KEPT_BYTES = 8 * 1024 * 1024;
const BATCH_SIZE = 100;

/** Names one version of one file. */
export interface SourceRef {
  path: string;
  id: string;
}

export type TextResult = { ref: SourceRef; text: string; size: number } | { reason: string };

/** A snapshot as one review reads it: in batches, within the size limit, and seldom twice. */
export class SourceStore {
  private readonly kept = new LRUCache<string, ReadResult>({
    maxSize: KEPT_BYTES,
    sizeCalculation: (result) => 100 + ('bytes' in result ? result.bytes.length : 0),
  });

  constructor(
    readonly snapshot: Snapshot,
    private readonly signal?: AbortSignal,
  ) {}

  async read(paths: readonly string[]): Promise<Map<string, ReadResult>> {
    this.signal?.throwIfAborted();
    const results = new Map<string, ReadResult>();
    const missing: string[] = [];
    for (const path of paths) {
      const kept = this.kept.get(path);
      if (kept) results.set(path, kept);
      else missing.push(path);
    }
    if (missing.length === 0) return results;

    const fresh = await this.snapshot.read(missing);
    for (const path of missing) {
      const result = ifSource(fresh.get(path) ?? { reason: 'it could not be read' });
      this.kept.set(path, result);
      results.set(path, result);
    }
    return results;
  }

  /** Visits the files in order, holding only one batch of them at a time. */
  async eachText(
    paths: readonly string[],
    visit: (path: string, result: TextResult) => void | Promise<void>,
  ): Promise<void> {
    for (let start = 0; start < paths.length; start += BATCH_SIZE) {
      const batch = paths.slice(start, start + BATCH_SIZE);
      const results = await this.read(batch);
      for (const path of batch) await visit(path, toText(path, results.get(path) as ReadResult));
      // A cached snapshot answers without any I/O, and a server has requests to answer.
      await new Promise(setImmediate);
    }
  }
}

function ifSource(result: ReadResult): ReadResult {
  if ('reason' in result) return result;
  if (result.bytes.length > MAX_FILE_BYTES) return { reason: TOO_LARGE };
  return isLfsPointer(result.bytes) ? { reason: IN_LFS } : result;
}

function toText(path: string, result: ReadResult): TextResult {
  if ('reason' in result) return result;
  try {
    const { text } = decode(result.bytes);
    return { ref: { path, id: result.entry.id }, text, size: result.bytes.length };
  } catch (error) {
    if (error instanceof NotTextError) return { reason: error.message };
    throw error;
  }
}
