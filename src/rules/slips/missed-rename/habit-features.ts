/** Where else the stale name and its replacement stand. */
import { firstIndexWhere } from '../../../c/span.js';
import { outermost, type Outline } from '../../../siblings/outline.js';
import type { Row } from '../../../siblings/rows.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR, type Features } from './alignment-features.js';

const MOST_PLACES = 40;

/** Where the two names stand around the row. */
export function nearbyFeatures({
  outline,
  at,
  replacement,
  witness: { sibling },
}: Suspect): Features {
  const [row, siblingRow] = [outline.rowAt(at), outline.rowAt(sibling)];
  const count = (text: string, from = 0, to = 0): number => outline.countBetween(text, from, to);
  const siblingUnit = outermost(siblingRow);
  return {
    replacementInRow: count(replacement, row.from, row.to),
    staleInRow: count(outline.text(at), row.from, row.to),
    replacementInHead: count(replacement, row.head?.from, row.head?.to),
    staleInHead: count(outline.text(at), row.head?.from, row.head?.to),
    replacementInBody: count(replacement, row.to, outline.endOf(row)),
    staleInBody: count(outline.text(at), row.to, outline.endOf(row)),
    replacementBesideSibling: count(replacement, siblingRow.from - NEAR, siblingRow.to + NEAR),
    replacementInSiblingUnit:
      siblingUnit !== outermost(row) &&
      count(replacement, siblingUnit.from, outline.endOf(siblingUnit)) > 0,
  };
}

/** What the rest of the file does with the two names. */
export function habitFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { change, sibling } = witness;
  const nearest = (places: readonly number[]): number[] => {
    const index = firstIndexWhere(places, (place) => place >= at);
    const some = places.slice(Math.max(index - MOST_PLACES / 2, 0), index + MOST_PLACES / 2);
    return some.filter((place) => place !== at);
  };
  const stale = nearest(outline.placesLike(at));
  const fresh = nearest(outline.placesOf(replacement));
  const beside = (places: number[], partner: number): number =>
    places.filter((place) => {
      const found = outline.placesBetween(outline.text(partner), place - NEAR, place + NEAR);
      return found.some((other) => other !== place && other !== change.copy);
    }).length;
  const row = outline.rowAt(at);
  const hasSameRow = (place: number): boolean => isSameRow(outline, row, at, place);
  const hasSameNeighbours = (place: number): boolean =>
    [-2, -1, 1].every((offset) => outline.ids[place + offset] === outline.ids[at + offset]);
  const hasSameRole = (place: number): boolean =>
    [-1, 1].every((offset) => outline.ids[place + offset] === outline.ids[at + offset]);
  return {
    changedNameBesideStale: beside(stale, change.copy),
    changedNameBesideReplacement: beside(fresh, change.copy),
    originalNameBesideReplacement: beside(fresh, change.original),
    shareOfStaleBesideOriginalName: beside(stale, change.original) / (stale.length || 1),
    rowRepeatsSibling: hasSameRow(sibling),
    rowRepeats: stale.filter(hasSameRow).length,
    mendedRowExists: fresh.some(hasSameRow),
    stalePhraseUses: stale.filter(hasSameNeighbours).length,
    mendedPhraseUses: fresh.filter(hasSameNeighbours).length,
    replacementUsesInRole: fresh.filter(hasSameRole).length,
    tokensToReplacement: Math.min(10 * FAR, ...fresh.map((place) => Math.abs(place - at))),
    tokensBetweenFirstUses: Math.min(
      10 * FAR,
      Math.abs(firstUse(outline, replacement) - firstUse(outline, outline.text(at))),
    ),
  };
}

function firstUse(outline: Outline, text: string): number {
  return outline.placesOf(text)[0] ?? Infinity;
}

/** The row at `other` reads as `row` does, but perhaps for the token at `at`. */
function isSameRow(outline: Outline, row: Row, at: number, other: number): boolean {
  const { from, to } = outline.rowAt(other);
  if (from - row.from !== other - at || to - row.to !== other - at) return false;
  const { ids } = outline;
  return ids.subarray(from, to).every((id, i) => from + i === other || id === ids[row.from + i]);
}
