import type { Edit } from '../../../c/span.js';
import type { Column } from '../../../siblings/lockstep.js';
import type { RuleContext } from '../../rule.js';
import type { Repeat } from '../repeats.js';

/** A repeat that the change adds, and that could be replaced without losing anything. */
export interface Candidate {
  context: RuleContext;
  repeat: Repeat;
  columns: readonly Column[];
}

export interface Proposal {
  message: string;
  edits: Edit[];
  scattered?: boolean;
  /** Few would prefer the copies, if it saves enough. A new macro is mostly a matter of taste. */
  isPlainGain?: boolean;
}

/** One way to write a repeat once. It gives nothing unless the result is right and worth having. */
export type Extraction = (candidate: Candidate) => Proposal | undefined;

export const CAVEAT = 'It restructures the code, but is not meant to change what it does.';

/** Such as "4 statements". */
export function countedCopies({ copies }: Repeat): string {
  const [first, second] = copies[0].nodes;
  let noun = second || first?.kind !== 'expression' ? 'blocks' : 'statements';
  if (first?.kind === 'case') noun = 'cases';
  if (first?.kind === 'function') noun = second ? 'sets of functions' : 'functions';
  return `${copies.length} ${noun}`;
}
