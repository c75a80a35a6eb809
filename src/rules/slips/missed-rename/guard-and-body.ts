/** The original tests a value and then uses it. The copy tests one value and uses another. */
import { isMutation, targetOf } from '../../../c/effects.js';
import type { Node } from '../../../c/syntax.js';
import { isInside } from '../../../c/tree.js';
import {
  clauseOf,
  comesSecond,
  isCallee,
  isCrossed,
  twinsOf,
  votesOn,
  type Judge,
} from './evidence.js';
import { claimOf } from './claims.js';

export const guardAndBody: Judge = (suspect, view) => {
  const { kind, exact, otherRenames } = suspect;
  // The later arms of a chain may well report what the first one tested.
  if (kind === 'arms') return undefined;
  if (!exact || otherRenames > 1 || !comesSecond(suspect) || isCallee(suspect)) return undefined;
  if (votesOn(suspect).differ > 0 || isCrossed(suspect)) return undefined;
  const twins = twinsOf(suspect, view);
  const disagree = twins?.elsewhere.some(
    (twin) => guards(twin, twins.node) || guards(twins.node, twin),
  );
  return disagree
    ? { evidence: 'The test and the code that it guards no longer agree.' }
    : undefined;
};

/** `tested` is all that an `if` or a `?:` tests for being set, and `used` is read under it. */
function guards(tested: Node, used: Node): boolean {
  const guard = clauseOf(tested).parent;
  if ((guard?.kind !== 'if' && guard?.kind !== 'conditional') || !guard.then) return false;
  const claim = claimOf(guard.condition);
  if (claim?.says !== 'set' || claim.subject !== tested || !isInside(used, guard.then))
    return false;
  const { parent } = used;
  // Any test may lead to `return status`.
  if (parent?.kind === 'jump') return false;
  return !parent || !isMutation(parent) || targetOf(parent) !== used;
}
