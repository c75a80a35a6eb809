/** Code as rows of numbered tokens, so that lining up two places costs no work on strings. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { isRegisterEntry } from '../c/register-map.js';
import type { Span } from '../c/span.js';
import { NO_TOKEN, type Token } from '../c/token.js';
import type { Word } from '../semantics/words.js';
import { RowCutter, type Row } from './rows.js';
import { Spellings } from './spellings.js';

export const NOWHERE = -1;

export class Outline {
  readonly tokens: readonly Token[];
  readonly rows: readonly Row[];
  readonly spellings: Spellings;
  /** For each token, the number of its spelling, and its `Shape`. */
  readonly ids: Int32Array;
  readonly shapes: Int32Array;
  /** For each token, the index of its row. */
  readonly rowIndexes: Int32Array;
  /** For each row, a number that is equal for rows of one kind whose tokens have the same shapes. */
  readonly rowShapes: Int32Array;
  /** For each token, a number that is equal for the same position in such rows. */
  readonly levels: Int32Array;
  private readonly ends: Int32Array;

  private constructor(
    { tokens, rows }: RowCutter,
    /** The rows before this one are from another file. */
    readonly firstOwnRow = 0,
  ) {
    this.tokens = tokens;
    this.rows = rows;
    this.spellings = new Spellings(tokens);
    this.ids = this.spellings.ids;
    this.shapes = this.spellings.shapes;
    this.rowIndexes = new Int32Array(tokens.length);
    this.rowShapes = new Int32Array(rows.length);
    this.levels = new Int32Array(tokens.length);
    this.ends = new Int32Array(rows.length);
    this.addRows();
  }

  /** The code of a file, with its `#define`s and `#if`s. */
  static ofFile(file: CFile): Outline {
    const cutter = new RowCutter();
    const code = file.tokens;
    let from = 0;
    for (const directive of file.directives) {
      let to = from;
      while (to < code.length && (code[to] as Token).start <= directive.start) to++;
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
    return at >= 0 && at < this.tokens.length ? (this.tokens[at] as Token) : NO_TOKEN;
  }

  text(at: number): string {
    return at >= 0 && at < this.tokens.length ? (this.tokens[at] as Token).text : '';
  }

  wordsAt(at: number): readonly Word[] {
    return this.spellings.wordsOf(this.ids[at] as number);
  }

  stemsAt(at: number): readonly string[] {
    return this.spellings.stemsOf(this.ids[at] as number);
  }

  isMemberAt(at: number): boolean {
    return this.text(at - 1) === '.' || this.text(at - 1) === '->';
  }

  idAt(at: number): number {
    return this.ids[at] as number;
  }

  /** How often the name or literal at a place stands in the outline. */
  usesAt(at: number): number {
    return this.spellings.usesOf(this.ids[at]);
  }

  /** The other places that have the text at a place: at most `reach` on each side. */
  placesNear(at: number, reach: number): number[] {
    return this.spellings.placesOf(this.ids[at], at, reach + 1).filter((place) => place !== at);
  }

  /** For how many steps from two places, up to `most`, the tokens have the same shapes. */
  runInStep(at: number, other: number, step: 1 | -1, most: number): number {
    const { shapes } = this;
    let count = 0;
    while (count < most) {
      const offset = step * (count + 1);
      if (shapes[at + offset] === undefined || shapes[at + offset] !== shapes[other + offset])
        break;
      count++;
    }
    return count;
  }

  rowAt(at: number): Row {
    return this.rows[this.rowIndexes[at] as number] as Row;
  }

  spanOf({ from, to }: Row): Span {
    return { start: this.token(from).start, end: this.token(to - 1).end };
  }

  /** The place just past a row and all that stands under it. */
  endOf(row: Row): number {
    return this.ends[row.index] as number;
  }

  /** The row if others stand under it, or else its head. */
  blockOf(row: Row): Row {
    return this.endOf(row) > row.to ? row : (row.head ?? row);
  }

  haveOneShape(a: Row, b: Row): boolean {
    return this.rowShapes[a.index] === this.rowShapes[b.index];
  }

  /** The rows of two places read the same, but perhaps for the tokens in those places. */
  readAlike(at: number, other: number): boolean {
    const { ids } = this;
    const { from, to } = this.rowAt(at);
    const otherRow = this.rowAt(other);
    const shift = other - at;
    if (otherRow.from !== from + shift || otherRow.to !== to + shift) return false;
    for (let place = from; place < to; place++) {
      if (place !== at && ids[place] !== ids[place + shift]) return false;
    }
    return true;
  }

  /** A row's shape goes by the place at which the first row with that shape starts. */
  private addRows(): void {
    const { rows, shapes, rowIndexes, rowShapes, levels, ends } = this;
    const firsts = new Map<number, number>();
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as Row;
      const { kind, from, to } = row;
      let hash = kind === 'define' ? 1 : kind === 'section' ? 2 : 0;
      for (let at = from; at < to; at++) {
        hash = (Math.imul(hash, 1_000_003) + (shapes[at] as number) + 1) | 0;
      }
      const key = (to - from) * 2 ** 32 + hash;
      const first = firsts.get(key) ?? from;
      if (first === from) firsts.set(key, from);
      rowShapes[index] = first;
      for (let at = from; at < to; at++) {
        rowIndexes[at] = index;
        levels[at] = first + at - from;
      }
      for (let head: Row | undefined = row; head; head = head.head) ends[head.index] = to;
    }
  }
}

export const outlineOf = memo((file: CFile): Outline => Outline.ofFile(file));

/** The function, table or macro that a row is part of; at the top of a file, the row itself. */
export function outermost(row: Row): Row {
  return row.top ?? row;
}
