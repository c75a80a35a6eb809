/** Boosted trees: a score is the sum of the leaves that a suspect's features lead to. */
import type { CFile } from '../../../c/file.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { alignmentFeatures, type Features } from './alignment-features.js';
import { habitFeatures, nearbyFeatures } from './habit-features.js';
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
  nearbyFeatures,
];

export function scoreOf(trees: readonly Tree[], features: Features): number {
  let score = 0;
  for (let tree of trees) {
    while (typeof tree !== 'number') {
      tree = Number(features[tree[0]] ?? 0) <= tree[1] ? tree[2] : tree[3];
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
