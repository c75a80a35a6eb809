/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import type { CFile } from '../../../c/file.js';
import { memo } from '../../../c/memo.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { alignmentFeatures, type Features } from './alignment-features.js';
import { habitFeatures } from './habit-features.js';
import { meaningFeatures } from './meaning-features.js';
import { cloneFeatures, columnFeatures, renameFeatures } from './pattern-features.js';
import { echoFeatures, wordFeatures } from './word-features.js';

export const SENSITIVITIES = ['low', 'normal', 'high'] as const;
export type Sensitivity = (typeof SENSITIVITIES)[number];

/** A leaf, or `[feature, limit, the tree for values up to the limit, the tree for the rest]`. */
export type Tree = number | readonly [string, number, Tree, Tree];

/** A few trees on the cheap features, which turn away most suspects before anything is parsed. */
export interface Screen {
  least: number;
  trees: readonly Tree[];
}

export interface Model {
  screen: Screen;
  /** The score from which a suspect is reported. */
  least: Readonly<Record<Sensitivity, number>>;
  trees: readonly Tree[];
}

const COSTLY_FEATURES = [
  columnFeatures,
  renameFeatures,
  wordFeatures,
  habitFeatures,
  cloneFeatures,
  echoFeatures,
];

/** A tree whose features go by number, so that each is looked up once for all trees. */
interface Branch {
  feature: number;
  limit: number;
  upTo: Branch | number;
  above: Branch | number;
}

const numbered = memo((trees: readonly Tree[]) => {
  const names: string[] = [];
  const branchOf = (tree: Tree): Branch | number => {
    if (typeof tree === 'number') return tree;
    const [name, limit, upTo, above] = tree;
    if (!names.includes(name)) names.push(name);
    return { feature: names.indexOf(name), limit, upTo: branchOf(upTo), above: branchOf(above) };
  };
  const roots = trees.map(branchOf);
  return { names, roots, values: new Float64Array(names.length) };
});

export function scoreOf(trees: readonly Tree[], features: Features): number {
  const { names, roots, values } = numbered(trees);
  names.forEach((name, index) => (values[index] = Number(features[name] ?? 0)));
  let score = 0;
  for (let tree of roots) {
    while (typeof tree !== 'number') {
      tree = (values[tree.feature] as number) <= tree.limit ? tree.upTo : tree.above;
    }
    score += tree;
  }
  return score;
}

/** Nothing for a suspect that the screen turns away. */
export function featuresOf(file: CFile, suspect: Suspect, screen: Screen): Features | undefined {
  const cheap = alignmentFeatures(suspect);
  if (scoreOf(screen.trees, cheap) < screen.least) return undefined;
  const costly = COSTLY_FEATURES.map((features) => features(suspect));
  return Object.assign(cheap, ...costly, meaningFeatures(file, suspect)) as Features;
}
