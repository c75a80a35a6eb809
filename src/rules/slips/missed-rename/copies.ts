/** Puts each suspect of a series before the detectors that work on lined-up copies. */
import type { CFile } from '../../../c/file.js';
import type { Span } from '../../../c/span.js';
import { words } from '../../../c/token.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { echoedName } from './echoed-name.js';
import { exampleOf, votesOn, type Judge, type Verdict } from './evidence.js';
import { isExcused } from './excuses.js';
import { fitOf } from './fit.js';
import { guardAndBody } from './guard-and-body.js';
import { idleConstant } from './idle-constant.js';
import { idleVariable } from './idle-variable.js';
import { knownPair } from './known-pair.js';
import { oppositeCall } from './opposite-call.js';
import { rangeCheck } from './range-check.js';
import { renamedBlock } from './renamed-block.js';
import { tokenOf } from './runs.js';
import type { Series } from './series.js';
import { lineAt, type Slip } from './slip.js';
import { staleMessage } from './stale-message.js';
import { suspectsIn, type Suspect } from './suspects.js';
import { thirdSibling } from './third-sibling.js';
import { wrongSize } from './wrong-size.js';

/** The most telling evidence first. */
const JUDGES: readonly Judge[] = [
  idleVariable,
  idleConstant,
  wrongSize,
  rangeCheck,
  guardAndBody,
  thirdSibling,
  renamedBlock,
  knownPair,
  echoedName,
  oppositeCall,
  staleMessage,
];

/** A token that other rows keep too is a constant, unless a slip was pasted again and again. */
const DESPITE_OTHERS: readonly Judge[] = [idleConstant];

const PLAIN_VALUES = words('true false TRUE FALSE NULL');

export function staleInCopies(view: View, series: Series): Slip[] {
  return suspectsIn(series).flatMap((suspect) => slipOf(view, suspect) ?? []);
}

function slipOf(view: View, suspect: Suspect): Slip | undefined {
  const { file } = view;
  const { kind, stale, predicted } = suspect;
  if ([stale, ...exampleOf(suspect)].some(({ text }) => PLAIN_VALUES.has(text))) return undefined;
  const judges = votesOn(suspect).keep > 0 ? DESPITE_OTHERS : JUDGES;
  const verdicts = judges.flatMap((judge) => judge(suspect, view) ?? []);
  const [verdict] = verdicts;
  if (!verdict || !view.touches(lineAt(file, stale.start))) return undefined;
  if (isExcused(suspect, view)) return undefined;

  // The preprocessor may test any name, so nothing shows whether the predicted one is right.
  const fit = kind === 'sections' ? 'unknown' : fitOf(view, stale, predicted);
  if (fit === 'misfits') return undefined;
  if (fit === 'unknown' && !verdicts.some(({ standsAlone }) => standsAlone)) return undefined;
  const sibling = siblingOf(file, suspect, verdict);
  return {
    stale,
    predicted,
    sibling,
    reason: reasonFor(suspect, verdict),
    compiles: fit === 'fits',
  };
}

/** The lines of the original from the rename to the token that was left. */
function siblingOf(file: CFile, suspect: Suspect, { example }: Verdict): Span {
  const offsets = [
    exampleOf(suspect, example)[0].start,
    tokenOf(suspect.original, suspect.column).start,
  ];
  return {
    start: lineAt(file, Math.min(...offsets)).start,
    end: lineAt(file, Math.max(...offsets)).end,
  };
}

function reasonFor(suspect: Suspect, { example, evidence }: Verdict): string {
  const [before, after] = exampleOf(suspect, example).map(({ text }) => quote(text));
  const account = `This looks like a copy in which ${before} became ${after}, but not here.`;
  return evidence ? `${account} ${evidence}` : account;
}
