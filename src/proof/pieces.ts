/** Tokens nested by their brackets, and cut at `;` and `,`. No grammar is needed for that. */
import { matchBrackets } from '../c/brackets.js';
import { TAG_KEYWORDS } from '../c/keywords.js';
import { NO_TOKEN, tokenAt, words, type Token } from '../c/token.js';

/** A token, or a pair of brackets with all that lies between them. */
export interface Piece {
  /** The token, or the opening bracket. */
  readonly token: Token;
  readonly close?: Token;
  readonly inside: readonly Piece[];
  /** Equal for equal tokens. The strings that `#` made are all alike: they are compared apart. */
  readonly text: string;
}

export type Pieces = readonly Piece[];

const NONE: Pieces = [];
const NO_PIECE: Piece = { token: NO_TOKEN, inside: NONE, text: '' };
const HEAD_KEYWORDS = words('if for while switch');
const BEFORE_BLOCK = new Set(['', 'else', 'do', ':', ';']);

export function nest(tokens: readonly Token[]): Piece[] {
  const partners = matchBrackets(tokens);
  const read = (from: number, to: number): Piece[] => {
    const pieces: Piece[] = [];
    for (let index = from; index < to; index++) {
      const token = tokenAt(tokens, index);
      const end = partners[index] ?? -1;
      if (end < index) {
        pieces.push({ token, inside: NONE, text: isStringified(token) ? '""' : token.text });
        continue;
      }
      const inside = read(index + 1, end);
      const close = tokenAt(tokens, end);
      pieces.push({ token, close, inside, text: token.text + textOf(inside) + close.text });
      index = end;
    }
    return pieces;
  };
  return read(0, tokens.length);
}

function isStringified(token: Token): boolean {
  return 'madeBy' in token && token.madeBy === '#';
}

export function flatten(pieces: Pieces, tokens: Token[] = []): Token[] {
  for (const { token, inside, close } of pieces) {
    tokens.push(token);
    if (close) flatten(inside, tokens).push(close);
  }
  return tokens;
}

export function textOf(pieces: Pieces): string {
  return pieces.map(({ text }) => text).join(' ');
}

export function pieceAt(pieces: Pieces, index: number): Piece {
  return pieces[index] ?? NO_PIECE;
}

export function isGroup(piece: Piece, opener: '(' | '[' | '{'): boolean {
  return piece.close !== undefined && piece.token.text === opener;
}

type PlacedGroup = [group: Piece, index: number, list: Pieces];

/** Each bracketed group at any depth, with the list that it stands in. */
export function groupsIn(pieces: Pieces, groups: PlacedGroup[] = []): PlacedGroup[] {
  pieces.forEach((piece, index) => {
    if (!piece.close) return;
    groups.push([piece, index, pieces]);
    groupsIn(piece.inside, groups);
  });
  return groups;
}

/** The `struct`, `union` or `enum` whose body the group at `index` is, if any. */
export function tagBefore(pieces: Pieces, index: number): string | undefined {
  const previous = pieceAt(pieces, index - 1);
  const tag = previous.token.kind === 'identifier' ? pieceAt(pieces, index - 2) : previous;
  return TAG_KEYWORDS.has(tag.text) ? tag.text : undefined;
}

/** Whether the group at `index` is the `(…)` of an `if`, a loop or a `switch`. */
export function isCondition(pieces: Pieces, index: number): boolean {
  return isGroup(pieceAt(pieces, index), '(') && HEAD_KEYWORDS.has(pieceAt(pieces, index - 1).text);
}

/** Braces that hold statements, as against an initializer or the body of a struct. */
export function isBlock(pieces: Pieces, index: number): boolean {
  if (!isGroup(pieceAt(pieces, index), '{') || tagBefore(pieces, index)) return false;
  const previous = pieceAt(pieces, index - 1);
  if (isGroup(previous, '(')) {
    return isCondition(pieces, index - 1) || pieceAt(pieces, index - 2).token.kind === 'identifier';
  }
  const followsWord = previous.token.kind === 'identifier';
  return followsWord || isGroup(previous, '{') || BEFORE_BLOCK.has(previous.text);
}

/** An `if` stays with its `else`, and a `do` with its `while`. */
export function splitStatements(pieces: Pieces): Pieces[] {
  let openLoops = 0;
  return splitAfter(pieces, ({ text }, index) => {
    if (text === 'do') openLoops++;
    if (text === '{' || text === '}') return true;
    if (text !== ';' && !isBlock(pieces, index)) return false;
    const next = pieceAt(pieces, index + 1).text;
    if (next !== 'while' || openLoops === 0) return next !== 'else';
    openLoops--;
    return false;
  });
}

/** Without the commas. */
export function splitItems(pieces: Pieces): Pieces[] {
  const items = splitAfter(pieces, ({ text }) => text === ',');
  return items.map((item) => item.filter(({ text }) => text !== ','));
}

function splitAfter(pieces: Pieces, ends: (piece: Piece, index: number) => boolean): Pieces[] {
  const parts: Pieces[] = [];
  let from = 0;
  pieces.forEach((piece, index) => {
    if (!ends(piece, index) && index < pieces.length - 1) return;
    parts.push(pieces.slice(from, index + 1));
    from = index + 1;
  });
  return parts;
}
