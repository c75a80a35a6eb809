/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import { memo } from '../../../c/memo.js';
import type { Features } from './alignment-features.js';

/** A leaf, or `[feature, limit, the tree for values up to the limit, the tree for the rest]`. */
export type Tree = number | readonly [string, number, Tree, Tree];

/** The trees, node by node. Both sides of a leaf lead back to it, and its limit is its score. */
class Forest {
  private readonly indexes = new Map<string, number>();
  private readonly features: number[] = [];
  private readonly limits: number[] = [];
  /** Two for each node: up to its limit, and above it. */
  private readonly sides: number[] = [];
  private readonly roots: number[];
  private depth = 0;
  /** By feature. One more takes the features that no tree asks for. */
  private readonly values: Float64Array;
  /** The features in the order in which they came last, which saves looking each one up again. */
  private readonly turns: { name: string; index: number }[] = [];

  constructor(trees: readonly Tree[]) {
    this.roots = trees.map((tree) => this.add(tree, 0));
    this.values = new Float64Array(this.indexes.size + 1);
  }

  /** A feature that is missing counts as 0. */
  scoreOf(groups: readonly Features[]): number {
    const { roots, features, limits, sides, depth, values } = this;
    this.read(groups, 0);
    let score = 0;
    for (let tree = 0; tree < roots.length; tree++) {
      let node = roots[tree] as number;
      for (let level = 0; level < depth; level++) {
        const isAbove = (values[features[node] as number] as number) > (limits[node] as number);
        node = sides[2 * node + +isAbove] as number;
      }
      score += limits[node] as number;
    }
    return score;
  }

  /** No values of the features that are missing give a higher score than this. */
  mostFor(groups: readonly Features[]): number {
    const { roots, features, limits, sides, values } = this;
    this.read(groups, NaN);
    const waiting: number[] = [];
    let most = 0;
    for (const root of roots) {
      let best = -Infinity;
      for (let node = root; node >= 0; node = waiting.pop() ?? -1) {
        while (sides[2 * node] !== node) {
          const value = values[features[node] as number] as number;
          if (Number.isNaN(value)) waiting.push(sides[2 * node + 1] as number);
          node = sides[2 * node + +(value > (limits[node] as number))] as number;
        }
        best = Math.max(best, limits[node] as number);
      }
      most += best;
    }
    return most;
  }

  private read(groups: readonly Features[], missing: number): void {
    const { indexes, turns } = this;
    const values = this.values.fill(missing);
    let turn = 0;
    for (const group of groups) {
      for (const name in group) {
        let known = turns[turn];
        if (known?.name !== name)
          known = turns[turn] = { name, index: indexes.get(name) ?? indexes.size };
        values[known.index] = +(group[name] as number);
        turn++;
      }
    }
  }

  private add(tree: Tree, level: number): number {
    const { indexes, features, limits, sides } = this;
    const node = features.push(0) - 1;
    limits.push(typeof tree === 'number' ? tree : tree[1]);
    sides.push(node, node);
    this.depth = Math.max(this.depth, level);
    if (typeof tree === 'number') return node;
    const [name, , upTo, above] = tree;
    if (!indexes.has(name)) indexes.set(name, indexes.size);
    features[node] = indexes.get(name) as number;
    sides[2 * node] = this.add(upTo, level + 1);
    sides[2 * node + 1] = this.add(above, level + 1);
    return node;
  }
}

export const forestOf = memo((trees: readonly Tree[]) => new Forest(trees));
