/** Whether the code around a suspect goes with the new word, and that around its sibling with the old. */
import { outermost, type Outline } from '../../../siblings/outline.js';
import { stemsIn } from '../../../siblings/renames.js';
import type { Row } from '../../../siblings/rows.js';
import { Shape } from '../../../siblings/spellings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR } from './alignment-features.js';
import { leanOf } from './habit-features.js';
import type { Features } from './trees.js';

type Stretch = Pick<Row, 'from' | 'to'>;

const NO_STRETCH = { from: 0, to: 0 };
const SHORTEST_STEM = 3;

/** From the row out to the function. The last ends halfway to the other place. */
function stretchesAround(outline: Outline, at: number, other: number): Stretch[] {
  const row = outline.rowAt(at);
  const { rows } = outline;
  const under = (head: Row): Stretch => ({ from: head.from, to: head.end });
  const half = Math.min(Math.abs(other - at) >> 1, FAR);
  return [
    ...[row, rows[row.index - 1], rows[row.index + 1], row.head, row.top].map(
      (it) => it ?? NO_STRETCH,
    ),
    under(row.end > row.to ? row : (row.head ?? row)),
    under(outermost(row)),
    { from: at - 2 * NEAR, to: at },
    { from: at + 1, to: at + 2 * NEAR },
    { from: at - half, to: at + half + 1 },
  ];
}

export function countFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { sibling, change } = witness;
  const { spellings, ids } = outline;
  const [own, theirs] = [
    stretchesAround(outline, at, sibling),
    stretchesAround(outline, sibling, at),
  ];
  const counts = (stretches: Stretch[], id: number | undefined): number[] =>
    stretches.map(({ from, to }) => spellings.usesBetween(id, from, to));
  const replacementHere = counts(own, spellings.idOf(replacement));
  return {
    staleHere: counts(own, ids[at]),
    replacementHere,
    originalHere: counts(own, ids[change.original]),
    replacementThere: counts(theirs, spellings.idOf(replacement)),
    changedThere: counts(theirs, ids[change.copy]),
    // A faithful copy has the replacement as often as its original has the stale name.
    lackingHere: counts(theirs, ids[at]).map(
      (count, index) => count - (replacementHere[index] as number),
    ),
    lengths: [...own, ...theirs].map(({ from, to }) => to - from),
  };
}

export function wordFeatures({
  outline,
  at,
  replacement,
  witness: { sibling },
}: Suspect): Features {
  const [stale, fresh] = [outline.stemsAt(at), stemsIn(replacement)];
  const taken = stale.filter((stem) => !fresh.includes(stem));
  const given = fresh.filter((stem) => !stale.includes(stem));
  const sides = new Map<number, number>();
  const sideAt = (place: number): number => {
    if (place === at || place === sibling || outline.shapes[place] !== Shape.value) return 0;
    const [id, stems] = [outline.idAt(place), outline.stemsAt(place)];
    if (!sides.has(id)) sides.set(id, kinshipOf(stems, given) - kinshipOf(stems, taken));
    return sides.get(id) as number;
  };
  const leansAround = (near: number, other: number): number[] =>
    stretchesAround(outline, near, other).map(({ from, to }) => {
      const start = Math.max(from, Math.min(near, to) - FAR);
      let [withOld, withNew] = [0, 0];
      for (let place = start; place < Math.min(to, start + 2 * FAR); place++) {
        const side = sideAt(place);
        if (side < 0) withOld++;
        else if (side > 0) withNew++;
      }
      return leanOf(withOld, withNew);
    });
  const [here, there] = [leansAround(at, sibling), leansAround(sibling, at)];
  const contrasts = here.map((lean, index) => lean - (there[index] as number));
  return {
    leansHere: [...here, Math.min(...here)],
    leansThere: there,
    contrasts: [...contrasts, Math.max(...contrasts), contrasts.reduce((a, b) => a + b)],
    stretchesAgreeing: here.filter((lean, index) => lean > 0 && (there[index] as number) < 0)
      .length,
    wordCounts: [taken.length, given.length, stale.length - taken.length],
  };
}

/** 2 if a word is in both lists, and 1 if one only goes with another, as `enc` with `encoder`. */
function kinshipOf(stems: readonly string[], sought: readonly string[]): number {
  const isPartOf = (part: string, word: string): boolean =>
    part.length >= SHORTEST_STEM && word.includes(part);
  if (sought.some((word) => stems.includes(word))) return 2;
  return Number(sought.some((a) => stems.some((b) => isPartOf(a, b) || isPartOf(b, a))));
}
