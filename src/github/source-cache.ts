import { LRUCache } from 'lru-cache';
import type { FileEntry } from '../sources/snapshot.js';
import type { RepositoryName } from './pull-request.js';

/** What is kept under one of git's hashes, and so never goes stale. */
interface CachedKinds {
  blob: Uint8Array;
  /** All that are below a tree or commit. */
  headers: readonly FileEntry[];
  /** What is directly in a tree or commit. */
  folder: readonly FileEntry[];
}

/** What has been read from one repository. */
export interface ScopedCache {
  get<Kind extends keyof CachedKinds>(kind: Kind, sha: string): CachedKinds[Kind] | undefined;
  set<Kind extends keyof CachedKinds>(kind: Kind, sha: string, value: CachedKinds[Kind]): void;
}

/** Those who may read one repository of an installation need not be able to read another. */
export function scopeOf(place: RepositoryName & { installation: number }): string {
  return `${place.installation}/${place.owner}/${place.repo}`.toLowerCase();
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
    return {
      get: (kind, sha) => this.store.get(`${scope} ${kind} ${sha}`) as CachedKinds[typeof kind],
      set: (kind, sha, value) => this.store.set(`${scope} ${kind} ${sha}`, value),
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
