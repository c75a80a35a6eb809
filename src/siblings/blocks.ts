/** Lines up two whole blocks, either of which may have rows that the other lacks. */
import { diffArrays } from 'diff';
import type { Token } from '../c/token.js';
import { Pairing } from './align.js';
import { Outline } from './outline.js';
import type { Row } from './rows.js';
import { isValue } from './spellings.js';

export interface BlockAlignment {
  /** The names and literals that stand in one place and differ, in the copy's order. */
  changes: { original: Token; copy: Token }[];
  /** The share of the copy's names and literals that have a counterpart, from 0 to 1. */
  coverage: number;
  /** The share that have the very same one. */
  likeness: number;
  /** The rows of the original that the copy has, each with its counterpart. */
  rows: { original: Token[]; copy: Token[] }[];
}

/** Blocks that differ in more rows than this are not copies, and would be slow to line up. */
const MOST_EDITS = 200;

export function alignBlocks(original: readonly Token[], copy: readonly Token[]): BlockAlignment {
  const outline = Outline.ofCopy(original, copy);
  const split = outline.firstOwnRow;
  const pairs = pairRows(outline, outline.rows.slice(0, split), outline.rows.slice(split));
  const pairing = new Pairing(outline);
  for (const [theirs, mine] of pairs) pairing.addRows(mine, theirs);
  const { kept, changed } = pairing;
  const values = copy.filter(isValue).length || 1;
  const tokensOf = ({ from, to }: Row): Token[] => outline.tokens.slice(from, to);
  return {
    changes: changed.map((pair) => ({
      original: outline.token(pair.original),
      copy: outline.token(pair.copy),
    })),
    coverage: (kept.length + changed.length) / values,
    likeness: kept.length / values,
    rows: pairs.map(([theirs, mine]) => ({ original: tokensOf(theirs), copy: tokensOf(mine) })),
  };
}

function pairRows(outline: Outline, original: Row[], copy: Row[]): [Row, Row][] {
  const comparator = (a: Row, b: Row): boolean => outline.haveOneShape(a, b);
  const pairs: [Row, Row][] = [];
  let [theirs, mine] = [0, 0];
  for (const part of diffArrays(original, copy, { comparator, maxEditLength: MOST_EDITS }) ?? []) {
    for (let step = 0; step < part.count && !part.added && !part.removed; step++) {
      pairs.push([original[theirs + step] as Row, copy[mine + step] as Row]);
    }
    if (!part.added) theirs += part.count;
    if (!part.removed) mine += part.count;
  }
  return pairs;
}
