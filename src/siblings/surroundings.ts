/** Lines up what surrounds two rows: their neighbours, and the heads that they stand under. */
import { memo } from '../c/memo.js';
import { Pairing } from './align.js';
import type { Outline } from './outline.js';
import type { Row } from './rows.js';

const ROWS_EACH_SIDE = 3;
const MOST_HEADS = 3;

export function alignSurroundings(outline: Outline, copy: Row, original: Row): Pairing {
  return surroundingsIn(outline).align(copy, original, new Pairing(outline));
}

export const surroundingsIn = memo((outline: Outline) => new Surroundings(outline));

export class Surroundings {
  /** For each row, the nearest one on each side that has no head; or the index past the end. */
  private readonly topsBefore: Int32Array;
  private readonly topsAfter: Int32Array;
  /** For each row, the latest turn in which it was lined up. A head may be a neighbour too. */
  private readonly turns: Int32Array;
  private turn = 0;

  constructor(private readonly outline: Outline) {
    this.topsBefore = nearestTops(outline.rows, -1);
    this.topsAfter = nearestTops(outline.rows, 1);
    this.turns = new Int32Array(outline.rows.length);
  }

  align(copy: Row, original: Row, pairing: Pairing): Pairing {
    if (copy === original) return pairing;
    this.turn++;
    let mine = copy.head;
    let theirs = original.head;
    for (let level = 0; level < MOST_HEADS && mine && theirs && mine !== theirs; level++) {
      this.add(mine, theirs, pairing);
      mine = mine.head;
      theirs = theirs.head;
    }
    if (copy.section !== original.section) this.add(copy.section, original.section, pairing);
    if (copy.top !== original.top) this.add(copy.top, original.top, pairing);
    this.addNeighbours(copy, original, -1, pairing);
    this.addNeighbours(copy, original, 1, pairing);
    return pairing;
  }

  /** A row that only one side has is stepped over. */
  private addNeighbours(copy: Row, original: Row, step: 1 | -1, pairing: Pairing): void {
    const { rows, rowShapes } = this.outline;
    const myEnd = this.endOfNeighbours(copy, original, step);
    const theirEnd = this.endOfNeighbours(original, copy, step);
    let mine = copy.index + step;
    let theirs = original.index + step;
    for (let count = 0; mine !== myEnd && theirs !== theirEnd && count < ROWS_EACH_SIDE; count++) {
      if (rowShapes[mine] !== rowShapes[theirs]) {
        const myNext = mine + step;
        const theirNext = theirs + step;
        if (myNext !== myEnd && rowShapes[myNext] === rowShapes[theirs]) mine = myNext;
        else if (theirNext !== theirEnd && rowShapes[mine] === rowShapes[theirNext])
          theirs = theirNext;
        else count++;
      }
      this.add(rows[mine], rows[theirs], pairing);
      mine += step;
      theirs += step;
    }
  }

  /** Where the row's function, table or macro ends, or at the other row if that comes first. */
  private endOfNeighbours({ index, head }: Row, other: Row, step: 1 | -1): number {
    if (step < 0) {
      const end = head ? (this.topsBefore[index] as number) : -1;
      return other.index < index ? Math.max(end, other.index) : end;
    }
    const end = head ? (this.topsAfter[index] as number) : this.turns.length;
    return other.index > index ? Math.min(end, other.index) : end;
  }

  private add(mine: Row | undefined, theirs: Row | undefined, pairing: Pairing): void {
    if (!mine || !theirs || mine.kind !== theirs.kind) return;
    if (this.turns[mine.index] === this.turn) return;
    this.turns[mine.index] = this.turn;
    pairing.addRows(mine, theirs);
  }
}

function nearestTops(rows: readonly Row[], side: 1 | -1): Int32Array {
  const tops = new Int32Array(rows.length);
  let top = side < 0 ? -1 : rows.length;
  for (let index = top - side; index >= 0 && index < rows.length; index -= side) {
    tops[index] = top;
    if (!(rows[index] as Row).head) top = index;
  }
  return tops;
}
