/** The code around a use that a new definition can affect: its statement, declaration or item. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { firstIndexWhere } from '../c/span.js';
import type { Token } from '../c/token.js';
import type { Unit } from '../c/unit.js';
import { placeInside, type Place } from './differences.js';
import { flatten, isBlock, isGroup, nest, pieceAt, splitItems, splitStatements } from './pieces.js';
import type { Piece, Pieces } from './pieces.js';

export interface Excerpt {
  tokens: readonly Token[];
  place: Place;
  /** The rest of its block. */
  later(): readonly Token[];
}

const nestedUnit = memo((unit: Unit): Pieces => nest(unit.tokens));
const statementsOf = memo(splitStatements);
const itemsOf = memo(splitItems);

export function excerptIn(file: CFile, unit: Unit, offset: number): Excerpt {
  if (!file.hasConditionalIn(unit)) return excerptAt(nestedUnit(unit), offset);
  const compiled = unit.tokens.filter(({ start }) => !file.areExclusive(start, offset));
  return excerptAt(nest(compiled), offset);
}

/** It never goes into parentheses: they may hold the arguments of another macro. */
export function excerptAt(pieces: Pieces, offset: number, place: Place = 'declarations'): Excerpt {
  const endsAfter = ({ token, close }: Piece): boolean => (close ?? token).end > offset;
  const index = firstIndexWhere(pieces, endsAfter);
  const holder = pieceAt(pieces, index);
  if (isGroup(holder, '{'))
    return excerptAt(holder.inside, offset, placeInside(pieces, index, place));

  const parts = (place === 'list' ? itemsOf(pieces) : statementsOf(pieces)).filter(isNotEmpty);
  const own = firstIndexWhere(parts, (part) => endsAfter(pieceAt(part, part.length - 1)));
  const part = parts[own] ?? [];
  const emptied = part.map((piece, at) => (isBlock(part, at) ? { ...piece, inside: [] } : piece));
  return { tokens: flatten(emptied), place, later: () => flatten(parts.slice(own + 1).flat()) };
}

function isNotEmpty(part: Pieces): boolean {
  return part.length > 0;
}
