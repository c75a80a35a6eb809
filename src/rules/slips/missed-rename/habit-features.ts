/** What the rest of the file does with the stale name and its replacement. */
import { outermost } from '../../../siblings/outline.js';
import { Shape } from '../../../siblings/spellings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR } from './alignment-features.js';
import type { Features } from './trees.js';

const PLACES_EACH_SIDE = 20;
const OUT_OF_SIGHT = 10 * FAR;

export function habitFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { change, sibling } = witness;
  const { spellings, ids, shapes } = outline;
  const [staleId, freshId] = [outline.idAt(at), spellings.idOf(replacement)];
  const stale = outline.placesNear(at, PLACES_EACH_SIDE);
  const fresh = spellings.placesOf(freshId, at, PLACES_EACH_SIDE);
  const row = outline.rowAt(at);

  // For each neighbour in the row: from -1, if it is only ever seen with the stale name, to 1.
  const leans = [0];
  for (let place = Math.max(row.from, at - NEAR); place < Math.min(row.to, at + NEAR); place++) {
    if (place === at || shapes[place] !== Shape.value) continue;
    const hasNeighbour = (other: number): boolean => ids[other + place - at] === ids[place];
    const [withStale, withFresh] = [stale.filter(hasNeighbour), fresh.filter(hasNeighbour)];
    leans.push((withFresh.length - withStale.length) / (withFresh.length + withStale.length + 1));
  }

  const isNearOriginal = (place: number): boolean =>
    spellings.usesBetween(ids[change.original], place - NEAR, place + NEAR) > 0;
  const distanceTo = (places: number[]): number =>
    Math.min(OUT_OF_SIGHT, ...places.map((place) => Math.abs(place - at)));
  const hasSameRow = (place: number): boolean => outline.readAlike(at, place);
  const hasSameRole = (place: number): boolean =>
    ids[place - 1] === ids[at - 1] && ids[place + 1] === ids[at + 1];
  const [firstFresh = Infinity] = spellings.placesOf(freshId, 0, 1);
  const unit = outermost(row);
  return {
    bestNeighbour: Math.max(...leans),
    worstNeighbour: Math.min(...leans),
    neighboursLean: leans.reduce((sum, lean) => sum + lean),
    shareOfStaleNearOriginalName: stale.filter(isNearOriginal).length / (stale.length || 1),
    rowRepeatsSibling: hasSameRow(sibling),
    rowRepeats: stale.filter(hasSameRow).length,
    fixedRowExists: fresh.some(hasSameRow),
    replacementUsesInRole: fresh.filter(hasSameRole).length,
    replacementInRow: spellings.usesBetween(freshId, row.from, row.to),
    replacementLaterInUnit: spellings.usesBetween(freshId, at, outline.endOf(unit)),
    staleLaterInUnit: spellings.usesBetween(staleId, at + 1, outline.endOf(unit)),
    tokensToReplacement: distanceTo(fresh),
    tokensToOtherStale: distanceTo(stale.filter((place) => place !== sibling)),
    tokensBetweenFirstUses: Math.min(
      OUT_OF_SIGHT,
      Math.abs(firstFresh - spellings.firstPlaceOf(staleId)),
    ),
    unitLength: outline.endOf(unit) - unit.from,
  };
}
