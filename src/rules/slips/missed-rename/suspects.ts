/**
 * Lines up two rows of a series, works out what was renamed between them, and finds the one token
 * that still has the old word. Most such tokens are meant: the detectors ask for more evidence.
 */
import { addTo } from '../../../c/memo.js';
import type { Token } from '../../../c/token.js';
import { lengthOf, tokenOf, type Passage } from './runs.js';
import { isVariable, type Series } from './series.js';
import {
  carries,
  differingLetters,
  isKnownPair,
  impliedBy,
  renameBetween,
  renamed,
  reversed,
  wordsOf,
  type Rename,
} from './words.js';

export interface Suspect {
  kind: Series['kind'];
  original: Passage;
  copy: Passage;
  /** Up to a few other rows on each side of the two. */
  others: Passage[];
  /** Where the stale token stands in each row. */
  column: number;
  stale: Token;
  predicted: string;
  rename: Rename;
  /** The columns in which the rename was made. */
  renamedAt: number[];
  /** The very same name was replaced elsewhere in the copy, not just a word of it. */
  exact: boolean;
  /** How many other renames set the two rows apart. */
  otherRenames: number;
}

const MOST_RENAMES = 5;
const OTHERS_EACH_SIDE = 4;
const FARTHEST_TWIN = 24;

export function suspectsIn(series: Series): Suspect[] {
  if (series.rows.every((row) => lengthOf(row) === 1)) return [];
  return pairsIn(series.rows).flatMap(([first, second]) => compare(series, first, second));
}

/** Neighbours, and rows that share a token which no other row has in that column. */
function pairsIn(rows: readonly Passage[]): [number, number][] {
  const pairs = rows.slice(1).map((_, index): [number, number] => [index, index + 1]);
  const [model] = rows;
  if (!model || rows.length < 3) return pairs;
  const twins = new Set<number>();
  for (let column = 0; column < lengthOf(model); column++) {
    const { kind, text } = tokenOf(model, column);
    if (kind !== 'identifier' && kind !== 'string') continue;
    if (rows.every((row) => tokenOf(row, column).text === text)) continue;
    const holders = new Map<string, number[]>();
    rows.forEach((row, index) => addTo(holders, tokenOf(row, column).text, index));
    for (const [first = 0, second = 0, third] of holders.values()) {
      const gap = second - first;
      const key = first * rows.length + second;
      if (third !== undefined || gap < 2 || gap > FARTHEST_TWIN || twins.has(key)) continue;
      twins.add(key);
      pairs.push([first, second]);
    }
  }
  return pairs;
}

interface Change {
  rename: Rename;
  columns: number[];
}

function compare(series: Series, first: number, second: number): Suspect[] {
  const { rows } = series;
  const a = rows[first] as Passage;
  const b = rows[second] as Passage;
  const kept: number[] = [];
  const changed: number[] = [];
  if (lengthOf(a) !== lengthOf(b)) return [];
  for (let column = 0; column < lengthOf(a); column++) {
    const token = tokenOf(a, column);
    const isSame = token.text === tokenOf(b, column).text;
    if (isVariable(token)) (isSame ? kept : changed).push(column);
    else if (!isSame) return [];
  }
  const letters = changed.length > 0 ? lettersIn(a, kept) : '';
  const shows = (column: number): boolean =>
    mayShowRename(letters, tokenOf(a, column), tokenOf(b, column));
  if (!letters || !changed.some(shows)) return [];
  const changes = changesIn(a, b, changed);
  const suspects: Suspect[] = [];
  for (const { rename, columns } of changes) {
    const consider = (original: Passage, copy: Passage, way: Rename): void => {
      if (!letters.includes(wordsOf(way.from)[0]?.text ?? '')) return;
      const found = staleIn(original, copy, kept, { rename: way, columns });
      if (!found) return;
      const others = othersAround(rows, first, second);
      const rest = { rename: way, renamedAt: columns, otherRenames: changes.length - 1 };
      suspects.push({ kind: series.kind, original, copy, others, ...found, ...rest });
    };
    for (const each of [rename, ...impliedBy(rename)]) {
      consider(a, b, each);
      consider(b, a, reversed(each));
    }
  }
  return suspects;
}

/** The tokens that could be stale, in lower case. Testing by letters is quicker than by words. */
function lettersIn(row: Passage, kept: readonly number[]): string {
  let letters = '';
  for (const column of kept) {
    const { kind, text } = tokenOf(row, column);
    if (kind !== 'number' || tokenOf(row, column - 1).text === '[') letters += ` ${text}`;
  }
  return letters.toLowerCase();
}

function mayShowRename(letters: string, a: Token, b: Token): boolean {
  const [from, to] = differingLetters(a.text, b.text);
  return letters.includes(from) || letters.includes(to) || isKnownPair({ from, to });
}

/** None if the rows differ too much for one to be a copy of the other. */
function changesIn(a: Passage, b: Passage, columns: readonly number[]): Change[] {
  const changes: Change[] = [];
  for (const column of columns) {
    const [before, after] = [tokenOf(a, column), tokenOf(b, column)];
    const areNumbers = before.kind === 'number' && after.kind === 'number';
    const rename = areNumbers
      ? { from: before.text, to: after.text }
      : renameBetween(before.text, after.text);
    const known = changes.find(
      (each) => each.rename.from === rename.from && each.rename.to === rename.to,
    );
    if (known) known.columns.push(column);
    else if (changes.push({ rename, columns: [column] }) > MOST_RENAMES) return [];
  }
  return changes;
}

function staleIn(
  original: Passage,
  copy: Passage,
  kept: readonly number[],
  { rename, columns }: Change,
): Pick<Suspect, 'column' | 'stale' | 'predicted' | 'exact'> | undefined {
  const renamedFrom = (text: string): number | undefined =>
    columns.find((column) => tokenOf(original, column).text === text);
  let found: number | undefined;
  for (const column of kept) {
    const { text } = tokenOf(copy, column);
    if (renamedFrom(text) === undefined && !carries(text, rename)) continue;
    if (found !== undefined) return undefined;
    found = column;
  }
  if (found === undefined) return undefined;
  const stale = tokenOf(copy, found);
  const twin = renamedFrom(stale.text);
  const exact = twin !== undefined;
  const predicted = exact ? tokenOf(copy, twin).text : renamed(stale.text, rename);
  return predicted ? { column: found, stale, predicted, exact } : undefined;
}

function othersAround(rows: readonly Passage[], first: number, second: number): Passage[] {
  const near = (index: number): Passage[] =>
    rows.slice(Math.max(index - OTHERS_EACH_SIDE, 0), index + OTHERS_EACH_SIDE + 1);
  const distinct = new Set([...near(first), ...near(second)]);
  return [...distinct].filter((row) => row !== rows[first] && row !== rows[second]);
}
