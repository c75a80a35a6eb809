/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import { memo } from '../../../c/memo.js';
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

const LEAF = -1;

/**
 * Three numbers for each node: its feature, its limit, and where the tree above the limit starts.
 * The other follows at once. Nested lists are slower to walk.
 */
const flatten = memo((trees: readonly DecisionTree[]) => {
  const nodes: number[] = [];
  const add = (tree: DecisionTree): number => {
    const at = nodes.length;
    if (typeof tree === 'number') {
      nodes.push(LEAF, tree, 0);
    } else {
      nodes.push(tree[0], tree[1], 0);
      add(tree[2]);
      nodes[at + 2] = add(tree[3]);
    }
    return at;
  };
  return { roots: trees.map(add), nodes: Float64Array.from(nodes) };
});

export function sumOfLeaves(trees: readonly DecisionTree[], values: ArrayLike<number>): number {
  const { roots, nodes } = flatten(trees);
  let sum = 0;
  for (let at of roots) {
    while (nodes[at] !== LEAF) {
      const isAbove = (values[nodes[at] as number] as number) > (nodes[at + 1] as number);
      at = isAbove ? (nodes[at + 2] as number) : at + 3;
    }
    sum += nodes[at + 1] as number;
  }
  return sum;
}
