/** Scores a suspect in stages, so that the dearer features are worked out for few. */
import type { Suspect } from '../../../siblings/suspects.js';
import { agreementFeatures } from './agreement-features.js';
import { alignmentFeatures } from './alignment-features.js';
import { habitFeatures } from './habit-features.js';
import { changeFeatures, meaningFeatures, type Reviewed } from './meaning-features.js';
import { MODEL } from './model.js';
import { cloneFeatures, renameFeatures } from './pattern-features.js';
import { CARRIED, sumOfLeaves, type Features, type Model } from './trees.js';
import { wordFeatures } from './word-features.js';

/** The features that each stage adds to those before. */
export const STAGES: readonly ((suspect: Suspect, reviewed: Reviewed) => Features)[][] = [
  [alignmentFeatures],
  [renameFeatures, cloneFeatures, habitFeatures],
  [agreementFeatures, wordFeatures, changeFeatures, meaningFeatures],
];

/** In the order in which the stages give them, which a test holds to be the model's. */
const values = new Float64Array(MODEL.features.length);

/** A suspect that is to end high starts high, so a higher goal lets the early stages be stricter. */
export function stagesFor(goal: number): Model['stages'] {
  const margin = Math.max(goal - (MODEL.limits.at(-2) as number), 0);
  return MODEL.stages.map(({ least, trees }, stage) => ({
    least: stage === STAGES.length - 1 ? goal : least + (margin * (stage + 1)) / 4,
    trees,
  }));
}

/** That of the last stage; minus infinity if one turns the suspect away. */
export function scoreOf(suspect: Suspect, reviewed: Reviewed, stages = MODEL.stages): number {
  let score = 0;
  let next = 0;
  for (let stage = 0; stage < stages.length; stage++) {
    const { least, trees } = stages[stage] as Model['stages'][number];
    for (const group of STAGES[stage] ?? []) {
      const features = group(suspect, reviewed);
      for (const name in features) values[next++] = +(features[name] as number);
    }
    // The last group is empty for a token that is no variable.
    if (stage === STAGES.length - 1) values.fill(0, next);
    score = CARRIED * score + sumOfLeaves(trees, values);
    if (score < least) return -Infinity;
  }
  return score;
}
