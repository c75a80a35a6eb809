/** Code as rows of numbered tokens, so that lining up two places costs no work on strings. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { isRegisterEntry } from '../c/register-map.js';
import { countBelow, firstIndexWhere, type Span } from '../c/span.js';
import { NO_TOKEN, type Token } from '../c/token.js';
import type { Word } from '../semantics/words.js';
import { wordsIn } from './renames.js';
import { RowCutter, type Row } from './rows.js';

export const NOWHERE = -1;
const NO_PLACES: readonly number[] = [];

/** What a token is to the aligner. Any other keyword or punctuator has a shape of its own. */
export const Shape = { value: 0, opener: 1, closer: 2, separator: 3 } as const;

/** Tokens in one group stand in for one another. The first groups are those of `Shape`. */
const GROUPS = [
  '',
  '( [ {',
  ') ] }',
  ', ; && || ? : = += -= *= /= |= &= ^= <<= >>=',
  '. ->',
  '+ -',
  '++ --',
  '<< >>',
  '< > <= >= == !=',
];
const SHAPES = new Map(GROUPS.flatMap((group, shape) => group.split(' ').map((t) => [t, shape])));

/** A name or a literal: what a rename can change. */
export function isValue({ kind }: Token): boolean {
  return kind === 'identifier' || kind === 'number' || kind === 'string' || kind === 'char';
}

/** All that is known of one spelling. */
export interface Spelling {
  readonly id: number;
  readonly shape: number;
  /** Where it stands, in order; only for values. */
  readonly places: number[];
  words: readonly Word[] | undefined;
}

export class Outline {
  readonly tokens: readonly Token[];
  readonly rows: readonly Row[];
  /** For each token, a number that is equal for equal text. */
  readonly ids: Int32Array;
  readonly shapes: Int32Array;
  /** For each row, a hash of its kind and its tokens' shapes. */
  readonly rowShapes: Int32Array;
  /** For each token, the index of its row. */
  readonly rowIndexes: Int32Array;
  /** For each value, its index among the places with its text. */
  readonly ranks: Int32Array;
  private readonly ends: Int32Array;
  private readonly byText = new Map<string, Spelling>();
  private readonly byId: Spelling[] = [];

  private constructor(
    { tokens, rows }: RowCutter,
    /** The rows before this one are from another file. */
    readonly firstOwnRow = 0,
  ) {
    this.tokens = tokens;
    this.rows = rows;
    this.ids = new Int32Array(tokens.length);
    this.shapes = new Int32Array(tokens.length);
    this.rowIndexes = new Int32Array(tokens.length);
    this.ranks = new Int32Array(tokens.length);
    this.rowShapes = new Int32Array(rows.length);
    this.ends = new Int32Array(rows.length);
    for (const row of rows) {
      this.addRow(row);
      for (let head: Row | undefined = row; head; head = head.head) this.ends[head.index] = row.to;
    }
  }

  /** The code of a file, with its `#define`s and `#if`s. */
  static ofFile(file: CFile): Outline {
    const cutter = new RowCutter();
    const code = file.tokens;
    let from = 0;
    for (const directive of file.directives) {
      const to = firstIndexWhere(code, ({ start }) => start > directive.start);
      cutter.addCode(code, from, to);
      if (!isRegisterEntry(file, directive)) cutter.addDirective(directive);
      from = to;
    }
    cutter.addCode(code, from);
    return new Outline(cutter);
  }

  /** A block from another file, then the block that was pasted from it. */
  static ofCopy(original: readonly Token[], copy: readonly Token[]): Outline {
    const cutter = new RowCutter();
    cutter.addCode(original);
    const firstOwnRow = cutter.rows.length;
    cutter.addCode(copy);
    return new Outline(cutter, firstOwnRow);
  }

  token(at: number): Token {
    return this.tokens[at] ?? NO_TOKEN;
  }

  text(at: number): string {
    return (this.tokens[at] ?? NO_TOKEN).text;
  }

  wordsAt(at: number): readonly Word[] {
    const spelling = this.byId[this.ids[at] as number] as Spelling;
    return (spelling.words ??= wordsIn(this.text(at)));
  }

  rowAt(at: number): Row {
    return this.rows[this.rowIndexes[at] as number] as Row;
  }

  spanOf({ from, to }: Row): Span {
    return { start: this.token(from).start, end: this.token(to - 1).end };
  }

  /** Where a name or literal stands, in order. */
  placesOf(text: string): readonly number[] {
    return this.byText.get(text)?.places ?? NO_PLACES;
  }

  /** The same for the text that stands at a place. */
  placesLike(at: number): readonly number[] {
    return (this.byId[this.ids[at] as number] as Spelling).places;
  }

  /** The places of a text from one place up to another. */
  placesBetween(text: string, from: number, to: number): readonly number[] {
    const places = this.placesOf(text);
    return places.slice(countBelow(places, from), countBelow(places, to));
  }

  countBetween(text: string, from: number, to: number): number {
    const places = this.placesOf(text);
    return Math.max(countBelow(places, to) - countBelow(places, from), 0);
  }

  /** The place just past a row and all that stands under it. */
  endOf(row: Row): number {
    return this.ends[row.index] as number;
  }

  haveOneShape(a: Row, b: Row): boolean {
    return this.rowShapes[a.index] === this.rowShapes[b.index] && a.to - a.from === b.to - b.from;
  }

  private addRow({ kind, index, from, to }: Row): void {
    let hash = Number(kind === 'define') + 2 * Number(kind === 'section');
    for (let at = from; at < to; at++) {
      const { id, shape, places } = this.spellingOf(this.tokens[at] as Token);
      if (shape === Shape.value) this.ranks[at] = places.push(at) - 1;
      this.ids[at] = id;
      this.shapes[at] = shape;
      this.rowIndexes[at] = index;
      hash = (Math.imul(hash, 1_000_003) + shape + 1) | 0;
    }
    this.rowShapes[index] = hash;
  }

  private spellingOf(token: Token): Spelling {
    let spelling = this.byText.get(token.text);
    if (!spelling) {
      const id = this.byId.length;
      const shape = isValue(token) ? Shape.value : (SHAPES.get(token.text) ?? GROUPS.length + id);
      spelling = { id, shape, places: [], words: undefined };
      this.byText.set(token.text, spelling);
      this.byId.push(spelling);
    }
    return spelling;
  }
}

export const outlineOf = memo((file: CFile): Outline => Outline.ofFile(file));

/** The function, table or macro that a row is part of; at the top of a file, the row itself. */
export function outermost(row: Row): Row {
  let outer = row;
  while (outer.head) outer = outer.head;
  return outer;
}
