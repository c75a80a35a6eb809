/** Which rows of an outline speak of which words. */
import { addTo, memo } from '../c/memo.js';
import { Shape, type Outline } from './outline.js';
import type { Row } from './rows.js';

const NO_ROWS: ReadonlySet<Row> = new Set();

/** For each word, the first place of each name or literal that has it. */
const spellingsOf = memo((outline: Outline): ReadonlyMap<string, number[]> => {
  const spellings = new Map<string, number[]>();
  for (let at = 0; at < outline.ranks.length; at++) {
    if (outline.shapes[at] !== Shape.value || outline.ranks[at] !== 0) continue;
    for (const { text } of outline.wordsAt(at)) addTo(spellings, text, at);
  }
  return spellings;
});

const rowsOf = memo<Outline, Map<string, ReadonlySet<Row>>>(() => new Map());

function rowsWith(outline: Outline, word: string): ReadonlySet<Row> {
  let rows = rowsOf(outline).get(word);
  if (!rows) {
    const spellings = spellingsOf(outline).get(word) ?? [];
    const places = spellings.flatMap((at) => outline.placesLike(at));
    rows = new Set(places.map((at) => outline.rowAt(at)));
    rowsOf(outline).set(word, rows);
  }
  return rows;
}

/** The rows with that one of the words which fewest rows have. */
export function rowsWithRarest(outline: Outline, words: readonly string[]): ReadonlySet<Row> {
  return words.map((word) => rowsWith(outline, word)).sort((a, b) => a.size - b.size)[0] ?? NO_ROWS;
}
