/** Puts the aligner's suspects before the score, and keeps those whose fix could stand. */
import type { CFile } from '../../../c/file.js';
import type { Span } from '../../../c/span.js';
import type { Unit } from '../../../c/unit.js';
import { originalOf } from '../../../siblings/originals.js';
import { Outline, outlineOf } from '../../../siblings/outline.js';
import type { Row } from '../../../siblings/rows.js';
import { SuspectFinder, type Suspect } from '../../../siblings/suspects.js';
import type { RuleContext } from '../../rule.js';
import { isSaidToBeMeant } from '../remarks.js';
import { lineAt, type Slip } from '../slip.js';
import { explained } from './explain.js';
import { fitOfSuspect } from './fit.js';
import { MODEL } from './model.js';
import { linesElsewhere } from './repository-features.js';
import { scoreOf, stagesFor } from './score.js';

export const SENSITIVITIES = ['low', 'normal', 'high'];

export interface Scored {
  suspect: Suspect;
  score: number;
  /** The file that its sibling is in. */
  source: CFile;
}

/** Each lookup may search every header. */
const MOST_LOOKUPS = 300;

/** The missed renames in the code under review, in order, one to a line. */
export function missedRenamesIn(context: RuleContext, sensitivity: string): Slip[] {
  const { view } = context;
  const { file } = view;
  // Old code has had its slips fixed and keeps its false alarms, so whole files must score higher.
  const band = SENSITIVITIES.indexOf(sensitivity) + Number(view.isChange);
  // Only a change gets the next band: its author can answer a question at a glance.
  const [confident = 0, doubtful = 0] = MODEL.limits.slice(band);
  const byLine = new Map<number, Slip>();
  const blamed = new Set<number>();
  for (const scored of bestSuspects(context, view.isChange ? doubtful : confident)) {
    const { outline, at, witness } = scored.suspect;
    const { start } = outline.token(at);
    // Of two copies that disagree, only one is wrong.
    if (byLine.has(file.lineOf(start)) || blamed.has(outline.token(witness.sibling).start))
      continue;
    if (isSaidToBeMeant(file, outline.spanOf(outline.rowAt(at)))) continue;
    const fit = fitOfSuspect(view, scored.suspect);
    if (fit === 'misfits') continue;
    blamed.add(start);
    const confidence = scored.score >= confident ? 'likely' : 'possible';
    byLine.set(file.lineOf(start), {
      ...explained(view, scored),
      confidence,
      compiles: fit === 'fits',
    });
  }
  return [...byLine.values()].sort((a, b) => a.stale.start - b.stale.start);
}

/** Best first, down to a score of `least`. */
function bestSuspects(context: RuleContext, least: number): Scored[] {
  const { view } = context;
  const outline = outlineOf(view.file);
  const touched = outline.rows.filter((row) => view.touches(outline.spanOf(row)));
  const added = view.isChange ? view.units.filter((unit) => context.adds(unit)) : [];
  const best = [
    ...scoredIn(context, outline, touched, view.file, least),
    ...added.flatMap((unit) => scoredAgainstOriginal(context, unit, least)),
  ].sort((a, b) => b.score - a.score);
  if (best.splice(MOST_LOOKUPS).length > 0) {
    const reason = `only the first ${MOST_LOOKUPS} suspected missed renames were followed up`;
    view.skips.push({ span: outline.token(0), reason });
  }
  return best;
}

function scoredAgainstOriginal(context: RuleContext, unit: Unit, least: number): Scored[] {
  const original = unit.kind === 'function' && originalOf(context.view, unit.tokens);
  if (!original) return [];
  const outline = Outline.ofCopy(original.unit.tokens, unit.tokens);
  const { rows, firstOwnRow } = outline;
  const scored = scoredIn(context, outline, rows.slice(firstOwnRow), original.file, least);
  return scored.filter(({ suspect }) => outline.rowAt(suspect.witness.sibling).index < firstOwnRow);
}

function scoredIn(
  { view, base }: RuleContext,
  outline: Outline,
  rows: readonly Row[],
  source: CFile,
  least: number,
): Scored[] {
  const finder = new SuspectFinder(outline);
  const stages = stagesFor(least);
  const { file } = view;
  const touches = (span: Span): boolean => view.touches(span);
  const reviewed = { file, base, touches, linesWith: (name: string) => linesElsewhere(view, name) };
  const scored: Scored[] = [];
  for (const row of rows) {
    for (const suspect of finder.suspectsIn(row)) {
      const token = outline.token(suspect.at);
      if (!touches(token) && !touches(lineAt(file, token.start))) continue;
      const score = scoreOf(suspect, reviewed, stages);
      if (score < least) continue;
      // The arms of one `#if` are alternatives, which are meant to differ in part.
      const sibling = outline.token(suspect.witness.sibling);
      if (source === file && file.areExclusive(sibling.start, token.start)) continue;
      scored.push({ suspect, score, source });
    }
  }
  return scored;
}
