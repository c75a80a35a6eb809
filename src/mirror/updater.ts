/** Gets a review a copy that has its commits, within the space that mirrors may take. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { MirrorCopy } from './copy.js';
import { DiskFullError, explainDiskError, PassingError, TooLargeError } from './errors.js';
import type { Connection } from './fetch.js';
import { hasSoundPacks } from './seal.js';
import type { MirrorStore } from './store.js';

/** In units of `retryDelayMs`. */
const RETRY_WAITS = [1, 4];
/** Each fetch adds a pack, and each pack slows git and the linking a little. */
const MAX_PACKS = 50;
const MEASURE_EVERY_MS = 100;

export interface FetchLimits {
  maxBytes: number;
  silenceMs: number;
  retryDelayMs: number;
}

export interface Update {
  key: string;
  url: URL;
  commits: readonly string[];
  token(): Promise<string | undefined>;
  signal: AbortSignal;
}

export class Updater {
  /** What each fetch under way has written so far. */
  private readonly incoming = new Map<MirrorCopy, number>();

  constructor(
    private readonly store: MirrorStore,
    private readonly limits: FetchLimits,
  ) {}

  /** The caller discards the copy. */
  async update(update: Update): Promise<MirrorCopy> {
    const waits = [...RETRY_WAITS];
    for (;;) {
      try {
        return await this.attempt(update);
      } catch (thrown) {
        update.signal.throwIfAborted();
        const error = explainDiskError(thrown);
        const wait = error instanceof PassingError ? waits.shift() : undefined;
        if (wait === undefined) throw error;
        if (error instanceof DiskFullError)
          await this.store.shrinkTo((await this.store.bytes()) / 2);
        await sleep(wait * this.limits.retryDelayMs);
      }
    }
  }

  /** Starts from a new copy, since a git that was killed leaves locks behind. */
  private async attempt(update: Update): Promise<MirrorCopy> {
    const { key, url, commits, signal } = update;
    const { maxBytes, silenceMs } = this.limits;
    signal.throwIfAborted();
    const copy = await this.store.copyOf(key);
    try {
      const lacking = await copy.lacking(commits);
      if (lacking.length === 0) return copy;
      await this.fetch(copy, lacking, { url, token: await update.token(), silenceMs, signal });
      const isBloated = (await copy.packCount()) > MAX_PACKS || (await copy.bytes()) > maxBytes;
      if (isBloated) await copy.keepOnly(commits, signal);
      if ((await copy.bytes()) > maxBytes) throw new TooLargeError();
      signal.throwIfAborted();
      await this.store.keep(key, copy);
      await this.store.shrinkTo(maxBytes);
      return copy;
    } catch (error) {
      // A fetch builds on what the mirror has, so damage there can be why it failed.
      const mayBeDamaged = error instanceof PassingError && error.kind === 'fault';
      if (mayBeDamaged && !(await hasSoundPacks(copy.directory))) await this.store.drop(key);
      await this.store.discard(copy);
      throw error;
    }
  }

  /** Git has no limit on what it takes in, and a pull request may be of any size. */
  private async fetch(
    copy: MirrorCopy,
    commits: readonly string[],
    connection: Required<Connection>,
  ): Promise<void> {
    const { maxBytes } = this.limits;
    const overflow = new AbortController();
    const before = await copy.bytes();
    const measure = async (): Promise<void> => {
      const written = (await copy.bytes()) - before;
      if (!this.incoming.has(copy)) return;
      this.incoming.set(copy, written);
      const all = [...this.incoming.values()];
      const fits = all.reduce((sum, bytes) => sum + bytes) <= maxBytes;
      if (fits || written < Math.max(...all)) return;
      const crowded = new PassingError('fault', 'other fetches took the space for git mirrors');
      overflow.abort(written > maxBytes ? new TooLargeError() : crowded);
    };
    const timer = setInterval(() => {
      measure().catch((error: unknown) => overflow.abort(error));
    }, MEASURE_EVERY_MS);
    this.incoming.set(copy, 0);
    try {
      const signal = AbortSignal.any([connection.signal, overflow.signal]);
      await copy.fetch(commits, { ...connection, signal });
    } finally {
      clearInterval(timer);
      this.incoming.delete(copy);
    }
  }
}
