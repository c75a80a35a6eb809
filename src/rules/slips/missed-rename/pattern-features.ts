/** How faithfully the copy, and the other rows of its column, follow the rename. */
import { Pairing, type Pair } from '../../../siblings/align.js';
import { hasWords, renamed } from '../../../siblings/renames.js';
import type { Row } from '../../../siblings/rows.js';
import { Shape } from '../../../siblings/spellings.js';
import { alignSurroundings } from '../../../siblings/surroundings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { votesOfColumn } from '../../../siblings/votes.js';
import { FAR, type Features } from './alignment-features.js';

export function columnFeatures(suspect: Suspect): Features {
  const { outline, at, replacement } = suspect;
  const votes = votesOfColumn(suspect);
  const texts = votes.places.map((place) => outline.text(place));
  const others = texts.filter((text) => text !== outline.text(at));
  return {
    columnSize: texts.length,
    isLastInColumn: votes.places.every((place) => place < at),
    rowsFollowing: votes.following.length,
    shareFollowing: votes.following.length / (texts.length || 1),
    shareEchoing: votes.echoing / (texts.length || 1),
    rowsKeeping: votes.keeping,
    shareDistinctInColumn: texts.length > 0 ? new Set(texts).size / texts.length : -1,
    replacementInColumn: others.includes(replacement),
    otherRepeatsInColumn: others.length - new Set(others).size,
  };
}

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
    isBetweenRenames: made.some(({ copy }) => copy < at) && made.some(({ copy }) => copy > at),
    shareRenamed: made.length / (made.length + kept + 1),
    shareOfChanges: made.length / (changed.length || 1),
    oldWordKept: kept,
    oldWordKeptInRow: count(own.kept, rename.from),
    oldWordBroughtIn: count(copies, rename.from),
    newWordInOriginal: count(originals.concat(own.kept, around.kept), rename.to),
  };
}

/** The stretch around the two places that keeps one shape, however many rows it takes. */
export function cloneFeatures({ outline, at, witness: { sibling, rename } }: Suspect): Features {
  const { shapes, ids } = outline;
  const period = sibling - at;
  const row = outline.rowAt(at);
  const tally = { cloneLength: 0, renamedInClone: 0, keptInClone: 0, otherChangesInClone: 0 };
  for (const step of [-1, 1]) {
    for (let offset = 1; offset < Math.min(FAR, Math.abs(period)); offset++) {
      const place = at + step * offset;
      if (shapes[place] === undefined || shapes[place] !== shapes[place + period]) break;
      tally.cloneLength++;
      if (shapes[place] !== Shape.value) continue;
      const original = place + period;
      if (ids[place] !== ids[original]) {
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
