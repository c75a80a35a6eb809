import type { Rewrite, RuleContext } from '../../rule.js';
import type { Run } from '../runs.js';
import type { Column } from '../template.js';

/** A run that the change adds, and that could be replaced without losing anything. */
export interface Candidate {
  context: RuleContext;
  run: Run;
  columns: readonly Column[];
}

export interface Proposal {
  message: string;
  rewrite: Rewrite;
}

/** One way to write a run once. It gives nothing unless the result is right and worth having. */
export type Extraction = (candidate: Candidate) => Proposal | undefined;

/** Such as "These 4 statements". */
export function theseCopies({ copies }: Run): string {
  const [first, second] = copies[0].nodes;
  let noun = second || first?.kind !== 'expression' ? 'blocks' : 'statements';
  if (first?.kind === 'case') noun = 'cases';
  if (first?.kind === 'function') noun = second ? 'sets of functions' : 'functions';
  return `These ${copies.length} ${noun}`;
}
