/** What the rest of the file does with the stale name and its replacement. */
import { renamed } from '../../../siblings/renames.js';
import { Shape } from '../../../siblings/spellings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR } from './alignment-features.js';
import type { Features } from './trees.js';

const PLACES_EACH_SIDE = 20;
const OUT_OF_SIGHT = 1500;

/** From -1 if all are with the stale name, to 1. */
export function leanOf(withStale: number, withReplacement: number): number {
  return (withReplacement - withStale) / (withReplacement + withStale + 1);
}

export function habitFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { spellings, ids, shapes } = outline;
  const freshId = spellings.idOf(replacement);
  const stale = spellings.placesNear(ids[at], at, PLACES_EACH_SIDE);
  const fresh = spellings.placesNear(freshId, at, PLACES_EACH_SIDE);
  const row = outline.rowAt(at);
  const leans = [0];
  for (let place = Math.max(row.from, at - NEAR); place < Math.min(row.to, at + NEAR); place++) {
    if (place === at || shapes[place] !== Shape.value) continue;
    const hasNeighbour = (other: number): boolean => ids[other + place - at] === ids[place];
    leans.push(leanOf(stale.filter(hasNeighbour).length, fresh.filter(hasNeighbour).length));
  }
  const { original, copy } = witness.change;
  const isNear = (name: number) => (place: number) =>
    spellings.usesBetween(ids[name], place - NEAR, place + NEAR) > 0;
  const hasSameRole = (place: number): boolean =>
    ids[place - 1] === ids[at - 1] && ids[place + 1] === ids[at + 1];
  const distanceTo = (places: number[]): number =>
    Math.min(OUT_OF_SIGHT, ...places.map((place) => Math.abs(place - at)));
  const habitsOf = (places: number[]): number[] => {
    const inSameRole = places.filter(hasSameRole);
    const inSameRow = places.filter((place) => outline.readAlike(at, place));
    const inBlock = inSameRow.filter((place) => outline.rowAt(place).head === row.head);
    const [before, after] = [places.filter((it) => it < at), places.filter((it) => it > at)];
    return [
      ...[before, after, inSameRole, inSameRow].map(distanceTo),
      ...[inSameRole, inSameRow, inBlock].map(({ length }) => length),
      ...[original, copy].map((name) => places.filter(isNear(name)).length / (places.length + 1)),
    ];
  };
  const firstOf = (id?: number): number => spellings.placesOf(id)[0] ?? Infinity;
  const step = Math.min(firstOf(freshId) - firstOf(ids[at]), OUT_OF_SIGHT);
  return {
    neighboursLean: [Math.min(...leans), Math.max(...leans), leans.reduce((a, b) => a + b)],
    staleHabits: habitsOf(stale),
    replacementHabits: habitsOf(fresh),
    // Twins are most often declared side by side, and in one order.
    betweenFirstUses: [
      Math.abs(step),
      Math.abs(firstOf(ids[copy]) - firstOf(ids[original]) - step),
    ],
  };
}

/** Of the names nearby that have the old word, those that also come with the new. */
export function twinFeatures({ outline, at, witness: { rename } }: Suspect): Features {
  const { spellings, ids } = outline;
  const near = new Set(ids.subarray(Math.max(at - 2 * FAR, 0), at + 2 * FAR));
  const twins = [...near]
    .flatMap((id) => spellings.placesOf(id)[0] ?? [])
    .flatMap((place) => renamed(outline.text(place), rename, outline.wordsAt(place)) ?? []);
  const known = twins.filter((twin) => spellings.idOf(twin) !== undefined).length;
  return { twins: [known, known / (twins.length + 1)] };
}
