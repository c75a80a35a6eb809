/** The choices that a fit rests on. Cross-validation among its own projects made them. */
import type { Fix } from './examples.js';

/** The more else a commit does, the less likely that its change of a name was the fix of a slip. */
export function weightOfFix({ isPlain, size }: Fix): number {
  if (!isPlain) return size <= 4 ? 0.15 : 0;
  return size <= 3 ? 1 : size <= 8 ? 0.5 : 0.15;
}

/** A sample that stands for hundreds may be a slip that nobody fixed, so it counts for fewer. */
export function weightOfUnfixed(weight: number): number {
  return Math.min(weight, 600) ** 0.75 / 22;
}

export const WEIGHTS = { read: 1.5, planted: 0.1, writtenSlip: 9, writtenSound: 6 };

/** LightGBM's parameters. */
const BOOSTING = {
  objective: 'binary',
  max_bin: 31,
  lambda_l2: 10,
  min_sum_hessian_in_leaf: 0.5,
  min_data_in_leaf: 10,
  num_threads: 1,
  force_col_wise: true,
  seed: 1,
  verbose: -1,
};

/** `passes` is the share of all suspects that a stage lets through. */
export const STAGE_SETTINGS = [
  { passes: 0.1, num_iterations: 24, num_leaves: 12, learning_rate: 0.4, feature_fraction: 0.7 },
  { passes: 0.025, num_iterations: 50, num_leaves: 12, learning_rate: 0.25, feature_fraction: 0.4 },
  {
    passes: 0.01,
    num_iterations: 250,
    num_leaves: 40,
    learning_rate: 0.18,
    feature_fraction: 0.2,
  },
  { passes: 1, num_iterations: 300, num_leaves: 16, learning_rate: 0.08, feature_fraction: 0.25 },
].map((settings) => ({ ...BOOSTING, ...settings }));

/** Real slips are too few to teach so many trees, so this stage learns from planted ones. */
export const PLANTED_STAGE = 2;

/** The lower end of each band. On added lines, 7 in 10 of all above the third are real. */
export const LIMITS = [3.6, 2.3, 1.4, -1.2, -2.2];
