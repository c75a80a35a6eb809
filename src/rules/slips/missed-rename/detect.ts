/** Puts the aligner's suspects before the score, and keeps those whose mend could stand. */
import type { CFile } from '../../../c/file.js';
import { memo } from '../../../c/memo.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { originalOf } from '../../../siblings/originals.js';
import { Outline, outlineOf } from '../../../siblings/outline.js';
import type { Row } from '../../../siblings/rows.js';
import { SuspectFinder, type Suspect } from '../../../siblings/suspects.js';
import type { RuleContext } from '../../rule.js';
import { lineAt, type Slip } from '../slip.js';
import type { Features } from './alignment-features.js';
import { explained } from './explain.js';
import { fitOfSuspect } from './fit.js';
import { forestOf } from './forest.js';
import { MODEL } from './model.js';
import { featuresOf, type Sensitivity } from './score.js';
import { testedOther } from './tested-other.js';

export interface Scored {
  suspect: Suspect;
  features: readonly Features[];
  score: number;
  /** The file that its sibling is in. */
  source: CFile;
  /** The other suspects of its row. */
  fellows: readonly Suspect[];
}

/** Each lookup may search every header. */
const MOST_LOOKUPS = 300;

/** The repetition rules ask again, so as not to extract a copy with a slip in it. */
const knownSlips = memo<RuleContext, Partial<Record<Sensitivity, Slip[]>>>(() => ({}));

/** The missed renames in the code under review, in order, one to a line. */
export function missedRenamesIn(context: RuleContext, sensitivity: Sensitivity): Slip[] {
  return (knownSlips(context)[sensitivity] ??= findSlips(context, sensitivity));
}

function findSlips(context: RuleContext, sensitivity: Sensitivity): Slip[] {
  const { view } = context;
  const byLine = new Map<number, Slip>();
  for (const slip of view.units.flatMap((unit) => testedOther({ view, unit }))) {
    byLine.set(view.file.lineOf(slip.stale.start), slip);
  }
  const blamed = new Set<number>();
  for (const scored of likelySuspects(context, MODEL.least[sensitivity])) {
    const { outline, at, witness } = scored.suspect;
    const line = view.file.lineOf(outline.token(at).start);
    // Of two copies that disagree, only one is wrong.
    if (byLine.has(line) || blamed.has(outline.token(witness.sibling).start)) continue;
    const fit = fitOfSuspect(view, scored.suspect);
    if (fit === 'misfits') continue;
    blamed.add(outline.token(at).start);
    byLine.set(line, explained(view, scored, fit === 'fits'));
  }
  return [...byLine.values()].sort((a, b) => a.stale.start - b.stale.start);
}

/** Best first, down to a score of `least`. */
function likelySuspects(context: RuleContext, least: number): Scored[] {
  const { view } = context;
  const outline = outlineOf(view.file);
  const touched = outline.rows.filter((row) => view.touches(outline.spanOf(row)));
  const added = view.isChange ? view.units.filter((unit) => context.adds(unit)) : [];
  const likely = [
    ...scoredIn(view, outline, touched, view.file, least),
    ...added.flatMap((unit) => scoredAgainstOriginal(view, unit, least)),
  ].sort((a, b) => b.score - a.score);
  if (likely.splice(MOST_LOOKUPS).length > 0) {
    const reason = `only the first ${MOST_LOOKUPS} suspected missed renames were followed up`;
    view.skips.push({ span: outline.token(0), reason });
  }
  return likely;
}

function scoredAgainstOriginal(view: View, unit: Unit, least: number): Scored[] {
  const original = unit.kind === 'function' && originalOf(view, unit.tokens);
  if (!original) return [];
  const outline = Outline.ofCopy(original.unit.tokens, unit.tokens);
  const { rows, firstOwnRow } = outline;
  const scored = scoredIn(view, outline, rows.slice(firstOwnRow), original.file, least);
  return scored.filter(({ suspect }) => outline.rowAt(suspect.witness.sibling).index < firstOwnRow);
}

function scoredIn(
  view: View,
  outline: Outline,
  rows: readonly Row[],
  source: CFile,
  least: number,
): Scored[] {
  const goal = { trees: MODEL.trees, least };
  const finder = new SuspectFinder(outline);
  const scored: Scored[] = [];
  for (const row of rows) {
    const fellows = finder.suspectsIn(row);
    for (const suspect of fellows) {
      const features = featuresOf(view.file, suspect, MODEL.screen, goal);
      if (!features) continue;
      const score = forestOf(MODEL.trees).scoreOf(features);
      const line = lineAt(view.file, outline.token(suspect.at).start);
      if (score < least || !view.touches(line)) continue;
      scored.push({ suspect, features, score, source, fellows });
    }
  }
  return scored;
}
