/** The siblings of a name: of the nearest places that have it, those whose surroundings are alike. */
import type { Outline } from './outline.js';
import { Shape } from './spellings.js';

/** Siblings are sought among so many places with the token, and so many rows away. */
const FOR_RARE_TOKENS = { before: 6, after: 3, kept: 3, rows: 40, rowsIfLevel: 1e9, likeness: 3 };
/** That two rows share a token says the less, the more often the file has it. */
const FOR_COMMON_TOKENS = { before: 4, after: 1, kept: 2, rows: 8, rowsIfLevel: 40, likeness: 5 };
const COMMON = 16;
const LIKENESS_REACH = 5;
const LEVEL_LIKENESS = 3;

const ranks = new Int32Array(FOR_RARE_TOKENS.before + FOR_RARE_TOKENS.after);

/** Puts them at the start of `found`, best first, and gives how many they are. */
export function findSiblings(outline: Outline, at: number, found: number[]): number {
  const { ids, shapes, levels, rowIndexes, spellings } = outline;
  const places = spellings.placesOf(ids[at]);
  const search = places.length > COMMON ? FOR_COMMON_TOKENS : FOR_RARE_TOKENS;
  const own = spellings.slots[at] as number;
  const last = Math.min(own + search.after, places.length - 1);
  const before = shapes[at - 2] === Shape.value ? ids[at - 2] : -1;
  const after = shapes[at + 2] === Shape.value ? ids[at + 2] : -1;
  let count = 0;
  for (let slot = Math.max(own - search.before, 0); slot <= last; slot++) {
    const place = places[slot] as number;
    const isLevel = levels[place] === levels[at];
    const rowsApart = Math.abs((rowIndexes[at] as number) - (rowIndexes[place] as number));
    if (slot === own || rowsApart > (isLevel ? search.rowsIfLevel : search.rows)) continue;
    const isNextInList = Math.abs(at - place) === 2 && outline.text((at + place) >> 1) === ',';
    const likeness =
      outline.runInStep(at, place, -1, LIKENESS_REACH) +
      outline.runInStep(at, place, 1, LIKENESS_REACH) +
      (isLevel || isNextInList ? LEVEL_LIKENESS : 0);
    if (likeness < search.likeness) continue;
    const shared = Number(ids[place - 2] === before) + Number(ids[place + 2] === after);
    const rank = likeness + shared - Math.abs(slot - own);
    // For so few, `sort` takes longer to set up than this does to run.
    let index = count++;
    for (; index > 0 && (ranks[index - 1] as number) < rank; index--) {
      found[index] = found[index - 1] as number;
      ranks[index] = ranks[index - 1] as number;
    }
    found[index] = place;
    ranks[index] = rank;
  }
  return Math.min(count, search.kept);
}
