/** Shallow git mirrors, from which a review reads the whole repository with no API calls. */
import { LRUCache } from 'lru-cache';
import { GitError } from '../sources/git.js';
import type { MirrorCopy } from './copy.js';
import { MirrorError, TooLargeError } from './errors.js';
import { requireGit } from './git-process.js';
import { trustedUrl } from './remote.js';
import { hasSoundPacks, matchesSeal } from './seal.js';
import { keyOf, keyPrefix, MirrorStore } from './store.js';
import { Updater } from './updater.js';

const COMMIT_ID = /^[0-9a-f]{40}$/;
/** The second is of a mirror that has just been fetched afresh. */
const MAX_READS = 2;
const SWEEP_EVERY_MS = 10 * 60_000;
/** Learning that a repository is too large takes a download as large as the cap. */
const TOO_LARGE_FOR_MS = 3_600_000;
/** A busy machine can keep git quiet for a few seconds, whatever the server does. */
const LEAST_SILENCE_MS = 10_000;

export interface MirrorSettings {
  enabled: boolean;
  /** Absolute. */
  directory: string;
  maxBytes: number;
}

export interface MirrorOptions extends MirrorSettings {
  /** A token goes only to the GitHub that this belongs to. */
  apiUrl: string;
  timing: { timeoutMs: number; retryDelayMs: number };
}

export interface MirrorLog {
  warn(details: { err?: unknown }, message: string): void;
}

export interface MirrorRequest {
  installation: number;
  repositoryId?: number;
  cloneUrl?: string;
  /** The commits to be read. Asked for only if there can be a mirror. */
  commits(): Promise<readonly string[]>;
  /** Asked for before each fetch. */
  token(): Promise<string | undefined>;
  signal?: AbortSignal;
}

export interface MirrorReader<Result> {
  /** `directory` is a bare repository that has the commits, and lasts until this has ended. */
  read(directory: string): Promise<Result>;
  /** Whether something could not be read, which damage to the mirror would explain. */
  hasGaps(result: Result): boolean;
}

export class Mirrors {
  private readonly store: MirrorStore;
  private readonly updater: Updater;
  private readonly sweeps: NodeJS.Timeout;
  /** By key. Reviews of one repository take turns to fetch, so that it is downloaded once. */
  private readonly turns = new Map<string, Promise<unknown>>();
  /** The reviews under way, each with its key. */
  private readonly readers = new Map<AbortController, string>();
  private readonly tooLarge = new LRUCache<string, true>({ max: 1000, ttl: TOO_LARGE_FOR_MS });
  private gitVersion?: string;

  constructor(
    private readonly options: MirrorOptions,
    private readonly log: MirrorLog,
  ) {
    const { directory, maxBytes, timing } = options;
    const silenceMs = Math.max(2 * timing.timeoutMs, LEAST_SILENCE_MS);
    this.store = new MirrorStore(directory);
    this.updater = new Updater(this.store, { maxBytes, silenceMs, ...timing });
    this.sweeps = setInterval(() => void this.sweep(), SWEEP_EVERY_MS).unref();
    void this.sweep();
  }

  /**
   * A mirror that proves to be damaged is fetched afresh, and read again. Rejects with a
   * `MirrorError` if no sound one is to be had.
   */
  async read<Result>(request: MirrorRequest, reader: MirrorReader<Result>): Promise<Result> {
    if (!this.options.enabled) throw new MirrorError('setup', 'the git mirror is switched off');
    const removal = new AbortController();
    try {
      const url = trustedUrl(request.cloneUrl, this.options.apiUrl);
      const key = keyOf(request.installation, request.repositoryId ?? 0, url);
      this.readers.set(removal, key);
      this.gitVersion ??= await requireGit();
      const signal = AbortSignal.any([removal.signal, ...(request.signal ? [request.signal] : [])]);
      for (let reads = 0; reads < MAX_READS; reads++) {
        const sound = await this.readCopy(await this.open(key, url, request, signal), reader);
        if (sound) return sound.result;
        signal.throwIfAborted();
        this.log.warn({}, 'dropping a damaged git mirror');
        await this.quietly(this.store.drop(key));
      }
      throw new MirrorError('fault', 'the git mirror is damaged');
    } catch (error) {
      if (error instanceof MirrorError) {
        this.log.warn({ err: error.cause ?? error }, `no git mirror: ${error.message}`);
      }
      throw error;
    } finally {
      this.readers.delete(removal);
    }
  }

  /** Removes an installation's source from the disk, or that of some repositories. Never rejects. */
  async remove(installation: number, repositoryIds?: readonly number[]): Promise<void> {
    const prefixes = (repositoryIds ?? [undefined]).map((id) => keyPrefix(installation, id));
    const removed = new MirrorError('fault', 'the git mirror was removed');
    for (const prefix of prefixes) this.stopFetches(prefix, removed);
    for (const prefix of prefixes) await this.quietly(this.store.purge(prefix));
  }

  /** Ends the fetches under way, which would otherwise outlive the process. */
  close(): void {
    clearInterval(this.sweeps);
    // No `MirrorError`, or the review would go on without a mirror and be published as finished.
    this.stopFetches('', new Error('the process is stopping'));
  }

  private async open(
    key: string,
    url: URL,
    request: MirrorRequest,
    signal: AbortSignal,
  ): Promise<MirrorCopy> {
    const commits = await request.commits();
    if (!commits.every((commit) => COMMIT_ID.test(commit))) {
      throw new MirrorError('setup', "the repository's commits are not named by SHA-1");
    }
    const update = async (): Promise<MirrorCopy> => {
      if (this.tooLarge.has(key)) throw new TooLargeError();
      return this.updater
        .update({ key, url, commits, token: () => request.token(), signal })
        .catch((error: unknown) => this.afterFailure(key, error));
    };
    const turn = (this.turns.get(key) ?? Promise.resolve()).then(update, update);
    this.turns.set(key, turn);
    return turn.finally(() => this.turns.get(key) === turn && this.turns.delete(key));
  }

  /** A refusal is taken to be lasting only for a repository that has no mirror from before. */
  private async afterFailure(key: string, error: unknown): Promise<never> {
    if (!(error instanceof MirrorError) || error.kind !== 'refusal') throw error;
    const workedBefore = await this.store.has(key).catch(() => false);
    if (workedBefore) throw new MirrorError('fault', error.message, error.cause);
    if (error instanceof TooLargeError) this.tooLarge.set(key, true);
    throw error;
  }

  /** Undefined if the copy is damaged, since any result may then be wrong. */
  private async readCopy<Result>(
    copy: MirrorCopy,
    reader: MirrorReader<Result>,
  ): Promise<{ result: Result } | undefined> {
    const isSound = async (isSuspect: boolean): Promise<boolean> =>
      (await matchesSeal(copy.directory)) && (!isSuspect || hasSoundPacks(copy.directory));
    try {
      const result = await reader.read(copy.directory);
      return (await isSound(reader.hasGaps(result))) ? { result } : undefined;
    } catch (error) {
      if (!(await isSound(error instanceof GitError))) return undefined;
      if (!(error instanceof GitError)) throw error;
      throw new MirrorError('fault', 'git could not read the repository', error);
    } finally {
      await this.quietly(this.store.discard(copy));
    }
  }

  private stopFetches(prefix: string, reason: Error): void {
    for (const [reader, key] of this.readers) if (key.startsWith(prefix)) reader.abort(reason);
  }

  /** With the switch off, no mirror is left from the time when it was on. */
  private async sweep(): Promise<void> {
    const { enabled, maxBytes } = this.options;
    await this.quietly(this.store.sweep().then(() => this.store.shrinkTo(enabled ? maxBytes : 0)));
  }

  private async quietly(removal: Promise<void>): Promise<void> {
    await removal.catch((err: unknown) => this.log.warn({ err }, 'could not remove git mirrors'));
  }
}
