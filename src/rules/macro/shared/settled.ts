import type { Macro } from '../../../macros/macro.js';

const FEWEST_USES = 2;

/** The macro has the calls that it was written for, and they show how it is meant to be used. */
export function isSettled({ calls }: Macro): boolean {
  return calls.length >= FEWEST_USES;
}

/** One use is enough to show what sort of argument the macro takes. */
export function isInUse(macro: Macro): boolean {
  return macro.calls.length > 0 || macro.conditions.length > 0;
}
