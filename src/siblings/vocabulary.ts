/** Which rows of an outline speak of which words. */
import { memo } from '../c/memo.js';
import { lettersOf } from './letters.js';
import type { Outline } from './outline.js';
import { wordsIn } from './renames.js';

/** Indexes of rows. */
export type RowSet = ReadonlySet<number>;

const rowsOf = memo<Outline, Map<string, RowSet>>(() => new Map());

function rowsWith(outline: Outline, word: string): RowSet {
  const known = rowsOf(outline).get(word);
  if (known) return known;
  const { spellings, rowIndexes } = outline;
  const rows = new Set<number>();
  for (const id of lettersOf(outline).idsWith(word)) {
    if (!spellings.wordsOf(id).some(({ text }) => text === word)) continue;
    for (const at of spellings.placesOf(id)) rows.add(rowIndexes[at] as number);
  }
  rowsOf(outline).set(word, rows);
  return rows;
}

/** The rows with the rarest word that `name` has and `other` lacks; if there is none, with `or`. */
export function rowsAbout(outline: Outline, name: string, other: string, or: string): RowSet {
  const others = wordsIn(other);
  const lacking = wordsIn(name).filter((word) => !others.some(({ text }) => text === word.text));
  const [rarest] = lacking
    .map(({ text }) => rowsWith(outline, text))
    .sort((a, b) => a.size - b.size);
  return rarest ?? rowsWith(outline, or);
}
