/** The choices that a fit rests on. */
import type { Tree } from '../../src/rules/slips/missed-rename/forest.js';
import type { Settings } from './boost.js';
import type { Weights } from './training.js';

/**
 * A mined fix may be no paste slip, and an injected slip is not a real one.
 * The written examples are few and plain, and must come out right.
 */
export const WEIGHTS: Weights = {
  known: 4,
  live: 4,
  mined: 2,
  injected: 0.3,
  written: 70,
  sound: 16,
  mature: 1,
};

const RAISING = `siblingsFor isFamilyRename isOppositeRename rowsFollowing shareFollowing shareEchoing changesFor
  renamesMadeInRow namesRenamed isBetweenRenames shareRenamed shareOfChanges headsLeanToNew
  blockLeansToNew unitLeansToNew beforeLeansToNew afterLeansToNew replacementIsNeverRead
  siblingHasSameShape changedNameBesideReplacement mendEvensNear renamedInClone otherWordsShared
  sameWordBefore sameWordAfter shareOfOriginalEchoed cloneLength`;
const LOWERING = `siblingsAgainst rowsKeeping otherRepeatsInColumn oldWordKept oldWordBroughtIn
  newWordInOriginal commentSaysMeant rowRepeats siblingIsInOtherArm keptInClone
  replacementIsFellowOperand unevenAfterMend unevenAfterMendNear isDeclared otherChangesInClone
  rowsMixingWords shareMixingWords siblingHasNewWord siblingHeadsLeanToNew`;

/** Evidence may not count the wrong way round, whatever a few examples suggest. */
const directions = Object.fromEntries([
  ...RAISING.split(/\s+/).map((name) => [name, 1] as const),
  ...LOWERING.split(/\s+/).map((name) => [name, -1] as const),
]);

export const SCREEN: Settings = {
  trees: 30,
  depth: 3,
  rate: 0.35,
  featureShare: 0.6,
  ridge: 20,
  directions,
  seed: 1,
};
export const SCORE: Settings = {
  trees: 120,
  depth: 4,
  rate: 0.22,
  featureShare: 0.6,
  ridge: 20,
  directions,
  seed: 1,
};

type Test = readonly [feature: string, side: '>' | '<=', limit: number];

function bonus(score: number, tests: readonly Test[]): Tree {
  return tests.reduceRight<Tree>(
    (rest, [name, side, limit]) => (side === '>' ? [name, limit, 0, rest] : [name, limit, rest, 0]),
    score,
  );
}

/** Mature code hardly has either of these patterns, so the fit alone is too wary of them. */
export const WRITTEN_TREES = [
  // A row differs from the one before only by a family's rename: `a->height = b->width`.
  bonus(1.2, [
    ['isFamilyRename', '>', 0],
    ['siblingIsEarlier', '>', 0],
    ['siblingHasSameShape', '>', 0],
    ['rowsToSibling', '>', 0],
    ['rowsToSibling', '<=', 1],
    ['renamesMadeInRow', '>', 0],
    ['shareOfChanges', '>', 0.99],
    ['newWordInOriginal', '<=', 0],
  ]),
  // A guard keeps, for one bound, the variable of the guard before: `minute < 0 || hour > 59`.
  bonus(0.6, [
    ['isSameName', '>', 0],
    ['inGuard', '>', 0],
    ['isConstant', '<=', 0],
    ['siblingIsEarlier', '>', 0],
    ['siblingHasSameShape', '>', 0],
    ['rowsToSibling', '<=', 4],
    ['renamesMadeInRow', '>', 0],
    ['tokensToChange', '<=', 6],
  ]),
];

/** False alarms per 100,000 lines of mature code, in repositories that were left out. */
export const ALARMS = { low: 0.3, normal: 0.9, high: 4 };
