/** Finds, in the other files of the repository, the code that a new block was pasted from. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { spanOfTokens, type Token } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { occurrencesIn } from '../c/word-index.js';
import type { View } from '../macros/view.js';
import { filesAt, pathsMentioningRare } from '../project/index.js';
import { Outline } from './outline.js';
import { isValue } from './spellings.js';

export interface Original {
  file: CFile;
  unit: Unit;
  /** The share of the block's names and literals that stand in it too. */
  likeness: number;
}

const FEWEST_TOKENS = 30;
const MOST_NAMES = 16;
/** A name that more files have says little about where a block came from. */
const MOST_FILES_PER_NAME = 200;
const FILES_READ = 4;
const UNITS_PER_FILE = 2;
const LEAST_COVERAGE = 0.7;
const LEAST_LIKENESS = 0.4;
/** A change that adds a whole library would otherwise search for each of its functions. */
const MOST_SEARCHES_PER_FILE = 40;

const searchesOf = memo<View, Map<string, Original | undefined>>(() => new Map());

/** It searches the repository, so ask last, and only for code that the change adds. */
export function originalOf(view: View, block: readonly Token[]): Original | undefined {
  if (block.length < FEWEST_TOKENS) return undefined;
  const searches = searchesOf(view);
  const key = `${spanOfTokens(block).start} ${block.length}`;
  if (!searches.has(key) && searches.size < MOST_SEARCHES_PER_FILE) {
    searches.set(key, search(view, block));
  }
  return searches.get(key);
}

function search(view: View, block: readonly Token[]): Original | undefined {
  const names = namesIn(block);
  const isOther = (path: string): boolean => path !== view.file.path;
  const paths = mostTelling(FILES_READ, names, (name) =>
    pathsMentioningRare(view, name, MOST_FILES_PER_NAME).atLeast.filter(isOther),
  );
  const found = filesAt(view, paths).atLeast.flatMap((file) => {
    const unitsWith = (name: string): Unit[] =>
      occurrencesIn(file, name).flatMap((offset) => file.unitAt(offset) ?? []);
    return mostTelling(UNITS_PER_FILE, names, unitsWith).flatMap(
      (unit) => asOriginal(file, unit, block) ?? [],
    );
  });
  return found.sort((a, b) => b.likeness - a.likeness)[0];
}

/** Long names are the rare ones. */
function namesIn(block: readonly Token[]): string[] {
  const names = new Set(block.filter(({ kind }) => kind === 'identifier').map(({ text }) => text));
  return [...names].sort((a, b) => b.length - a.length).slice(0, MOST_NAMES);
}

/** The places that hold most of the names. A name that few places have counts for more. */
function mostTelling<Holder>(
  count: number,
  names: readonly string[],
  placesWith: (name: string) => readonly Holder[],
): Holder[] {
  const weights = new Map<Holder, number>();
  for (const name of names) {
    const places = new Set(placesWith(name));
    const weight = 1 / Math.log2(places.size + 1);
    for (const place of places) weights.set(place, (weights.get(place) ?? 0) + weight);
  }
  const ranked = [...weights].sort(([, a], [, b]) => b - a);
  return ranked.slice(0, count).map(([place]) => place);
}

/** Most of a copy stands in rows of a shape that its original has. */
function asOriginal(file: CFile, unit: Unit, block: readonly Token[]): Original | undefined {
  const texts = new Set(unit.tokens.map(({ text }) => text));
  const values = block.filter(isValue);
  const likeness = values.filter(({ text }) => texts.has(text)).length / values.length;
  if (likeness < LEAST_LIKENESS) return undefined;
  const { rows, firstOwnRow } = Outline.ofCopy(unit.tokens, block);
  const shapes = new Set(rows.slice(0, firstOwnRow).map(({ shape }) => shape));
  const own = rows.slice(firstOwnRow);
  const lengthOf = (some: typeof own): number =>
    some.reduce((sum, row) => sum + row.to - row.from, 0);
  const covered = own.filter(({ shape }) => shapes.has(shape));
  return lengthOf(covered) >= LEAST_COVERAGE * lengthOf(own) ? { file, unit, likeness } : undefined;
}
