import { Indexer } from '../sources/indexer.js';
import { Session } from './analysis/session.js';
import { type Analyser, DEFAULT_SECONDS_PER_FILE, type Limits } from './task.js';

/** Analyses on the calling thread: nothing to start, but it blocks, and has no memory limit. */
export function inProcessAnalyser(limits: Partial<Limits> = {}): Analyser {
  const session = new Session();
  const secondsPerFile = limits.secondsPerFile ?? DEFAULT_SECONDS_PER_FILE;
  return {
    capacity: 1,
    indexer: new Indexer(),
    async analyse(task, fetch, signal) {
      // Native syntax trees are freed only when the event loop turns.
      await new Promise(setImmediate);
      signal?.throwIfAborted();
      return session.analyse(task, fetch, { secondsPerFile });
    },
    close: () => Promise.resolve(),
  };
}
