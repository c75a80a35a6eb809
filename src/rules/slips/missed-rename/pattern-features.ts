/** How faithfully the copy follows the rename. */
import { Pairing, type Pair } from '../../../siblings/align.js';
import { hasWords, renamed } from '../../../siblings/renames.js';
import type { Row } from '../../../siblings/rows.js';
import { Shape } from '../../../siblings/spellings.js';
import { alignSurroundings } from '../../../siblings/surroundings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR } from './alignment-features.js';
import type { Features } from './trees.js';

export function renameFeatures({ outline, at, witness }: Suspect): Features {
  const { sibling, rename, change } = witness;
  const { ids } = outline;
  const own = new Pairing(outline).addAround(at, sibling);
  const around = alignSurroundings(outline, outline.rowAt(at), outline.rowAt(sibling));
  const makesRename = ({ original, copy }: Pair): boolean =>
    ids[original] === ids[change.original]
      ? ids[copy] === ids[change.copy]
      : renamed(outline.text(original), rename, outline.wordsAt(original)) === outline.text(copy);
  const changed = own.changed.concat(around.changed);
  const count = (places: number[], words: string): number =>
    places.filter((place) => hasWords(outline.wordsAt(place), words)).length;
  const madeInRow = own.changed.filter(makesRename);
  const made = madeInRow.concat(around.changed.filter(makesRename));
  // A line that was left whole keeps the old word twice, and is no less a slip for it.
  const kept = count(around.kept, rename.from);
  const originals = changed.map(({ original }) => original);
  const keyOf = ({ original, copy }: Pair): number =>
    outline.idAt(original) * outline.spellings.tokens.length + outline.idAt(copy);
  const copies = changed.map(({ copy }) => copy);
  return {
    renamesMadeInRow: madeInRow.length,
    otherChangesInRow: own.changes - madeInRow.length,
    distinctChanges: new Set(changed.map(keyOf)).size,
    namesRenamed: new Set(made.map(({ original }) => ids[original])).size,
    shareRenamed: made.length / (made.length + kept + 1),
    shareOfChanges: made.length / (changed.length || 1),
    oldWordKept: kept,
    oldWordBroughtIn: count(copies, rename.from),
    newWordInOriginal: count(originals.concat(own.kept, around.kept), rename.to),
  };
}

/** The stretch around the two places that keeps one shape, however many rows it takes. */
export function cloneFeatures({ outline, at, witness: { sibling, rename } }: Suspect): Features {
  const { shapes, ids } = outline;
  const period = sibling - at;
  const row = outline.rowAt(at);
  const tally = {
    cloneLength: 0,
    renamedInClone: 0,
    keptInClone: 0,
    otherChangesInClone: 0,
    operatorsChanged: 0,
  };
  for (const step of [-1, 1] as const) {
    const length = outline.runInStep(at, sibling, step, Math.min(FAR, Math.abs(period)) - 1);
    tally.cloneLength += length;
    for (let offset = 1; offset <= length; offset++) {
      const place = at + step * offset;
      const original = place + period;
      if (shapes[place] !== Shape.value) {
        // After `if (a == END)`, `if (a != END)` has done its changing.
        if (offset <= NEAR / 2 && ids[place] !== ids[original]) tally.operatorsChanged++;
      } else if (ids[place] !== ids[original]) {
        const isRenamed =
          renamed(outline.text(original), rename, outline.wordsAt(original)) ===
          outline.text(place);
        tally[isRenamed ? 'renamedInClone' : 'otherChangesInClone']++;
      } else if (outline.rowAt(place) !== row && hasWords(outline.wordsAt(place), rename.from)) {
        tally.keptInClone++;
      }
    }
  }
  const siblingRow = outline.rowAt(sibling);
  const [block, other] = [row.head ?? row, siblingRow.head ?? siblingRow];
  const sizeOf = (head: Row): number => outline.endOf(head) - head.from;
  return {
    ...tally,
    shareOfPeriodCloned: tally.cloneLength / Math.abs(period),
    blockSizesDiffer: block === other ? -1 : Math.abs(sizeOf(block) - sizeOf(other)),
  };
}
