/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import type { Rename } from '../../../siblings/renames.js';

export type Features = Record<string, number | boolean>;

/** A leaf, or `[feature, limit, the tree for values up to the limit, the tree for the rest]`. */
export type DecisionTree = number | readonly [number, number, DecisionTree, DecisionTree];

export interface Model {
  /** A tree gives a feature by its index here. */
  features: readonly string[];
  /** Each stage turns away the suspects that it leaves under `least`. */
  stages: readonly { least: number; trees: readonly DecisionTree[] }[];
  /** The lower ends of the bands, highest first. */
  limits: readonly number[];
  /** How much more often than others a pair of words, such as `x y`, was mixed up and fixed. */
  pairs: Readonly<Record<string, number>>;
}

/** How much of the score so far a stage keeps. Several small forests err less than one. */
export const CARRIED = 0.4;

export function pairOf({ from, to }: Rename): string {
  return from < to ? `${from} ${to}` : `${to} ${from}`;
}

export function sumOfLeaves(trees: readonly DecisionTree[], values: ArrayLike<number>): number {
  let sum = 0;
  for (let node of trees) {
    while (typeof node !== 'number') {
      node = (values[node[0]] as number) > node[1] ? node[3] : node[2];
    }
    sum += node;
  }
  return sum;
}
