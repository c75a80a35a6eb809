import { createContext, Script } from 'node:vm';
import { LimitError } from '../../c/limits.js';
import { type Fetch, type Limits, type Outcome, outOfTime, type Task } from '../task.js';
import { analyseFile } from './analyse.js';
import { FileCache } from './file-cache.js';
import { Catalogue, IndexNeeded } from './indexed-repository.js';

/** A search that is cut short still leaves a finding. A file that runs out of time leaves none. */
const SHARE_FOR_SEARCHES = 0.5;

/** One thread's analysis: its cache of files, and the limits that turn a bad file into a skip. */
export class Session {
  private readonly cache = new FileCache();
  private latest?: Catalogue;
  /** Not a sandbox: a script's timeout is the one way to interrupt synchronous code. */
  private readonly timed = { script: new Script('work()'), context: createContext({}) };

  /** Calls `fetch` exactly once. */
  async analyse(task: Task, fetch: Fetch, limits: Limits): Promise<Outcome> {
    const files = await this.cache.open(task, fetch);
    const catalogue = this.catalogueOf(task);
    const searchUntil = performance.now() + limits.secondsPerFile * 1000 * SHARE_FOR_SEARCHES;
    try {
      return this.within(limits.secondsPerFile, () =>
        analyseFile(task, files, catalogue, searchUntil),
      );
    } catch (error) {
      if (error instanceof IndexNeeded) return { kind: 'needs-index' };
      if (error instanceof LimitError) return { kind: 'skipped', reason: error.message };
      // Whatever was being computed for the cached files may be half done.
      this.cache.clear();
      this.latest = undefined;
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return outOfTime(limits);
      return { kind: 'skipped', reason: `whilezero failed on it (${message})` };
    }
  }

  private catalogueOf({ index, includeDirs }: Task): Catalogue | undefined {
    if (typeof index !== 'object') return undefined;
    if (this.latest?.index.packed.key !== index.key)
      this.latest = new Catalogue(index, includeDirs);
    return this.latest;
  }

  private within(seconds: number, work: () => Outcome): Outcome {
    const { script, context } = this.timed;
    context.work = work;
    try {
      const timeout = Math.ceil(seconds * 1000);
      return script.runInContext(context, { timeout, displayErrors: false }) as Outcome;
    } finally {
      context.work = undefined;
    }
  }
}
