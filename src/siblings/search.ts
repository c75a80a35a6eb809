/** The siblings of a name: of the nearest places that have it, those whose surroundings are alike. */
import type { Outline } from './outline.js';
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
const MOST_FOUND = FOR_RARE_TOKENS.before + FOR_RARE_TOKENS.after;
const LIKENESS_REACH = 5;
const LEVEL_LIKENESS = 3;

export class SiblingFinder {
  /** The latest search has left its siblings at the start of this list. */
  readonly found = new Int32Array(MOST_FOUND);
  private readonly ranks = new Int32Array(MOST_FOUND);
  private readonly comma: number;

  constructor(private readonly outline: Outline) {
    this.comma = outline.spellings.idOf(',') ?? -1;
  }

  /** Gives how many it has found. */
  search(at: number): number {
    const { found, ranks } = this;
    const { ids, shapes, levels, rowIndexes, spellings } = this.outline;
    const { places, starts, slots } = spellings;
    const start = starts[ids[at] as number] as number;
    const end = starts[(ids[at] as number) + 1] as number;
    const search = end - start > COMMON ? FOR_COMMON_TOKENS : FOR_RARE_TOKENS;
    const own = slots[at] as number;
    const last = Math.min(own + search.after, end - 1);
    const row = rowIndexes[at] as number;
    const level = levels[at];
    let count = 0;
    for (let slot = Math.max(own - search.before, start); slot <= last; slot++) {
      const place = places[slot] as number;
      const isLevel = levels[place] === level;
      const rowsApart = Math.abs(row - (rowIndexes[place] as number));
      if (slot === own || rowsApart > (isLevel ? search.rowsIfLevel : search.rows)) continue;
      // How many tokens around the two have one shape, and more if they are level or in one list.
      const mostBefore = Math.min(LIKENESS_REACH, at, place);
      const mostAfter = Math.min(LIKENESS_REACH, shapes.length - 1 - Math.max(at, place));
      let before = 0;
      let after = 0;
      while (before < mostBefore && shapes[at - before - 1] === shapes[place - before - 1])
        before++;
      while (after < mostAfter && shapes[at + after + 1] === shapes[place + after + 1]) after++;
      const isNextInList =
        rowsApart === 0 && Math.abs(at - place) === 2 && ids[(at + place) >> 1] === this.comma;
      const likeness = before + after + (isLevel || isNextInList ? LEVEL_LIKENESS : 0);
      if (likeness < search.leastLikeness) continue;
      found[count] = place;
      ranks[count++] = likeness - Math.abs(slot - own);
    }
    if (count <= search.kept) return count;
    this.putBestFirst(at, count);
    return search.kept;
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
