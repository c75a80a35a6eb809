import { setFlagsFromString } from 'node:v8';

/** V8's defaults suit a server that runs for days, and cost a check a third of its CPU. */
export function tuneForOneRun(isLarge: boolean): void {
  // A small run ends before the optimising compiler pays, and a large one gains nothing by inlining.
  setFlagsFromString(isLarge ? '--no-turbo-inlining' : '--no-opt');
  // A file's tokens and trees die with it, so they should stay in the young heap until then.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--semi-space-growth-factor=16');
  // Otherwise a thread's heap may grow to four times what it holds before it is collected.
  if (isLarge) setFlagsFromString('--heap-growing-percent=40');
}
