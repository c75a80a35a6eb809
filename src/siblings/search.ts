/** The siblings of a name: of the nearest places that have it, those whose surroundings are alike. */
import type { Outline } from './outline.js';
import type { Row } from './rows.js';
import { Shape } from './spellings.js';

/** How far siblings are sought: among how many places with the token, and how many rows away. */
interface Search {
  before: number;
  after: number;
  kept: number;
  rows: number;
  rowsIfLevel: number;
  leastLikeness: number;
}

/** More rows than a file can have. */
const ANY_DISTANCE = 1_000_000_000;

/** That two rows share a token says the less, the more often the file has it. */
const COMMON = 16;
const FOR_RARE_TOKENS: Search = {
  before: 6,
  after: 3,
  kept: 3,
  rows: 40,
  rowsIfLevel: ANY_DISTANCE,
  leastLikeness: 3,
};
const FOR_COMMON_TOKENS: Search = {
  before: 4,
  after: 2,
  kept: 2,
  rows: 8,
  rowsIfLevel: 40,
  leastLikeness: 5,
};
const LIKENESS_REACH = 5;
const LEVEL_LIKENESS = 3;

export class SiblingFinder {
  /** The latest search has left its siblings at the start of this list. */
  readonly found: number[] = [];
  private readonly ranks: number[] = [];

  constructor(private readonly outline: Outline) {}

  /** Gives how many it has found. */
  search(at: number, row: Row): number {
    const { ids, rows, rowIndexes, rowShapes, spellings } = this.outline;
    const { places, starts, slots } = spellings;
    const start = starts[ids[at] as number] as number;
    const end = starts[(ids[at] as number) + 1] as number;
    const search = end - start > COMMON ? FOR_COMMON_TOKENS : FOR_RARE_TOKENS;
    const own = slots[at] as number;
    const last = Math.min(own + search.after, end - 1);
    let count = 0;
    for (let slot = Math.max(own - search.before, start); slot <= last; slot++) {
      const place = places[slot] as number;
      const other = rowIndexes[place] as number;
      const rowsApart = Math.abs(row.index - other);
      if (slot === own || rowsApart > search.rowsIfLevel) continue;
      const isLevel =
        rowShapes[other] === rowShapes[row.index] &&
        place - (rows[other] as Row).from === at - row.from;
      if (!isLevel && rowsApart > search.rows) continue;
      const isInStep = isLevel || (rowsApart === 0 && this.areNextInList(at, place));
      const likeness = this.shapesShared(at, place) + (isInStep ? LEVEL_LIKENESS : 0);
      if (likeness < search.leastLikeness) continue;
      this.found[count] = place;
      this.ranks[count++] = likeness - Math.abs(slot - own);
    }
    if (count <= search.kept) return count;
    this.putBestFirst(at, count);
    return search.kept;
  }

  private areNextInList(a: number, b: number): boolean {
    return Math.abs(a - b) === 2 && this.outline.text((a + b) >> 1) === ',';
  }

  /** How many tokens around two places have one shape. */
  private shapesShared(a: number, b: number): number {
    const { shapes } = this.outline;
    const mostBefore = Math.min(LIKENESS_REACH, a, b);
    const mostAfter = Math.min(LIKENESS_REACH, shapes.length - 1 - Math.max(a, b));
    let before = 0;
    let after = 0;
    while (before < mostBefore && shapes[a - before - 1] === shapes[b - before - 1]) before++;
    while (after < mostAfter && shapes[a + after + 1] === shapes[b + after + 1]) after++;
    return before + after;
  }

  /** Each name or literal that is the same just beside the two places adds to the rank. */
  private putBestFirst(at: number, count: number): void {
    const { found, ranks } = this;
    const { ids, shapes } = this.outline;
    const before = shapes[at - 2] === Shape.value ? ids[at - 2] : -1;
    const after = shapes[at + 2] === Shape.value ? ids[at + 2] : -1;
    // For so few, `sort` takes longer to set up than this does to run.
    for (let next = 0; next < count; next++) {
      const place = found[next] as number;
      const shared = Number(ids[place - 2] === before) + Number(ids[place + 2] === after);
      const rank = (ranks[next] as number) + shared;
      let index = next;
      for (; index > 0 && (ranks[index - 1] as number) < rank; index--) {
        found[index] = found[index - 1] as number;
        ranks[index] = ranks[index - 1] as number;
      }
      found[index] = place;
      ranks[index] = rank;
    }
  }
}
