/** What the rest of the file does with the stale name and its replacement. */
import { countBelow } from '../../../c/span.js';
import type { Outline } from '../../../siblings/outline.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR, type Features } from './alignment-features.js';

const PLACES_EACH_SIDE = 20;
const OUT_OF_SIGHT = 10 * FAR;

export function habitFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { change, sibling } = witness;
  const nearest = (places: readonly number[]): number[] => {
    const index = countBelow(places, at);
    const some = places.slice(Math.max(index - PLACES_EACH_SIDE, 0), index + PLACES_EACH_SIDE);
    return some.filter((place) => place !== at);
  };
  const stale = nearest(outline.placesLike(at));
  const fresh = nearest(outline.placesOf(replacement));
  const beside = (places: number[], partner: number): number =>
    places.filter((place) => {
      const found = outline.placesBetween(outline.text(partner), place - NEAR, place + NEAR);
      return found.some((other) => other !== place && other !== change.copy);
    }).length;
  const distanceTo = (places: number[]): number =>
    Math.min(OUT_OF_SIGHT, ...places.map((place) => Math.abs(place - at)));
  const hasSameRow = (place: number): boolean => isSameRow(outline, at, place);
  const hasSameRole = (place: number): boolean =>
    [-1, 1].every((offset) => outline.ids[place + offset] === outline.ids[at + offset]);
  const [firstStale = at] = outline.placesLike(at);
  const [firstFresh = Infinity] = outline.placesOf(replacement);
  return {
    changedNameBesideReplacement: beside(fresh, change.copy),
    shareOfStaleBesideOriginalName: beside(stale, change.original) / (stale.length || 1),
    rowRepeatsSibling: hasSameRow(sibling),
    rowRepeats: stale.filter(hasSameRow).length,
    mendedRowExists: fresh.some(hasSameRow),
    replacementUsesInRole: fresh.filter(hasSameRole).length,
    tokensToReplacement: distanceTo(fresh),
    tokensToOtherStale: distanceTo(stale.filter((place) => place !== sibling)),
    tokensBetweenFirstUses: Math.min(OUT_OF_SIGHT, Math.abs(firstFresh - firstStale)),
  };
}

/** The rows of two places read the same, but perhaps for the tokens in those places. */
function isSameRow(outline: Outline, at: number, other: number): boolean {
  const row = outline.rowAt(at);
  const { from, to } = outline.rowAt(other);
  if (from - row.from !== other - at || to - row.to !== other - at) return false;
  const { ids } = outline;
  return ids.subarray(from, to).every((id, i) => from + i === other || id === ids[row.from + i]);
}
