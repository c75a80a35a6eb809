import type { Macro } from '../../../macros/macro.js';

const FEWEST_USES = 2;

/** The macro serves one source file, and was written for the calls that it has there. */
export function isSettled({ define, calls }: Macro): boolean {
  return !define.file.isHeader && calls.length >= FEWEST_USES;
}
