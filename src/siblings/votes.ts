/** What the other rows of a suspect's column say about it. */
import { Pairing } from './align.js';
import { NOWHERE, type Outline } from './outline.js';
import { hasWords, renamed, renamesBetween, wordsIn } from './renames.js';
import { columnOf } from './series.js';
import { alignSurroundings } from './surroundings.js';
import type { Suspect } from './suspects.js';

export interface ColumnVotes {
  /** The column, without the suspect and its sibling. */
  places: number[];
  /** Those whose token changes along with the changed place, as the mended row's would. */
  following: number[];
  /** How many have a telling word in both places. */
  echoing: number;
  /** How many keep the suspect's token although the changed place differs. */
  keeping: number;
}

export function votesOfColumn({ outline, at, replacement, witness }: Suspect): ColumnVotes {
  const { sibling, change } = witness;
  const places = columnOf(outline, at, sibling);
  const votes: ColumnVotes = { places, following: [], echoing: 0, keeping: 0 };
  const [stale, changed] = [outline.text(at), outline.text(change.copy)];
  for (const place of places) {
    const counterpart = counterpartOf(outline, change.copy, at, place);
    if (counterpart === NOWHERE) continue;
    const [token, other] = [outline.text(place), outline.text(counterpart)];
    if (other === changed) continue;
    if (token === stale) votes.keeping += Number(other !== outline.text(change.original));
    else if (leadsTo(outline, change.copy, counterpart, replacement, token))
      votes.following.push(place);
    if (token !== stale && sharesNewWord(outline, place, counterpart, change.copy)) votes.echoing++;
  }
  return votes;
}

/** Where the surroundings of `other` have what those of `at` have at `place`. */
function counterpartOf(outline: Outline, place: number, at: number, other: number): number {
  const [row, otherRow] = [outline.rowAt(at), outline.rowAt(other)];
  const { changed, kept } =
    outline.rowAt(place) === row
      ? new Pairing(outline).addAround(at, other)
      : alignSurroundings(outline, row, otherRow);
  if (kept.includes(place)) return place;
  return changed.find(({ copy }) => copy === place)?.original ?? NOWHERE;
}

/** Whether what turns the text at `a` into that at `b` also turns `c` into `d`. */
function leadsTo(outline: Outline, a: number, b: number, c: string, d: string): boolean {
  if (outline.text(a) === c) return outline.text(b) === d;
  const words = wordsIn(c);
  const renames = renamesBetween(outline.wordsAt(a), outline.wordsAt(b));
  return renames.some((rename) => renamed(c, rename, words) === d);
}

function sharesNewWord(outline: Outline, place: number, other: number, changed: number): boolean {
  const has = (at: number, word: string): boolean => hasWords(outline.wordsAt(at), word);
  return outline.wordsAt(other).some(({ text }) => has(place, text) && !has(changed, text));
}
