/** A block in which a variable or a member was replaced throughout, but for one use. */
import { comesSecond, isCallee, isCrossed, namesRenamed, twinsOf, type Judge } from './evidence.js';
import { tokensIn } from './runs.js';

/** So many renames make a copy evident even when it stands above its original. */
const PLENTY = 4;

export const renamedBlock: Judge = (suspect, view) => {
  const { kind, exact, otherRenames, copy } = suspect;
  if (!exact || isCallee(suspect)) return undefined;
  // Where a group of statements starts and ends is a guess, so it takes more to show a copy.
  const fewest = kind === 'groups' ? 3 : 2;
  if (kind === 'groups' && !comesSecond(suspect)) return undefined;
  const renames = namesRenamed(suspect);
  if (renames < (comesSecond(suspect) ? fewest : PLENTY) || otherRenames >= renames)
    return undefined;
  // Tables have the same shape without being copies of one another.
  if (!tokensIn(copy).some(({ text }) => text === ';') || isCrossed(suspect)) return undefined;
  return twinsOf(suspect, view)?.elsewhere.length ? {} : undefined;
};
