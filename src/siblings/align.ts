/** The aligner: which name or literal of one place stands where which of another does. */
import { NOWHERE, type Outline } from './outline.js';
import type { Row } from './rows.js';
import { Shape } from './spellings.js';

/** In tokens, on each side of a place. */
const REACH = 64;
const MOST_GAPS = 2;

/** Places in an outline. */
export interface Pair {
  copy: number;
  original: number;
}

export class Pairing {
  /** How many names and literals differ. Their places come first in the two lists. */
  changes = 0;
  readonly copies: number[] = [];
  readonly originals: number[] = [];
  /** How often the two could not be lined up token for token. */
  gaps = 0;

  constructor(private readonly outline: Outline) {}

  get changed(): Pair[] {
    const pairs: Pair[] = [];
    for (let index = 0; index < this.changes; index++) pairs.push(this.change(index));
    return pairs;
  }

  change(index: number): Pair {
    return { copy: this.copies[index] as number, original: this.originals[index] as number };
  }

  clear(): this {
    this.changes = this.gaps = 0;
    return this;
  }

  /** Lines up the rows of two places, from those places outwards. Neither passes the other. */
  addAround(copy: number, original: number): this {
    const { rows, rowIndexes } = this.outline;
    const mine = rows[rowIndexes[copy] as number] as Row;
    const theirs = rows[rowIndexes[original] as number] as Row;
    const isLater = copy > original;
    const myLeft = Math.max(mine.from - 1, copy - REACH, isLater ? original : NOWHERE);
    const theirLeft = Math.max(theirs.from - 1, original - REACH, isLater ? NOWHERE : copy);
    this.walk(copy - 1, myLeft, original - 1, theirLeft, -1);
    const myRight = Math.min(isLater ? mine.to : Math.min(mine.to, original), copy + REACH);
    const theirRight = Math.min(isLater ? Math.min(theirs.to, copy) : theirs.to, original + REACH);
    this.walk(copy + 1, myRight, original + 1, theirRight, 1);
    return this;
  }

  addRows(copy: Row, original: Row): this {
    const { shapes } = this.outline;
    if (shapes[copy.from] === shapes[original.from]) {
      const copyEnd = Math.min(copy.to, copy.from + REACH);
      const originalEnd = Math.min(original.to, original.from + REACH);
      this.walk(copy.from, copyEnd, original.from, originalEnd, 1);
    } else {
      this.gaps++;
    }
    return this;
  }

  /** Where the two differ in shape, it goes on from the end of that argument or operand. */
  private walk(mine: number, myEnd: number, theirs: number, theirEnd: number, step: 1 | -1): void {
    const { ids, shapes } = this.outline;
    for (let gaps = 0; mine !== myEnd && theirs !== theirEnd; mine += step, theirs += step) {
      if (ids[mine] === ids[theirs]) continue;
      const shape = shapes[mine];
      if (shape === shapes[theirs]) {
        if (shape === Shape.value) this.add(mine, theirs);
        continue;
      }
      this.gaps++;
      const myStop = this.endOfOperand(mine, myEnd, step);
      const theirStop = this.endOfOperand(theirs, theirEnd, step);
      const room = Math.min(Math.abs(myStop - mine), Math.abs(theirStop - theirs));
      for (let back = step; Math.abs(back) <= room; back += step) {
        if (shapes[myStop - back] !== shapes[theirStop - back]) break;
        if (shapes[myStop - back] === Shape.value) this.add(myStop - back, theirStop - back);
      }
      if (myStop === myEnd || theirStop === theirEnd || ++gaps > MOST_GAPS) return;
      // If one list is longer than the other, only what follows it can still be lined up.
      const isLevel = shapes[myStop] === shapes[theirStop];
      mine = isLevel ? myStop : this.endOfList(myStop, myEnd, step);
      theirs = isLevel ? theirStop : this.endOfList(theirStop, theirEnd, step);
      if (mine === myEnd || theirs === theirEnd) return;
    }
  }

  private add(copy: number, original: number): void {
    const { ids } = this.outline;
    if (ids[copy] === ids[original]) return;
    this.copies[this.changes] = copy;
    this.originals[this.changes++] = original;
  }

  private endOfOperand(from: number, end: number, step: number): number {
    const { shapes } = this.outline;
    const inward = step > 0 ? Shape.opener : Shape.closer;
    for (let at = from, depth = 0; at !== end; at += step) {
      const shape = shapes[at];
      if (shape === inward) depth++;
      else if (shape === Shape.separator && depth === 0) return at;
      else if ((shape === Shape.opener || shape === Shape.closer) && depth-- === 0) return at;
    }
    return end;
  }

  private endOfList(from: number, end: number, step: number): number {
    let at = from;
    while (at !== end && this.outline.shapes[at] === Shape.separator) {
      at = this.endOfOperand(at + step, end, step);
    }
    return at;
  }
}
