import { memo } from '../../../c/memo.js';
import type { View } from '../../../macros/view.js';
import { brokenCount } from './broken-count.js';
import { staleInCopies } from './copies.js';
import { runsAround, runsIn, sectionsIn } from './runs.js';
import { seriesIn } from './series.js';
import type { Slip } from './slip.js';
import { strayTag } from './stray-tag.js';
import { testedOther } from './tested-other.js';
import { wrongGuard } from './wrong-guard.js';
import { wrongSignature } from './wrong-signature.js';

const IN_UNIT = [testedOther, wrongGuard, strayTag, wrongSignature];
const IN_SERIES = [staleInCopies, brokenCount];

/** The missed renames in the units under review, in order, one to a line. */
export const missedRenamesIn = memo((view: View): readonly Slip[] => {
  const { file, units } = view;
  if (file.language !== 'c') return [];
  const runs = [...units.flatMap(runsIn), ...runsAround(file, units), sectionsIn(view)];
  const series = runs.flatMap(seriesIn);
  const found = [
    ...IN_UNIT.flatMap((detect) => units.flatMap((unit) => detect(view, unit))),
    ...IN_SERIES.flatMap((detect) => series.flatMap((each) => detect(view, each))),
  ];
  const byLine = new Map<number, Slip>();
  for (const slip of found) {
    const line = file.lineOf(slip.stale.start);
    if (!byLine.has(line)) byLine.set(line, slip);
  }
  return [...byLine.values()].sort((a, b) => a.stale.start - b.stale.start);
});
