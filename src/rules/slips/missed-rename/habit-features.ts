/** What the rest of the file does with the stale name and its replacement. */
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR, type Features } from './alignment-features.js';

const PLACES_EACH_SIDE = 20;
const OUT_OF_SIGHT = 10 * FAR;

export function habitFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { change, sibling } = witness;
  const { spellings, ids } = outline;
  const freshId = spellings.idOf(replacement);
  const nearest = (id: number | undefined): number[] =>
    spellings.placesOf(id, at, PLACES_EACH_SIDE).filter((place) => place !== at);
  const stale = nearest(ids[at]);
  const fresh = nearest(freshId);
  const beside = (places: number[], partner: number): number =>
    places.filter((place) => outline.standsNear(partner, place, NEAR, change.copy)).length;
  const distanceTo = (places: number[]): number =>
    Math.min(OUT_OF_SIGHT, ...places.map((place) => Math.abs(place - at)));
  const hasSameRow = (place: number): boolean => outline.readAlike(at, place);
  const hasSameRole = (place: number): boolean =>
    ids[place - 1] === ids[at - 1] && ids[place + 1] === ids[at + 1];
  const firstStale = spellings.firstPlaceOf(outline.idAt(at));
  const [firstFresh = Infinity] = spellings.placesOf(freshId, 0, 1);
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
