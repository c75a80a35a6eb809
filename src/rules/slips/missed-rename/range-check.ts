/** The original holds one value between two bounds. The copy tests one bound on each of two. */
import type { Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { isInside, withParentheses } from '../../../c/tree.js';
import { clauseOf, isCrossed, twinsOf, type Judge } from './evidence.js';

/** `first < low || last > high` holds a whole interval between the bounds, as it should. */
const INTERVAL_ENDS = words('min max start end begin first last lo hi low high from to');

export const rangeCheck: Judge = (suspect, view) => {
  const { kind, exact, otherRenames, rename } = suspect;
  if (kind !== 'conditions' || !exact || otherRenames > 2 || isCrossed(suspect)) return undefined;
  if (INTERVAL_ENDS.has(rename.from) || INTERVAL_ENDS.has(rename.to)) return undefined;
  const twins = twinsOf(suspect, view);
  const [twin] = twins?.elsewhere ?? [];
  if (!twins || !twin || clauseOf(twin).parent !== clauseOf(twins.node).parent) return undefined;
  const isRange = sideOf(twin) * sideOf(twins.node) < 0;
  return isRange ? { evidence: 'The two bounds are tested on different values.' } : undefined;
};

/** 1 if the clause is `value < …`, -1 if it is `value > …`, otherwise 0. */
function sideOf(value: Node): number {
  const clause = clauseOf(value);
  const comparison = clause.kind === 'parenthesised' ? clause.inner : clause;
  if (comparison.kind !== 'binary' || !/^[<>]=?$/.test(comparison.operator)) return 0;
  const { parent } = value;
  const isAssigned = parent?.kind === 'assignment' && parent.left === value;
  const operand = withParentheses(isAssigned ? parent : value);
  if (!isInside(comparison.left, operand)) return 0;
  return comparison.operator.startsWith('<') ? 1 : -1;
}
