/** Puts each suspect of a series before the detectors that work on lined-up copies. */
import type { CFile } from '../../../c/file.js';
import { TYPEOF_KEYWORDS } from '../../../c/keywords.js';
import type { Span } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { echoedName } from './echoed-name.js';
import { exampleOf, votesOn, type Judge, type Verdict } from './evidence.js';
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
import { useAt } from './uses.js';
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

const STATEMENT_ENDS = new Set([';', '{', '}', '']);
const PLAIN_VALUES = words('true false TRUE FALSE NULL');

export function staleInCopies(view: View, series: Series): Slip[] {
  return suspectsIn(series).flatMap((suspect) => slipOf(view, suspect) ?? []);
}

function slipOf(view: View, suspect: Suspect): Slip | undefined {
  const { file } = view;
  const { kind, stale, predicted, original, column } = suspect;
  if (PLAIN_VALUES.has(stale.text) || PLAIN_VALUES.has(predicted)) return undefined;
  const judges = votesOn(suspect).keep > 0 ? DESPITE_OTHERS : JUDGES;
  const verdicts = judges.flatMap((judge) => judge(suspect, view) ?? []);
  const [verdict] = verdicts;
  if (!verdict || !view.touches(lineAt(file, stale.start))) return undefined;
  const model = tokenOf(original, column);
  if (file.areExclusive(model.start, stale.start)) return undefined;
  if (onlyLendsItsType(suspect, view) || isReloaded(suspect)) return undefined;
  if (isCommented(file, stale) && !isCommented(file, model)) return undefined;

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

/** The statement before the copy gives the variable a new value, and so a reason to be there. */
function isReloaded({ original, copy, stale }: Suspect): boolean {
  const before = (steps: number): string => tokenOf(copy, -steps).text;
  if (before(1) !== ';') return false;
  let length = 1;
  while (!STATEMENT_ENDS.has(before(length + 1))) length++;
  return (
    before(length) === stale.text && before(length - 1) === '=' && copy.from - length >= original.to
  );
}

/** In `sizeof(*p)` or `typeof(p)`, any name of the same type does as well. */
function onlyLendsItsType({ stale }: Suspect, view: View): boolean {
  let operand: Node | undefined = useAt(view, stale)?.node.parent;
  const isPointer = operand?.kind === 'prefix';
  while (operand?.kind === 'prefix' || operand?.kind === 'parenthesised') operand = operand.parent;
  return operand?.kind === 'unevaluated' && (isPointer || TYPEOF_KEYWORDS.has(operand.operator));
}

/** A comment on the line or just above, where the sibling has none, explains an exception. */
function isCommented(file: CFile, { start }: Span): boolean {
  const line = file.lineOf(start);
  const above = file.lineSpan(Math.max(line - 1, 1));
  return file
    .commentsIn({ start: above.start, end: file.lineSpan(line).end })
    .some((comment) => comment.end > above.end || comment.start <= lineAt(file, above.start).start);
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
  const left = suspect.exact ? 'but not here' : `but ${quote(suspect.stale.text)} stayed`;
  const account = `This looks like a copy in which ${before} became ${after}, ${left}.`;
  return evidence ? `${account} ${evidence}` : account;
}
