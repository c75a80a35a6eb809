/** The aligner: which name or literal of one place stands where which of another does. */
import { NOWHERE, outermost, Shape, type Outline } from './outline.js';
import type { Row } from './rows.js';

/** In tokens, on each side of a place. */
const REACH = 64;
const MOST_GAPS = 2;
const ROWS_EACH_SIDE = 3;
const MOST_HEADS = 3;

/** Places in an outline. */
export interface Pair {
  copy: number;
  original: number;
}

export class Pairing {
  /** Places in the copy that have the original's text. */
  readonly kept: number[] = [];
  readonly changed: Pair[] = [];
  /** How often the two could not be lined up token for token. */
  gaps = 0;

  constructor(private readonly outline: Outline) {}

  /** Lines up the rows of two places, from those places outwards. */
  addAround(copy: number, original: number): this {
    this.walk(copy, original, -1);
    this.walk(copy, original, 1);
    return this;
  }

  addRows(copy: Row, original: Row): this {
    if (this.outline.shapes[copy.from] === this.outline.shapes[original.from]) {
      this.add(copy.from, original.from);
      this.walk(copy.from, original.from, 1);
    } else {
      this.gaps++;
    }
    return this;
  }

  /** Where the two differ in shape, it goes on from the end of that argument or operand. */
  private walk(copy: number, original: number, step: 1 | -1): void {
    const { shapes } = this.outline;
    const copyEnd = this.endOfWalk(copy, original, step);
    const originalEnd = this.endOfWalk(original, copy, step);
    let mine = copy + step;
    let theirs = original + step;
    for (let gaps = 0; mine !== copyEnd && theirs !== originalEnd; mine += step, theirs += step) {
      if (shapes[mine] === shapes[theirs]) {
        this.add(mine, theirs);
        continue;
      }
      this.gaps++;
      const myStop = this.endOfOperand(mine, copyEnd, step);
      const theirStop = this.endOfOperand(theirs, originalEnd, step);
      const room = Math.min((myStop - mine) * step, (theirStop - theirs) * step);
      for (let back = step; back * step <= room; back += step) {
        if (shapes[myStop - back] !== shapes[theirStop - back]) break;
        this.add(myStop - back, theirStop - back);
      }
      if (myStop === copyEnd || theirStop === originalEnd || ++gaps > MOST_GAPS) return;
      // If one list is longer than the other, only what follows it can still be lined up.
      const isLevel = shapes[myStop] === shapes[theirStop];
      mine = isLevel ? myStop : this.endOfList(myStop, copyEnd, step);
      theirs = isLevel ? theirStop : this.endOfList(theirStop, originalEnd, step);
      if (mine === copyEnd || theirs === originalEnd) return;
    }
  }

  private add(copy: number, original: number): void {
    const { shapes, ids } = this.outline;
    if (shapes[copy] !== Shape.value) return;
    if (ids[copy] === ids[original]) this.kept.push(copy);
    else this.changed.push({ copy, original });
  }

  /** Just outside the row, or at the other place if that comes first. */
  private endOfWalk(from: number, other: number, step: number): number {
    const row = this.outline.rowAt(from);
    if (step > 0) return Math.min(row.to, from + REACH, other > from ? other : Infinity);
    return Math.max(row.from - 1, from - REACH, other < from ? other : NOWHERE);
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

/** Lines up what surrounds two rows: their neighbours, and the heads that they stand under. */
export function alignSurroundings(outline: Outline, copy: Row, original: Row): Pairing {
  if (copy === original) return new Pairing(outline);
  const surroundings = new Surroundings(outline, copy, original);
  surroundings.addHeads();
  surroundings.addNeighbours(-1);
  surroundings.addNeighbours(1);
  return surroundings.pairing;
}

class Surroundings {
  readonly pairing: Pairing;
  private readonly done: Row[] = [];

  constructor(
    private readonly outline: Outline,
    private readonly copy: Row,
    private readonly original: Row,
  ) {
    this.pairing = new Pairing(outline);
  }

  addHeads(): void {
    const { copy, original } = this;
    let mine = copy.head;
    let theirs = original.head;
    for (let level = 0; level < MOST_HEADS; level++) {
      this.add(mine, theirs);
      mine = mine?.head;
      theirs = theirs?.head;
    }
    this.add(copy.section, original.section);
    if (copy.head && original.head) this.add(outermost(copy), outermost(original));
  }

  /** A row that only one side has is stepped over. It ends where the copy would meet the original. */
  addNeighbours(step: number): void {
    const { outline, copy, original } = this;
    let mine = this.beside(copy, step, copy);
    let theirs = this.beside(original, step, original);
    for (let count = 0; mine && theirs && count < ROWS_EACH_SIDE; count++) {
      if (!outline.haveOneShape(mine, theirs)) {
        const myNext = this.beside(mine, step, copy);
        const theirNext = this.beside(theirs, step, original);
        if (myNext && outline.haveOneShape(myNext, theirs)) mine = myNext;
        else if (theirNext && outline.haveOneShape(mine, theirNext)) theirs = theirNext;
        else count++;
      }
      this.add(mine, theirs);
      mine = this.beside(mine, step, copy);
      theirs = this.beside(theirs, step, original);
    }
  }

  private beside(row: Row, step: number, home: Row): Row | undefined {
    const next = this.outline.rows[row.index + step];
    const isInside = next && next !== this.copy && next !== this.original;
    return isInside && (!home.head || next.head) ? next : undefined;
  }

  private add(mine: Row | undefined, theirs: Row | undefined): void {
    if (!mine || !theirs || mine === theirs || mine.kind !== theirs.kind) return;
    if (mine === this.copy || this.done.includes(mine)) return;
    this.done.push(mine);
    this.pairing.addRows(mine, theirs);
  }
}
