/** The choices that a fit rests on. */
import type { Settings } from './boost.js';
import type { Weights } from './training.js';

/** A mined fix may be no paste slip, and an injected slip is not a real one. */
export const WEIGHTS: Weights = {
  known: 4,
  live: 4,
  mined: 2,
  injected: 0.3,
  written: 40,
  sound: 6,
  mature: 1,
};

const RAISING = `siblingsFor isFamilyRename isOppositeRename rowsFollowing shareFollowing shareEchoing
  renamesMade renamesMadeInRow namesRenamed isBetweenRenames shareRenamed shareOfChanges newWordsInRow
  headLeansToNew blockLeansToNew unitLeansToNew beforeLeansToNew afterLeansToNew newWordInTitle
  replacementIsNeverRead commentHasNewWord siblingHasSameShape changedNameBesideReplacement
  mendEvensNear renamedInClone otherWordsShared sameWordBefore sameWordAfter twinNamesNear
  shareOfOriginalEchoed replacementInBody cloneLength`;
const LOWERING = `siblingsAgainst rowsKeeping rowsRepeating staleInColumn otherRepeatsInColumn
  oldWordKept oldWordBroughtIn newWordInOriginal oldWordInTitle commentSaysMeant
  onlyCopyHasComment typesDiffer rowRepeats stalePhraseUses changedNameBesideStale gapsAround
  siblingIsInOtherArm replacementIsFellowOperand unevenAfterMend unevenAfterMendNear isDeclared
  keptInClone otherChangesInClone staleInBody staleInHead replacementInSiblingUnit`;

/** Evidence may not count the wrong way round, whatever a few examples suggest. */
const directions = Object.fromEntries([
  ...RAISING.split(/\s+/).map((name) => [name, 1] as const),
  ...LOWERING.split(/\s+/).map((name) => [name, -1] as const),
]);

export const SCREEN: Settings = {
  trees: 40,
  depth: 3,
  rate: 0.25,
  featureShare: 0.6,
  ridge: 20,
  directions,
  seed: 1,
};
export const SCORE: Settings = {
  trees: 200,
  depth: 3,
  rate: 0.14,
  featureShare: 0.2,
  ridge: 20,
  directions,
  seed: 1,
};

/** False alarms per 100,000 lines of mature code, in repositories that were left out. */
export const ALARMS = { low: 0.15, normal: 0.45, high: 2 };
