/** Finds, in the other files of the repository, the code that a new block was pasted from. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import type { Span } from '../c/span.js';
import { spanOfTokens, type Token } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { occurrencesIn } from '../c/word-index.js';
import type { View } from '../macros/view.js';
import { filesAt, pathsMentioning } from '../project/index.js';
import { alignBlocks, type BlockAlignment } from './blocks.js';

export interface Original {
  file: CFile;
  unit: Unit;
  /** From the first to the last row that the copy has. */
  span: Span;
  alignment: BlockAlignment;
}

const FEWEST_TOKENS = 30;
const MOST_NAMES = 24;
/** A name that more files have says little about where a block came from. */
const MOST_FILES_PER_NAME = 200;
const FILES_READ = 4;
const UNITS_PER_FILE = 2;
const LEAST_COVERAGE = 0.7;
const LEAST_LIKENESS = 0.35;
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
  const paths = mostTelling(FILES_READ, names, (name) => {
    const others = pathsMentioning(view, [name]).atLeast.filter((path) => path !== view.file.path);
    return others.length > MOST_FILES_PER_NAME ? [] : others;
  });
  const found = filesAt(view, paths).atLeast.flatMap((file) => {
    const unitsWith = (name: string): Unit[] =>
      occurrencesIn(file, name).flatMap((offset) => file.unitAt(offset) ?? []);
    return mostTelling(UNITS_PER_FILE, names, unitsWith).flatMap(
      (unit) => asOriginal(file, unit, block) ?? [],
    );
  });
  return found.sort((a, b) => b.alignment.likeness - a.alignment.likeness)[0];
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

function asOriginal(file: CFile, unit: Unit, block: readonly Token[]): Original | undefined {
  const alignment = alignBlocks(unit.tokens, block);
  if (alignment.coverage < LEAST_COVERAGE || alignment.likeness < LEAST_LIKENESS) return undefined;
  const span = spanOfTokens(alignment.rows.flatMap(({ original }) => original));
  return { file, unit, span, alignment };
}
