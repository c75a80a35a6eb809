/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import { memo } from '../../../c/memo.js';
import type { Features } from './alignment-features.js';

/** A leaf, or `[feature, limit, the tree for values up to the limit, the tree for the rest]`. */
export type Tree = number | readonly [string, number, Tree, Tree];

const LEAF = -1;

/** The trees, node by node. What lies up to a node's limit follows that node. */
class Forest {
  private readonly indexes = new Map<string, number>();
  private readonly features: number[] = [];
  /** For a leaf, its score. */
  private readonly limits: number[] = [];
  private readonly aboves: number[] = [];
  private readonly roots: number[];
  /** By feature. One more takes the features that no tree asks for. */
  private readonly values: Float64Array;
  /** The features in the order in which they came last, which saves looking each one up again. */
  private readonly turns: { name: string; index: number }[] = [];

  constructor(trees: readonly Tree[]) {
    this.roots = trees.map((tree) => this.add(tree));
    this.values = new Float64Array(this.indexes.size + 1);
  }

  /** If the features that are `missing` count as NaN, it is the most that they could lead to. */
  scoreOf(groups: readonly Features[], missing = 0): number {
    const { features, limits, aboves, values } = this;
    this.read(groups, missing);
    const waiting: number[] = [];
    let score = 0;
    for (let node of this.roots) {
      let best = -Infinity;
      for (;;) {
        while (features[node] !== LEAF) {
          const value = values[features[node] as number] as number;
          if (Number.isNaN(value)) waiting.push(aboves[node] as number);
          node = value > (limits[node] as number) ? (aboves[node] as number) : node + 1;
        }
        best = Math.max(best, limits[node] as number);
        if (waiting.length === 0) break;
        node = waiting.pop() as number;
      }
      score += best;
    }
    return score;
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

  private add(tree: Tree): number {
    const { indexes, features, limits, aboves } = this;
    const node = aboves.push(LEAF) - 1;
    limits.push(typeof tree === 'number' ? tree : tree[1]);
    features.push(LEAF);
    if (typeof tree === 'number') return node;
    const [name, , upTo, above] = tree;
    if (!indexes.has(name)) indexes.set(name, indexes.size);
    features[node] = indexes.get(name) as number;
    this.add(upTo);
    aboves[node] = this.add(above);
    return node;
  }
}

export const forestOf = memo((trees: readonly Tree[]) => new Forest(trees));
