/** Most suspects are plainly meant, and a few of those do for all. Today's model says which. */
import { MODEL } from '../../src/rules/slips/missed-rename/model.js';
import type { Reviewed } from '../../src/rules/slips/missed-rename/repository-features.js';
import { scoreOf } from '../../src/rules/slips/missed-rename/score.js';
import type { Suspect } from '../../src/siblings/suspects.js';

/** Of a suspect that an early stage turns away. */
export const LEAST_CHANCE = 0.006;

const UNGATED = MODEL.stages.map(({ trees }) => ({ trees, least: -Infinity }));

export function chanceOf(suspect: Suspect, reviewed: Reviewed): number {
  const marginAt = (stage: number): number =>
    scoreOf(suspect, reviewed, UNGATED.slice(0, stage + 1)) - MODEL.stages[stage]!.least;
  const early = marginAt(0) < -0.2 ? -Infinity : marginAt(1);
  if (early < -0.2) return LEAST_CHANCE;
  const margin = Math.max(early - 1.8, marginAt(2) - 0.8);
  return margin > 0 ? 1 : margin > -0.8 ? 0.5 : 0.2;
}
