/** Scores a suspect in stages, so that the dearer features are worked out for few. */
import type { Suspect } from '../../../siblings/suspects.js';
import { agreementFeatures } from './agreement-features.js';
import { alignmentFeatures } from './alignment-features.js';
import { habitFeatures } from './habit-features.js';
import { changeFeatures, meaningFeatures, type Reviewed } from './meaning-features.js';
import { MODEL } from './model.js';
import { cloneFeatures, renameFeatures } from './pattern-features.js';
import { CARRIED, sumOfLeaves, type Features } from './trees.js';
import { wordFeatures } from './word-features.js';

/** The features that each stage adds to those before. */
export const STAGES: readonly ((suspect: Suspect, reviewed: Reviewed) => Features)[][] = [
  [alignmentFeatures],
  [renameFeatures, cloneFeatures, habitFeatures],
  [agreementFeatures, wordFeatures, changeFeatures, meaningFeatures],
];

const INDEXES = new Map(MODEL.features.map((name, index) => [name, index]));
/** A feature that is missing counts as 0. The last place takes those that no tree asks for. */
const values = new Float64Array(INDEXES.size + 1);

/** That of the last stage; minus infinity if one turns the suspect away. */
export function scoreOf(suspect: Suspect, reviewed: Reviewed, stages = MODEL.stages): number {
  values.fill(0);
  let score = 0;
  for (const [stage, { least, trees }] of stages.entries()) {
    for (const group of STAGES[stage] ?? []) {
      const features = group(suspect, reviewed);
      for (const name in features)
        values[INDEXES.get(name) ?? INDEXES.size] = Number(features[name]);
    }
    score = CARRIED * score + sumOfLeaves(trees, values);
    if (score < least) return -Infinity;
  }
  return score;
}
