/** The choices that a fit rests on. */
import type { Tree } from '../../src/rules/slips/missed-rename/score.js';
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

/**
 * The one tree that is written by hand: a row differs from the one before only by a family's rename,
 * as in `a->height = b->width`. Mature code hardly has any, so the fit alone is too wary of them.
 */
export const PLAIN_PAIR = (
  [
    ['isFamilyRename', '>', 0],
    ['siblingIsEarlier', '>', 0],
    ['siblingHasSameShape', '>', 0],
    ['rowsToSibling', '>', 0],
    ['rowsToSibling', '<=', 1],
    ['renamesMadeInRow', '>', 0],
    ['shareOfChanges', '>', 0.99],
    ['newWordInOriginal', '<=', 0],
  ] as const
).reduceRight<Tree>(
  (rest, [name, side, limit]) => (side === '>' ? [name, limit, 0, rest] : [name, limit, rest, 0]),
  1.2,
);

/** False alarms per 100,000 lines of mature code, in repositories that were left out. */
export const ALARMS = { low: 0.3, normal: 0.9, high: 4 };
