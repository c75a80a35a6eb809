/** Left to itself, a partial clone fetches each missing blob alone. */
import { LRUCache } from 'lru-cache';
import { git, GitError, gitLine } from './git.js';

/** The options with which git itself fetches what is missing. */
const FETCH = [
  ...['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', '--stdin', '--filter=blob:none'],
  ...['--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--no-auto-gc'],
];

interface Missing {
  remote: string;
  ids: Set<string>;
}

/** The blobs of one commit that the clone lacks. */
export class MissingBlobs {
  private missing?: Promise<Missing | undefined>;

  constructor(
    private readonly cwd: string,
    private readonly commit: string,
  ) {}

  /** Fetches those of these that are missing, all at once. */
  async fetch(wanted: readonly string[]): Promise<void> {
    const missing = await (this.missing ??= this.list());
    const ids = wanted.filter((id) => missing?.ids.delete(id));
    if (!missing || ids.length === 0) return;
    await git(this.cwd, [...FETCH, '--', missing.remote], { input: `${ids.join('\n')}\n` });
  }

  private async list(): Promise<Missing | undefined> {
    const remote = await promisors.memo(this.cwd);
    if (remote === undefined) return undefined;
    const list = ['rev-list', '--objects', '--quiet', '--missing=print', `${this.commit}^{tree}`];
    const ids = (await gitLine(this.cwd, list)).match(/(?<=^\?)\w+/gm);
    return { remote, ids: new Set(ids) };
  }
}

/** By folder. Asking takes a process, and every review asks. */
const promisors = new LRUCache<string, Promise<string | undefined>>({
  max: 1000,
  memoMethod: askForPromisor,
});

async function askForPromisor(cwd: string): Promise<string | undefined> {
  try {
    const settings = await gitLine(cwd, ['config', '--get-regexp', '^remote\\..*\\.promisor$']);
    return /^remote\.(.*)\.promisor true$/m.exec(settings)?.[1];
  } catch (error) {
    // Git fails when nothing matches.
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
