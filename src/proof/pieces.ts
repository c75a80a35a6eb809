/** Tokens nested by their brackets, and cut at `;` and `,`. No grammar is needed for that. */
import { matchBrackets } from '../c/brackets.js';
import { TAG_KEYWORDS } from '../c/keywords.js';
import { NO_TOKEN, words, type Token } from '../c/token.js';
import { originOf } from '../macros/expanded-token.js';

export type Pieces = readonly Piece[];

const NONE: Pieces = [];
const HEAD_KEYWORDS = words('if for while switch');
const BEFORE_BLOCK = new Set(['', 'else', 'do', ':', ';']);

/** A token, or a pair of brackets with all that lies between them. Most groups are never opened. */
export class Piece {
  /** The token, or the opening bracket. */
  readonly token: Token;
  readonly close: Token | undefined;
  /** A token's `comparedText`. All groups have one text, which is no token's. */
  readonly text: string;
  private opened: Pieces | undefined = undefined;
  private knownKey: string | undefined = undefined;

  /** `partners` pairs the brackets of `tokens`. */
  constructor(
    readonly tokens: readonly Token[],
    private readonly partners: readonly number[],
    readonly from: number,
    readonly to: number,
  ) {
    this.token = tokens[from] as Token;
    this.close = to - from > 1 ? tokens[to - 1] : undefined;
    this.text = this.close ? '(…)' : comparedText(this.token);
  }

  get inside(): Pieces {
    if (!this.close) return NONE;
    return (this.opened ??= read(this.tokens, this.partners, this.from + 1, this.to - 1));
  }

  /** Equal for equal tokens. */
  get key(): string {
    if (!this.close) return this.text;
    if (this.knownKey === undefined) {
      const inside = this.inside.map(({ key }) => key).join(' ');
      this.knownKey = this.token.text + inside + this.close.text;
    }
    return this.knownKey;
  }
}

const NO_PIECE = new Piece([NO_TOKEN], [], 0, 1);

export function nest(tokens: readonly Token[]): Piece[] {
  return read(tokens, matchBrackets(tokens), 0, tokens.length);
}

function read(
  tokens: readonly Token[],
  partners: readonly number[],
  from: number,
  to: number,
): Piece[] {
  const pieces: Piece[] = [];
  for (let index = from; index < to;) {
    const end = Math.max(partners[index] as number, index) + 1;
    pieces.push(new Piece(tokens, partners, index, end));
    index = end;
  }
  return pieces;
}

/** The strings that `#` made are all alike: they are compared apart. */
function comparedText(token: Token): string {
  return token.kind === 'string' && originOf(token).madeBy === '#' ? '""' : token.text;
}

/** Some tokens in a row. */
export type TokenRun = Pick<Piece, 'tokens' | 'from' | 'to'>;

/** They would have equal keys. */
export function areAlike(a: TokenRun, b: TokenRun): boolean {
  if (a.to - a.from !== b.to - b.from) return false;
  for (let index = a.from, other = b.from; index < a.to; index++, other++) {
    const x = a.tokens[index] as Token;
    const y = b.tokens[other] as Token;
    const isSame = x.kind === 'string' ? comparedText(x) === comparedText(y) : x.text === y.text;
    if (!isSame) return false;
  }
  return true;
}

export function flatten(pieces: Pieces): Token[] {
  const flat: Token[] = [];
  for (const { tokens, from, to } of pieces) {
    for (let index = from; index < to; index++) flat.push(tokens[index] as Token);
  }
  return flat;
}

export function pieceAt(pieces: Pieces, index: number): Piece {
  return index >= 0 && index < pieces.length ? (pieces[index] as Piece) : NO_PIECE;
}

export function isGroup(piece: Piece, opener: '(' | '[' | '{'): boolean {
  return piece.close !== undefined && piece.token.text === opener;
}

interface PlacedGroup {
  group: Piece;
  index: number;
  list: Pieces;
}

/** Each bracketed group at any depth, with the list that it stands in. */
export function groupsIn(pieces: Pieces, groups: PlacedGroup[] = []): PlacedGroup[] {
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    if (!piece.close) continue;
    groups.push({ group: piece, index, list: pieces });
    groupsIn(piece.inside, groups);
  }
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
  const endsStatement = ({ text, close }: Piece, index: number): boolean => {
    if (text === 'do') openLoops++;
    if (text === '{' || text === '}') return true;
    if (close ? !isBlock(pieces, index) : text !== ';') return false;
    const next = pieceAt(pieces, index + 1).text;
    if (next !== 'while' || openLoops === 0) return next !== 'else';
    openLoops--;
    return false;
  };
  const statements: Pieces[] = [];
  let from = 0;
  for (let index = 0; index < pieces.length; index++) {
    if (!endsStatement(pieces[index] as Piece, index) && index < pieces.length - 1) continue;
    statements.push(pieces.slice(from, index + 1));
    from = index + 1;
  }
  return statements;
}

/** Without the commas. */
export function splitItems(pieces: Pieces): Pieces[] {
  const items: Pieces[] = [];
  let from = 0;
  for (let index = 0; index < pieces.length; index++) {
    if ((pieces[index] as Piece).text !== ',') continue;
    items.push(pieces.slice(from, index));
    from = index + 1;
  }
  if (from < pieces.length) items.push(pieces.slice(from));
  return items;
}
