import { LRUCache } from 'lru-cache';
import type { FileEntry } from '../sources/snapshot.js';
import type { Repository } from './pull-request.js';

/** What has been read from one repository. Keys are git's own hashes, so nothing in it goes stale. */
export interface ScopedCache {
  blob(sha: string): Uint8Array | undefined;
  keepBlob(sha: string, bytes: Uint8Array): void;
  /** The headers below a tree or commit. */
  headers(sha: string): readonly FileEntry[] | undefined;
  keepHeaders(sha: string, headers: readonly FileEntry[]): void;
  /** What is directly in a tree or commit. */
  folder(sha: string): readonly FileEntry[] | undefined;
  keepFolder(sha: string, entries: readonly FileEntry[]): void;
}

/** Those who may read one repository of an installation need not be able to read another. */
export function scopeOf({
  installation,
  owner,
  repo,
}: Repository & { installation: number }): string {
  return `${installation}/${owner}/${repo}`.toLowerCase();
}

const DEFAULT_MAX_BYTES = 128 * 1024 * 1024;
/** Roughly what the heap spends on an entry, beside its contents. */
const ENTRY_OVERHEAD = 200;

/**
 * One size-bounded store for the process. It can be reached only through a scope: a blob's sha is
 * no proof of access, since anyone can put any sha in a tree of their own.
 */
export class SourceCache {
  private readonly store: LRUCache<string, Uint8Array | readonly FileEntry[]>;

  constructor(maxBytes = DEFAULT_MAX_BYTES) {
    this.store = new LRUCache({ maxSize: maxBytes, sizeCalculation: sizeOf });
  }

  get bytes(): number {
    return this.store.calculatedSize;
  }

  scope(scope: string): ScopedCache {
    const { store } = this;
    return {
      blob: (sha) => store.get(`${scope} blob ${sha}`) as Uint8Array | undefined,
      // A copy, since a small Buffer is a slice that would keep its whole pool alive.
      keepBlob: (sha, bytes) => store.set(`${scope} blob ${sha}`, new Uint8Array(bytes)),
      headers: (sha) => store.get(`${scope} tree ${sha}`) as FileEntry[] | undefined,
      keepHeaders: (sha, headers) => store.set(`${scope} tree ${sha}`, headers),
      folder: (sha) => store.get(`${scope} folder ${sha}`) as FileEntry[] | undefined,
      keepFolder: (sha, entries) => store.set(`${scope} folder ${sha}`, entries),
    };
  }

  /** Drops the scopes that `scopeOf` gave for the installation. */
  forget(installation: number): void {
    const keys = [...this.store.keys()].filter((key) => key.startsWith(`${installation}/`));
    for (const key of keys) this.store.delete(key);
  }
}

function sizeOf(value: Uint8Array | readonly FileEntry[]): number {
  if (value instanceof Uint8Array) return ENTRY_OVERHEAD + value.length;
  return value.reduce((sum, { path }) => sum + ENTRY_OVERHEAD + path.length, ENTRY_OVERHEAD);
}
