/** The choices that a fit rests on. */
import { words } from '../../src/c/token.js';
import type { Fix } from './examples.js';

/** The more else a commit does, the less likely that its change of a name was the fix of a slip. */
export function weightOfFix({ isPlain, size }: Fix): number {
  if (!isPlain) return 0.15;
  return size === 1 ? 1 : size <= 4 ? 0.7 : 0.4;
}

/** A sample that stands for hundreds may be a slip that nobody fixed, so it counts for fewer. */
export function weightOfUnfixed(weight: number): number {
  return Math.min(weight, 600) ** 0.6 / 12;
}

export const WEIGHTS = { readSlip: 0.7, readSound: 0.7, writtenSlip: 9, writtenSound: 2 };

/** LightGBM's parameters. */
const BOOSTING = {
  objective: 'binary',
  max_bin: 31,
  lambda_l2: 2,
  min_sum_hessian_in_leaf: 0.3,
  min_data_in_leaf: 10,
  num_threads: 1,
  force_col_wise: true,
  seed: 1,
  verbose: -1,
};

/** `passes` is the share of all suspects that a stage lets through. */
export const STAGE_SETTINGS = [
  {
    passes: 0.14,
    ...BOOSTING,
    num_iterations: 40,
    num_leaves: 10,
    learning_rate: 0.3,
    feature_fraction: 0.7,
  },
  {
    passes: 0.035,
    ...BOOSTING,
    num_iterations: 50,
    num_leaves: 12,
    learning_rate: 0.25,
    feature_fraction: 0.5,
  },
  {
    passes: 1,
    ...BOOSTING,
    num_iterations: 300,
    num_leaves: 32,
    learning_rate: 0.06,
    feature_fraction: 0.12,
  },
];

/** The lower end of each band. On added lines, 7 in 10 of all above the third are real. */
export const LIMITS = [3.5, 2.3, 0.6, -1.2, -2.1];

const RAISING = words(`siblingsFor isFamilyRename pairLift peersFollowing shareFollowing changesFor
  renamesMadeInRow namesRenamed shareRenamed shareOfChanges rowLeansToNew headsLeanToNew blockLeansToNew
  unitLeansToNew beforeLeansToNew afterLeansToNew replacementIsNeverRead siblingHasSameShape
  fixEvensNear renamedInClone otherWordsShared cloneLength shareOfPeriodCloned agreementWeight
  agreementNet agreementGained agreementGainedInRow agreementGainedWithName agreementWithChange
  slotsGained shareOfPeersDistinct worstNeighbour bestNeighbour neighboursLean areOfOneType`);
const LOWERING = words(`siblingsAgainst oldWordKept oldWordBroughtIn newWordInOriginal rowRepeats
  keptInClone unevenAfterFix unevenAfterFixNear otherChangesInClone operatorsChanged
  siblingRowLeansToNew siblingHeadsLeanToNew siblingBlockLeansToNew agreementLost agreementLostInRow
  slotsLost shareKeepingStale otherChangesInRow gapsInRow nearPeersWithStale repeatsInNearPeers
  replacementIsOutOfScope`);

/** Evidence may not count the wrong way round, whatever a few examples suggest. */
export function directionOf(feature: string): number {
  return Number(RAISING.has(feature)) - Number(LOWERING.has(feature));
}
