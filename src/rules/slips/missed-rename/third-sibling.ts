/** In other rows too, one column goes with another. One row alone breaks the tie. */
import { isUpperCase } from '../../../c/keywords.js';
import { topLevelDeclarations } from '../../../c/scope.js';
import { overlapping } from '../../../c/span.js';
import type { View } from '../../../macros/view.js';
import {
  comesSecond,
  exampleOf,
  hasAliases,
  isCallee,
  isCrossed,
  twinsOf,
  votesOn,
  type Judge,
} from './evidence.js';
import { lengthOf, tokenOf } from './runs.js';
import type { Suspect } from './suspects.js';
import { isUsedBeside, useAt } from './uses.js';
import { isKnownPair, isNumeric, sharedWords, wordsOf } from './words.js';

const LONGEST_SHORT_ROW = 32;
const LONGEST_CHANCE_STEM = 4;

/** These run 0, 1, 1 on purpose: the two colour planes of a picture are of one size. */
const PER_PLANE = /stride|pitch|line_?size/i;

export const thirdSibling: Judge = (suspect, view) => {
  const { follow } = votesOn(suspect);
  if (follow.length === 0 || suspect.otherRenames > 1 || !isStale(suspect, view)) return undefined;
  const { kind, rename } = suspect;
  const isSeries = follow.length > 1 && (isNumeric(rename) || isKnownPair(rename));
  const evidence = 'The other copies change both places.';
  return { evidence, standsAlone: isSeries || kind === 'sections' };
};

function isStale(suspect: Suspect, view: View): boolean {
  if (suspect.kind === 'sections') return isStaleGuard(suspect, view);
  if (hasAliases(suspect)) return false;
  switch (suspect.stale.kind) {
    case 'identifier':
      return !isCrossed(suspect) && isStaleName(suspect, view);
    case 'string':
      return isStaleString(suspect);
    default:
      return isStaleIndex(suspect);
  }
}

function isStaleName(suspect: Suspect, view: View): boolean {
  const { kind, rename, otherRenames } = suspect;
  const { follow, differ } = votesOn(suspect);
  const twins = twinsOf(suspect, view);
  if (twins?.elsewhere.length) return !isCallee(suspect) && differ <= follow.length;
  if (mayBeAlias(suspect)) return false;
  // Rows that combine a value with itself, as in `a * a`, have siblings that do not.
  const isShort = kind !== 'definitions' && lengthOf(suspect.copy) <= LONGEST_SHORT_ROW;
  if (twins) return isShort && differ === 0 && follow.length > 2;
  if (!isKnownPair(rename) && mayBeShared(suspect, view)) return false;
  if (follow.length > 1) return differ <= follow.length;
  const isTelling = kind === 'arms' || isKnownPair(rename) || isNumeric(rename);
  return isTelling && differ === 0 && otherRenames === 0 && comesSecond(suspect);
}

/** One value is often stored in two places, and one function often serves two slots. */
function mayBeShared(suspect: Suspect, view: View): boolean {
  const { stale, predicted, rename } = suspect;
  const use = useAt(view, stale);
  if (!use) return false;
  const { node } = use;
  if (node.kind === 'member') {
    return node.parent?.kind === 'assignment' && node.parent.right === node && !isNumeric(rename);
  }
  if (isUsedBeside(use, predicted)) return true;
  const mayBeFunction = !isCallee(suspect) && !isUpperCase(stale.text);
  const declarations = mayBeFunction ? topLevelDeclarations(view.file, stale.text) : [];
  return declarations.some(({ declarator }) => declarator.parameters);
}

/** Nothing says that a string must exist, so no row may dissent. */
function isStaleString(suspect: Suspect): boolean {
  const { stale, copy, rename } = suspect;
  if (votesOn(suspect).differ > 0 || mayBeAlias(suspect)) return false;
  // In a long row, a string that is no sentence is a setting, which rows may share.
  if (lengthOf(copy) > LONGEST_SHORT_ROW && !stale.text.includes(' ')) return false;
  const [before, after] = exampleOf(suspect);
  if (!isNumeric(rename)) return before.kind !== 'number' && after.kind !== 'number';
  return wordsOf(before.text).length === 1 || sharedWords(before.text, stale.text) > 1;
}

function isStaleIndex(suspect: Suspect): boolean {
  const { copy, column, otherRenames, rename } = suspect;
  const [array, open, , close] = [-2, -1, 0, 1].map((step) => tokenOf(copy, column + step).text);
  if (open !== '[' || close !== ']' || PER_PLANE.test(array ?? '')) return false;
  if (!isNumeric(rename) || otherRenames > 0 || lengthOf(copy) > LONGEST_SHORT_ROW) return false;
  return comesSecond(suspect) && votesOn(suspect).differ === 0 && !isCrossed(suspect);
}

/** One name is another form of the other (`doc`, `docx`), or a special row precedes the usual one. */
function mayBeAlias(suspect: Suspect): boolean {
  const { rename, otherRenames } = suspect;
  if (otherRenames > 0 && !comesSecond(suspect)) return true;
  const { from, to } = rename;
  const startAlike =
    from.length > LONGEST_CHANCE_STEM && to.startsWith(from.slice(0, LONGEST_CHANCE_STEM + 1));
  return !isNumeric(rename) && (to.includes(from) || from.includes(to) || startAlike);
}

/** The name in an `#if`, where the other sections test the name that they use. */
function isStaleGuard(suspect: Suspect, { file }: View): boolean {
  const { stale, otherRenames } = suspect;
  if (stale.kind !== 'identifier' || otherRenames > 0 || isCrossed(suspect)) return false;
  const isRenameOfName = exampleOf(suspect)[0].kind === 'identifier';
  return isRenameOfName && overlapping(file.directives, stale).length > 0;
}
