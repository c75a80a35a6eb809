/** Series of like rows or arguments, and how they go on. */
import { familyOf } from './families.js';
import { NOWHERE, type Outline } from './outline.js';
import type { Inferred } from './rename-table.js';
import { renameBetween, renamed, renameOfWords } from './renames.js';
import { Shape } from './spellings.js';

/** The place `period` tokens on, if the code repeats its shape from there. */
export function echoOf(outline: Outline, at: number, period: number): number {
  const { shapes, rowIndexes, levels } = outline;
  const other = at + period;
  if (other < 0 || other >= shapes.length || shapes[other] !== Shape.value) return NOWHERE;
  if (rowIndexes[at] !== rowIndexes[other]) return levels[at] === levels[other] ? other : NOWHERE;
  const step = Math.sign(period);
  for (let between = at + step; between !== other; between += step) {
    if (shapes[between] !== shapes[between - period]) return NOWHERE;
  }
  return other;
}

/** What a series would have at a place that repeats its sibling, going by its last step. */
export function seriesAt(outline: Outline, at: number, sibling: number): Inferred | undefined {
  const period = sibling - at;
  // In `a[0], a[0], a[2], a[3]` the series shows only on the far side.
  const copy =
    echoOf(outline, sibling, period) === NOWHERE ? echoOf(outline, at, -period) : sibling;
  const original = copy === NOWHERE ? NOWHERE : echoOf(outline, copy, copy - at);
  const replacement = original !== NOWHERE && successorOf(outline, original, copy);
  if (!replacement || replacement === outline.text(at)) return undefined;
  const rename = renameBetween(outline.text(at), replacement);
  return { replacement, change: { copy, original }, rename, inference: 'series' };
}

/** What comes after the texts at two places: by counting, by a family, or as they are declared. */
function successorOf(outline: Outline, first: number, second: number): string | undefined {
  const a = outline.token(first);
  const b = outline.token(second);
  if (a.kind !== b.kind || a.text === b.text) return undefined;
  if (a.kind === 'number') return nextNumber(a.text, b.text);
  const { from, to } = renameOfWords(outline.wordsAt(first), outline.wordsAt(second));
  const family = familyOf(from) ?? [];
  const next = family.includes(to)
    ? family[2 * family.indexOf(to) - family.indexOf(from)]
    : nextNumber(from, to);
  return next ? renamed(b.text, { from: to, to: next }) : nextDeclared(outline, first, second);
}

function nextNumber(a: string, b: string): string | undefined {
  const NUMBER = /^(\d{1,6}|0x[\da-f]{1,6})$/i;
  const next = NUMBER.test(a) && NUMBER.test(b) ? 2 * Number(b) - Number(a) : -1;
  if (next < 0) return undefined;
  if (!/^0x/i.test(b)) return String(next).padStart(b.startsWith('0') ? b.length : 0, '0');
  const digits = next.toString(16).padStart(b.length - 2, '0');
  return b.slice(0, 2) + (/[A-F]/.test(a + b) ? digits.toUpperCase() : digits);
}

/** Names that were first mentioned side by side are most often used in that order. */
function nextDeclared(outline: Outline, first: number, second: number): string | undefined {
  const a = outline.spellings.placesOf(outline.ids[first])[0] as number;
  const b = outline.spellings.placesOf(outline.ids[second])[0] as number;
  const LONGEST_STEP = 6;
  if (a === first || b === second || Math.abs(b - a) > LONGEST_STEP) return undefined;
  const next = echoOf(outline, b, b - a);
  const isName = next !== NOWHERE && outline.token(next).kind === 'identifier';
  return isName ? outline.text(next) : undefined;
}
