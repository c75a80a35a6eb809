/** Reasons to leave a suspect alone, whatever the detectors say. */
import type { CFile } from '../../../c/file.js';
import { TYPEOF_KEYWORDS } from '../../../c/keywords.js';
import type { Span } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import type { View } from '../../../macros/view.js';
import { twinsOf } from './evidence.js';
import { tokenOf } from './runs.js';
import { lineAt } from './slip.js';
import type { Suspect } from './suspects.js';
import { useAt } from './uses.js';
import { isKnownPair } from './words.js';

const STATEMENT_ENDS = new Set([';', '{', '}', '']);

export function isExcused(suspect: Suspect, view: View): boolean {
  const { file } = view;
  const { original, column, stale } = suspect;
  const model = tokenOf(original, column);
  return (
    file.areExclusive(model.start, stale.start) ||
    isReloaded(suspect) ||
    feedsPredicted(suspect, view) ||
    onlyLendsItsType(suspect, view) ||
    (isCommented(file, stale) && !isCommented(file, model))
  );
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

/** The predicted variable is worked out from the stale one, or compared with it. */
function feedsPredicted(suspect: Suspect, view: View): boolean {
  const { stale, predicted, rename } = suspect;
  const parent = useAt(view, stale)?.node.parent;
  const operands = parent?.kind === 'binary' ? [parent.left, parent.right] : [];
  if (operands.some((operand) => operand.kind === 'name' && operand.name === predicted))
    return true;
  const twins = isKnownPair(rename) ? undefined : twinsOf(suspect, view);
  return !!twins?.beside.some(
    (twin) => twin.parent?.kind === 'assignment' && twin.parent.left === twin,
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
