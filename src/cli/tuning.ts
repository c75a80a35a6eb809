/** Fits the threads and V8's settings to the work in hand. */
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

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
  setFlagsFromString(hasThreads ? '--heap-growing-percent=20' : '--semi-space-growth-factor=16');
}
