/** Which rows of an outline speak of which words. */
import { addTo, memo } from '../c/memo.js';
import { lettersOf } from './letters.js';
import type { Outline } from './outline.js';
import { wordsIn } from './renames.js';

/** Indexes of rows. */
export type RowSet = ReadonlySet<number>;

const rowsOf = memo<Outline, Map<string, RowSet>>(() => new Map());

/** A search reads all of a file's spellings. After this many, an index of its words is cheaper. */
const MOST_SEARCHES = 100;

const idsByWord = memo(({ spellings }: Outline): ReadonlyMap<string, number[]> => {
  const ids = new Map<string, number[]>();
  for (let id = 0; id < spellings.tokens.length; id++) {
    for (const { text } of spellings.wordsOf(id)) addTo(ids, text, id);
  }
  return ids;
});

function idsWith(outline: Outline, word: string): readonly number[] {
  if (rowsOf(outline).size >= MOST_SEARCHES) return idsByWord(outline).get(word) ?? [];
  const hasWord = (id: number): boolean =>
    outline.spellings.wordsOf(id).some(({ text }) => text === word);
  return lettersOf(outline).idsWith(word).filter(hasWord);
}

function rowsWith(outline: Outline, word: string): RowSet {
  const known = rowsOf(outline).get(word);
  if (known) return known;
  const { spellings, rowIndexes } = outline;
  const rows = new Set<number>();
  for (const id of idsWith(outline, word)) {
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
