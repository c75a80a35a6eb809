import { setFlagsFromString } from 'node:v8';

/**
 * V8's defaults suit a server that runs for days. In a check, its optimising compiler takes as much
 * CPU as the analysis: a small run ends before that pays, and a large one gains nothing by inlining.
 */
export function tuneForOneRun(isLarge: boolean): void {
  setFlagsFromString(isLarge ? '--no-turbo-inlining' : '--no-opt');
}
