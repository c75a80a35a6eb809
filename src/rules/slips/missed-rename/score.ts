/** Scores a suspect in stages, so that the dearer features are worked out for few. */
import type { Suspect } from '../../../siblings/suspects.js';
import { agreementFeatures } from './agreement-features.js';
import { alignmentFeatures, renameFeatures } from './alignment-features.js';
import { habitFeatures, twinFeatures } from './habit-features.js';
import { meaningFeatures } from './meaning-features.js';
import { MODEL } from './model.js';
import { changeFeatures, repositoryFeatures, type Reviewed } from './repository-features.js';
import { countFeatures, wordFeatures } from './scope-features.js';
import { CARRIED, sumOfLeaves, type Features, type Model } from './trees.js';

/** The features that each stage adds to those before. */
export const STAGES: readonly ((suspect: Suspect, reviewed: Reviewed) => Features)[][] = [
  [alignmentFeatures],
  [renameFeatures, habitFeatures, countFeatures],
  [agreementFeatures, wordFeatures, twinFeatures, meaningFeatures],
  [changeFeatures, repositoryFeatures],
];

/** In the order in which the stages give them, which a test holds to be the model's. */
const values = new Float64Array(MODEL.features.length);

/** A suspect that is to end high starts high, so each early limit rises by this share of the goal. */
const RISES = [0.2, 0.2, 1];

export function stagesFor(goal: number): Model['stages'] {
  const margin = Math.max(goal - (MODEL.limits.at(-2) as number), 0);
  return MODEL.stages.map(({ least, trees }, stage) => ({
    least: stage < RISES.length ? least + margin * (RISES[stage] as number) : goal,
    trees,
  }));
}

/** That of the last stage; minus infinity if one turns the suspect away. */
export function scoreOf(suspect: Suspect, reviewed: Reviewed, stages = MODEL.stages): number {
  let score = (values[0] = 0);
  let next = 1;
  for (let stage = 0; stage < stages.length; stage++) {
    const { least, trees } = stages[stage] as Model['stages'][number];
    for (const group of STAGES[stage] ?? []) {
      const features = group(suspect, reviewed);
      for (const name in features) {
        const value = features[name] as Features[string];
        if (typeof value === 'object') for (const each of value) values[next++] = each;
        else values[next++] = +value;
      }
    }
    score = values[0] = CARRIED * score + sumOfLeaves(trees, values);
    if (score < least) return -Infinity;
  }
  return score;
}
