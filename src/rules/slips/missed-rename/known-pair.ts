/** Two rows for two words that go in pairs: `x` and `y`, `width` and `height`, `rx` and `tx`. */
import { isUpperCase } from '../../../c/keywords.js';
import type { Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { isInside } from '../../../c/tree.js';
import {
  comesSecond,
  exampleOf,
  isCallee,
  isCrossed,
  isSelfCombination,
  namesRenamed,
  twinsOf,
  votesOn,
  type Judge,
} from './evidence.js';
import { isUsedBeside, nearAncestorsOf, useAt } from './uses.js';
import { familyOf, isKnownPair } from './words.js';

/** These also name limits and roles, one of which may suit both of a pair. */
const LOOSE_WORDS = words('min max src dst');

export const knownPair: Judge = (suspect, view) => {
  const { kind, stale, predicted, rename, otherRenames, exact } = suspect;
  if (!isKnownPair(rename) || !comesSecond(suspect) || isCallee(suspect)) return undefined;
  const renames = namesRenamed(suspect);
  if (LOOSE_WORDS.has(rename.from) && (renames < 2 || isUpperCase(stale.text))) return undefined;
  if (exampleOf(suspect)[0].kind !== 'identifier' || otherRenames > renames) return undefined;
  if (votesOn(suspect).differ > 0 || isCrossed(suspect)) return undefined;
  const use = useAt(view, stale);
  if (!use || isInSubscript(use.node)) return undefined;
  // The arms of a choice are there to give one variable different values.
  if (kind === 'arms' && isInTarget(use.node)) return undefined;
  const isNamesake = exact && use.node.kind === 'name' && !twinsOf(suspect, view);
  if ((renames < 2 || isNamesake) && isUsedBeside(use, predicted)) return undefined;
  if (renames < 2 && isSelfCombination(suspect, view)) return undefined;
  // Whatever has a `width` very likely has a `height`.
  const isBareWord = familyOf(stale.text.toLowerCase()) !== undefined;
  return { standsAlone: use.node.kind === 'member' && isBareWord };
};

function isInTarget(node: Node): boolean {
  return nearAncestorsOf(node).some(
    (outer) => outer.kind === 'assignment' && isInside(node, outer.left),
  );
}

/** Both rows may well work on one element, or step by one width. */
function isInSubscript(node: Node): boolean {
  return nearAncestorsOf(node).some(
    (outer) => outer.kind === 'subscript' && isInside(node, outer.index),
  );
}
