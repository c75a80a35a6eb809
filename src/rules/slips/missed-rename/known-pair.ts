/** Two rows for two words that go in pairs: `x` and `y`, `width` and `height`, `rx` and `tx`. */
import { isUpperCase } from '../../../c/keywords.js';
import type { Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { isInside } from '../../../c/tree.js';
import {
  comesSecond,
  isCallee,
  isCrossed,
  isSelfCombination,
  namesRenamed,
  votesOn,
  type Judge,
} from './evidence.js';
import { isUsedBeside, nearAncestorsOf, useAt } from './uses.js';
import { familyOf, isKnownPair } from './words.js';

/** A constant with such a word is a limit or a role, which may suit both of a pair. */
const NOT_IN_CONSTANTS = words('min max src dst');

export const knownPair: Judge = (suspect, view) => {
  const { stale, predicted, rename, otherRenames } = suspect;
  if (!isKnownPair(rename) || !comesSecond(suspect) || isCallee(suspect)) return undefined;
  if (NOT_IN_CONSTANTS.has(rename.from) && isUpperCase(stale.text)) return undefined;
  const renames = namesRenamed(suspect);
  if (otherRenames > renames || votesOn(suspect).differ > 0 || isCrossed(suspect)) return undefined;
  const use = useAt(view, stale);
  if (!use || isInSubscript(use.node)) return undefined;
  if (renames < 2 && (isUsedBeside(use, predicted) || isSelfCombination(suspect, view)))
    return undefined;
  // Whatever has a `width` very likely has a `height`.
  return {
    standsAlone: use.node.kind === 'member' && familyOf(stale.text.toLowerCase()) !== undefined,
  };
};

/** Both rows may well work on one element, or step by one width. */
function isInSubscript(node: Node): boolean {
  return nearAncestorsOf(node).some(
    (outer) => outer.kind === 'subscript' && isInside(node, outer.index),
  );
}
