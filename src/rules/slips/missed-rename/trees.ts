/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import type { Rename } from '../../../siblings/renames.js';

export type Features = Record<string, number | boolean | readonly number[]>;

/**
 * A branch is a feature, a limit, and where the node for greater values starts; the other follows
 * at once. A leaf is -1 and its value. Limits and values are in whole hundredths, for speed.
 */
export type DecisionTree = readonly number[];

export interface Model {
  /** A tree gives a feature by its index here. The first is the score so far. */
  features: readonly string[];
  /** Each stage turns away the suspects that it leaves under `least`. */
  stages: readonly { least: number; trees: readonly DecisionTree[] }[];
  /** The lower ends of the bands, highest first. */
  limits: readonly number[];
  /** How much more often than others a pair of words, such as `x y`, was mixed up and fixed. */
  pairs: Readonly<Record<string, number>>;
}

/** How much of the score so far a stage keeps. Several small forests err less than one. */
export const CARRIED = 0.3;

export function pairOf({ from, to }: Rename): string {
  return from < to ? `${from} ${to}` : `${to} ${from}`;
}

export function sumOfLeaves(trees: readonly DecisionTree[], values: ArrayLike<number>): number {
  let sum = 0;
  for (const tree of trees) {
    let at = 0;
    for (let feature; (feature = tree[at] as number) >= 0;) {
      const isAbove = 100 * (values[feature] as number) > (tree[at + 1] as number);
      at = isAbove ? (tree[at + 2] as number) : at + 3;
    }
    sum += tree[at + 1] as number;
  }
  return sum / 100;
}
