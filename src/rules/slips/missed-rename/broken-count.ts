/** Arguments count up or down (`v[0], v[1], v[2], v[3]`, or `x, y, z`), but one repeats another. */
import { spanning } from '../../../c/span.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { fitOf } from './fit.js';
import { extentOf, lengthOf, tokenOf, type Passage } from './runs.js';
import type { Series } from './series.js';
import type { Slip } from './slip.js';
import { passesOver, useAt } from './uses.js';
import { familyOf, isKnownPair, isNumeric, renameBetween, renamed } from './words.js';

export function brokenCount(view: View, { kind, rows }: Series): Slip[] {
  if (kind !== 'arguments' || rows.length < 3) return [];
  const slips: Slip[] = [];
  for (let index = 0; index + 3 <= rows.length; index++) {
    const slip =
      brokenFour(view, rows.slice(index, index + 4)) ??
      brokenThree(view, rows.slice(index, index + 3));
    if (slip) slips.push(slip);
  }
  return slips;
}

/** Three of four are in step, and the other repeats the one before it. */
function brokenFour(view: View, rows: readonly Passage[]): Slip | undefined {
  const column = rows.length === 4 ? onlyVaryingColumn(rows) : undefined;
  if (column === undefined) return undefined;
  const [a = '', b = '', c = '', d = ''] = rows.map((row) => tokenOf(row, column).text);
  if (a === b) {
    const predicted = following(d, c);
    return predicted && following(c, predicted) === a
      ? slipAt(view, rows, 1, column, predicted)
      : undefined;
  }
  const predicted = b === c ? following(a, b) : undefined;
  return predicted && following(b, predicted) === d
    ? slipAt(view, rows, 2, column, predicted)
    : undefined;
}

/** `x, y, y` is too short to show a slip by itself, unless they are members or nothing reads `z`. */
function brokenThree(view: View, rows: readonly Passage[]): Slip | undefined {
  const column = onlyVaryingColumn(rows);
  if (column === undefined) return undefined;
  const [a, b, c] = rows.map((row) => tokenOf(row, column));
  if (!a || !b || !c || a.kind !== 'identifier' || b.text !== c.text) return undefined;
  const predicted = following(a.text, b.text);
  const use = predicted ? useAt(view, c) : undefined;
  if (!predicted || !use) return undefined;
  const isMissed =
    use.node.kind === 'member'
      ? isKnownPair(renameBetween(a.text, b.text))
      : passesOver(use, predicted);
  return isMissed ? slipAt(view, rows, 2, column, predicted) : undefined;
}

/** The rows stand next to each other, and differ in a name or a subscript alone. */
function onlyVaryingColumn(rows: readonly Passage[]): number | undefined {
  const [model] = rows;
  if (
    !model ||
    rows.some((row, index) => index > 0 && row.from !== (rows[index - 1] as Passage).to + 1)
  )
    return undefined;
  let found: number | undefined;
  for (let column = 0; column < lengthOf(model); column++) {
    const { kind, text } = tokenOf(model, column);
    if (rows.every((row) => tokenOf(row, column).text === text)) continue;
    if (found !== undefined || (kind !== 'identifier' && tokenOf(model, column - 1).text !== '['))
      return undefined;
    found = column;
  }
  return found;
}

/** The third of a count that starts with these two. */
function following(first: string, second: string): string | undefined {
  const rename = renameBetween(first, second);
  const family = isKnownPair(rename) ? familyOf(rename.from) : undefined;
  if (!family && !isNumeric(rename)) return undefined;
  const rank = (word: string): number => family?.indexOf(word) ?? Number(word);
  const step = rank(rename.to) - rank(rename.from);
  const next = rank(rename.to) + step;
  if (Math.abs(step) !== 1 || next < 0) return undefined;
  const to = family ? family[next] : String(next).padStart(rename.to.length, '0');
  return to && renamed(second, { from: rename.to, to });
}

function slipAt(
  view: View,
  rows: readonly Passage[],
  index: number,
  column: number,
  predicted: string,
): Slip | undefined {
  const stale = tokenOf(rows[index] as Passage, column);
  const sibling = spanning(extentOf(rows[0] as Passage), extentOf(rows.at(-1) as Passage));
  if (view.file.hasConditionalIn(sibling) || fitOf(view, stale, predicted) !== 'fits')
    return undefined;
  const reason = `These arguments run in order, but ${quote(stale.text)} comes twice.`;
  return { stale, predicted, sibling, reason, compiles: true };
}
