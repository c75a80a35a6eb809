/** Fits the threads and V8's settings to the work in hand. */
import nodeModule from 'node:module';
import { availableParallelism, homedir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';

interface CompileCache {
  enableCompileCache?(folder: string): unknown;
}

const MEGABYTE = 1024 * 1024;

/** Each thread compiles the rules anew, which costs about as much as checking this much source. */
const BYTES_PER_THREAD = 8 * MEGABYTE;

/** The optimising compilers pay only for the hottest functions. Each V8 has its own settings. */
const OPTIMISE_LATE = process.versions.node.startsWith('20.')
  ? '--interrupt-budget=600000'
  : '--invocation-count-for-turbofan=60000 --invocation-count-for-maglev=1500 --no-maglev-inlining';

/** None when there is not enough work for two. */
export function threadsFor(bytes: number): number {
  const useful = Math.floor(bytes / BYTES_PER_THREAD);
  return useful < 2 ? 0 : Math.min(useful, availableParallelism());
}

/**
 * Call it before the rules are loaded. Node.js 22 and later keep the compiled code for the next run,
 * which spares a small check a fifth of its time. That code holds only under the same settings.
 */
export function tuneForQuickStart(): void {
  tune(false);
  const caches = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  (nodeModule as CompileCache).enableCompileCache?.(join(caches, 'whilezero'));
}

export function tuneForOneRun(bytes: number): void {
  tune(threadsFor(bytes) > 0);
}

/** For the App and `review`, which always analyse in threads. */
export function tuneForThreads(): void {
  tune(true);
}

/** V8's defaults cost an analysis a third of its CPU. */
function tune(hasThreads: boolean): void {
  setFlagsFromString(OPTIMISE_LATE);
  // Even in a long run, inlining costs more than it saves.
  setFlagsFromString('--no-turbo-inlining');
  // Helper threads spend more time waiting for each other than they save.
  setFlagsFromString('--no-parallel-scavenge');
  // A file's tokens and trees die with it, so they should not be put straight in the old heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // One heap may as well grow at once; several would each grow fourfold between collections.
  setFlagsFromString(`--semi-space-growth-factor=${hasThreads ? 2 : 16}`);
  if (hasThreads) setFlagsFromString('--heap-growing-percent=20');
}
