/** Code as rows of numbered tokens, so that lining up two places costs no work on strings. */
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { isRegisterEntry } from '../c/register-map.js';
import type { Span } from '../c/span.js';
import { NO_TOKEN, type Token } from '../c/token.js';
import type { Word } from '../semantics/words.js';
import { stemsIn, wordsIn } from './renames.js';
import { RowCutter, type Row } from './rows.js';
import { Shape, Spellings } from './spellings.js';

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
  /** For each token, a number that is equal for the same position in rows of one shape. */
  readonly levels: Int32Array;
  /** By id. Most names are never cut up. */
  private readonly words: (readonly Word[] | undefined)[];
  private readonly stems: (readonly string[] | undefined)[];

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
    this.levels = new Int32Array(tokens.length);
    this.words = new Array<undefined>(this.spellings.tokens.length).fill(undefined);
    this.stems = this.words.map(() => undefined);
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
    return this.token(at).text;
  }

  wordsAt(at: number): readonly Word[] {
    return (this.words[this.idAt(at)] ??= wordsIn(this.text(at)));
  }

  stemsAt(at: number): readonly string[] {
    return (this.stems[this.idAt(at)] ??= stemsIn(this.text(at)));
  }

  /** The shape of what stands beside a place in its row. The rarer ones count as one. */
  groupBeside(at: number, step: 1 | -1): number {
    // In `x - origin.left` it is the `-` that stands before `left`.
    while (step < 0 && this.shapes[at - 1] === Shape.member) at -= 2;
    const isInRow = this.rowIndexes[at + step] === this.rowIndexes[at];
    return isInRow ? Math.min(this.shapes[at + step] as number, Shape.other) : NOWHERE;
  }

  idAt(at: number): number {
    return this.ids[at] as number;
  }

  /** How often the name or literal at a place stands in the outline. */
  usesAt(at: number): number {
    return this.spellings.placesOf(this.ids[at]).length;
  }

  /** For how many steps from two places, up to `most`, the tokens have the same shapes. */
  runInStep(at: number, other: number, step: 1 | -1, most: number): number {
    const { shapes } = this;
    let count = 0;
    for (let offset = step; count < most; offset += step, count++) {
      const shape = shapes[at + offset];
      if (shape === undefined || shape !== shapes[other + offset]) break;
    }
    return count;
  }

  rowAt(at: number): Row {
    return this.rows[this.rowIndexes[at] as number] as Row;
  }

  spanOf({ from, to }: Row): Span {
    return { start: this.token(from).start, end: this.token(to - 1).end };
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
    const { rows, shapes, rowIndexes, levels } = this;
    const firsts = new Map<number, number>();
    for (const row of rows) {
      const { index, kind, from, to } = row;
      let hash = kind === 'define' ? 1 : kind === 'section' ? 2 : 0;
      for (let at = from; at < to; at++) {
        hash = (Math.imul(hash, 1_000_003) + (shapes[at] as number) + 1) | 0;
      }
      const key = (to - from) * 2 ** 32 + hash;
      const first = firsts.get(key) ?? from;
      if (first === from) firsts.set(key, from);
      row.shape = first;
      for (let at = from; at < to; at++) {
        rowIndexes[at] = index;
        levels[at] = first + at - from;
      }
      for (let head: Row | undefined = row; head; head = head.head) head.end = to;
    }
  }
}

export const outlineOf = memo((file: CFile): Outline => Outline.ofFile(file));

/** The function, table or macro that a row is part of; at the top of a file, the row itself. */
export function outermost(row: Row): Row {
  return row.top ?? row;
}
