/**
 * Spells both sides of a difference for tree-sitter. Names are numbered, so that uses of one shape
 * give one text, and brackets that the rewrite leaves alone are folded to a name. tree-sitter knows
 * no typedefs, so each `(…)` is spelled as plainly a type or plainly a value.
 */
import { ASM_KEYWORDS, ATTRIBUTE_KEYWORDS, SIZE_KEYWORDS } from '../c/keywords.js';
import { SPECIFIER_KEYWORDS, TYPEOF_KEYWORDS } from '../c/keywords.js';
import type { Token } from '../c/token.js';
import { flatten, groupsIn, isCondition, isGroup, pieceAt } from './pieces.js';
import type { Piece, Pieces } from './pieces.js';

/** Keywords that tree-sitter lacks, as ones that stand in the same places. */
const STAND_INS: [RegExp, string][] = [
  [/^(_Bool|bool|__int128|__auto_type)$/, 'int'],
  [/^(_Complex|__signed__)$/, 'signed'],
  [/^__(const|volatile|restrict)(__)?$/, '$1'],
  [/^__extension__$/, ''],
];

export class NumberedSpelling {
  readonly before: string;
  readonly after: string;
  /** What each numbered name stands for. */
  private readonly symbols: Piece[] = [];
  private readonly numbers = new Map<string, string>();
  /** For each group's key, how many more times it stands after than before. */
  private readonly surplus = new Map<string, number>();
  private readonly casts = new Set<string>();

  constructor(
    before: Pieces,
    after: Pieces,
    private readonly isType: (name: string) => boolean,
  ) {
    this.survey(before, -1);
    this.survey(after, 1);
    this.before = this.spell(before);
    this.after = this.spell(after);
  }

  /** The names in the source that a numbered name stands for. */
  namesOf(symbol: string): string[] {
    const piece = this.symbols[Number(symbol.replace(/\D/g, ''))];
    const tokens = piece ? flatten([piece]) : [];
    return tokens.filter(({ kind }) => kind === 'identifier').map(({ text }) => text);
  }

  private survey(side: Pieces, weight: number): void {
    for (const { group, index, list: pieces } of groupsIn(side)) {
      const { key } = group;
      this.surplus.set(key, (this.surplus.get(key) ?? 0) + weight);
      // A lost `;` can make anything look like a cast, so only the old code is believed.
      if (weight > 0 || !startsOperand(pieces, index)) continue;
      // In `(a)(b)c`, both are casts.
      let end = index + 1;
      while (isGroup(pieceAt(pieces, end), '(')) end++;
      if (!isCastOf(pieceAt(pieces, end))) continue;
      for (const cast of pieces.slice(index, end)) this.casts.add(cast.key);
    }
  }

  private spell(pieces: Pieces): string {
    return pieces.map((_, index) => this.spellPiece(pieces, index)).join(' ');
  }

  private spellPiece(pieces: Pieces, index: number): string {
    const piece = pieceAt(pieces, index);
    const next = pieceAt(pieces, index + 1);
    if (isAnnotation(piece, next)) return this.isFolded(next) ? '' : piece.text;
    if (!piece.close) return this.spellToken(piece, next);
    if (isGroup(piece, '(')) return this.spellParentheses(pieces, index);
    if (!this.isFolded(piece))
      return `${piece.token.text} ${this.spell(piece.inside)} ${piece.close.text}`;
    return isGroup(piece, '{') ? `{ /*${this.symbol(piece)}*/ }` : `[${this.symbol(piece)}]`;
  }

  private spellToken(piece: Piece, next: Piece): string {
    const { kind, text } = piece.token;
    if (kind === 'string') return `"${this.symbol(piece)}"`;
    if (kind === 'char' || kind === 'number') {
      return /^\d{1,9}$/.test(text) ? text : `${this.symbol(piece).slice(1)}.0`;
    }
    if (kind === 'keyword') return spellKeyword(text);
    if (kind !== 'identifier') return text;
    if (/offsetof$/.test(text) && next.close && !this.isFolded(next)) return 'offsetof';
    // `a * b;` would be taken for a declaration.
    const isFactor = next.text === '*' && this.surplus.has(`(${text})`) && !this.isType(text);
    return isFactor && !this.casts.has(`(${text})`)
      ? `((${this.symbol(piece)}))`
      : this.symbol(piece);
  }

  private spellParentheses(pieces: Pieces, index: number): string {
    const group = pieceAt(pieces, index);
    const owner = pieceAt(pieces, index - 1);
    const isFolded = this.isFolded(group);
    const inside = (): string => (isFolded ? this.symbol(group) : this.spell(group.inside));
    if (isAnnotation(owner, group)) return isFolded ? '' : `(${inside()})`;
    if (TYPEOF_KEYWORDS.has(owner.text)) return `(${inside()}) int`;
    if (owner.text === 'for' && isFolded) return `(${inside()};;)`;
    if (followsAsm(pieces, index) && isFolded) return `("${inside()}")`;
    if (group.key === '(0)' || isCondition(pieces, index))
      return `(${group.key === '(0)' ? 0 : inside()})`;
    if (!this.isOperand(pieces, index)) return `(${inside()})`;
    if (this.isTypeName(pieces, index)) {
      if (SIZE_KEYWORDS.has(owner.text)) return `((${this.symbol(group)}))`;
      return isFolded || group.inside.length === 1
        ? `(struct ${this.symbol(group)})`
        : `(${inside()})`;
    }
    // A name in one pair of parentheses could be a type. With a star it is a declarator too.
    if (group.inside.length === 1) return `((${this.spell(group.inside)}))`;
    return isFolded ? `(*${inside()})` : `(${inside()})`;
  }

  /** As against the arguments of a call. */
  private isOperand(pieces: Pieces, index: number): boolean {
    if (startsOperand(pieces, index)) return true;
    const previous = pieceAt(pieces, index - 1);
    return (
      isGroup(previous, '(') &&
      this.isOperand(pieces, index - 1) &&
      this.isTypeName(pieces, index - 1)
    );
  }

  private isTypeName(pieces: Pieces, index: number): boolean {
    const { key, inside } = pieceAt(pieces, index);
    const { token } = pieceAt(inside, 0);
    if (this.casts.has(key) || SPECIFIER_KEYWORDS.has(token.text)) return true;
    if (token.kind !== 'identifier') return false;
    if (inside.length > 1) return inside.at(-1)?.text === '*';
    const isAmbiguous = /^([(*&+[-]|\+\+|--)$/.test(pieceAt(pieces, index + 1).token.text);
    return isAmbiguous && this.isType(token.text);
  }

  /** Where a jump binds must stay in sight. */
  private isFolded({ key }: Piece): boolean {
    return this.surplus.get(key) === 0 && !/[{ ](break|continue) ;/.test(key);
  }

  private symbol(piece: Piece): string {
    const { key } = piece;
    let symbol = this.numbers.get(key);
    if (!symbol) this.numbers.set(key, (symbol = `n${this.symbols.push(piece) - 1}`));
    return symbol;
  }
}

function spellKeyword(text: string): string {
  if (TYPEOF_KEYWORDS.has(text)) return '_Alignas';
  if (SIZE_KEYWORDS.has(text)) return 'sizeof';
  const standIn = STAND_INS.find(([pattern]) => pattern.test(text));
  return standIn ? text.replace(...standIn) : text;
}

function isAnnotation({ text }: Piece, next: Piece): boolean {
  return isGroup(next, '(') && (ATTRIBUTE_KEYWORDS.has(text) || text === '_Pragma');
}

function followsAsm(pieces: Pieces, index: number): boolean {
  let at = index - 1;
  while (/^_*(volatile|inline|goto)_*$/.test(pieceAt(pieces, at).text)) at--;
  return ASM_KEYWORDS.has(pieceAt(pieces, at).text);
}

/** Whether the `(…)` at `index` belongs to nothing before it. */
function startsOperand(pieces: Pieces, index: number): boolean {
  if (!isGroup(pieceAt(pieces, index), '(')) return false;
  const { token, close, text } = pieceAt(pieces, index - 1);
  if (close) return token.text === '{' || isCondition(pieces, index - 1);
  if (token.kind !== 'keyword') return token.kind === 'punctuator' || text === '';
  return /^(return|else|do|case|__extension__)$/.test(text) || SIZE_KEYWORDS.has(text);
}

/** Only a cast can stand before it. */
function isCastOf({ token }: { token: Token }): boolean {
  if (token.kind === 'punctuator') return /^[{~!]$/.test(token.text);
  return token.kind === 'keyword' ? SIZE_KEYWORDS.has(token.text) : token.text !== '';
}
