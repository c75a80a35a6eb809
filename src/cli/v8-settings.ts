import { setFlagsFromString } from 'node:v8';

/** A file's tokens and trees die with it, so they should not be put straight in the old heap. */
const ANY_RUN = ['--no-allocation-site-pretenuring'];

/** It ends before the optimising compiler pays, or the young heap has grown by steps. */
const SMALL_RUN = ['--no-opt', '--semi-space-growth-factor=16'];

/** Inlining costs more than it saves, and a heap would grow fourfold between collections. */
const LARGE_RUN = ['--no-turbo-inlining', '--heap-growing-percent=20'];

/** V8's defaults suit a server that runs for days, and cost a check a third of its CPU. */
export function tuneForOneRun(isLarge: boolean): void {
  for (const flag of [...ANY_RUN, ...(isLarge ? LARGE_RUN : SMALL_RUN)]) setFlagsFromString(flag);
}
