/** How well the row fits the code around it, as it stands and as it would be mended. */
import { firstIndexWhere } from '../../../c/span.js';
import { outermost, Shape, type Outline } from '../../../siblings/outline.js';
import { hasWords, renamed, wordsIn } from '../../../siblings/renames.js';
import type { Row } from '../../../siblings/rows.js';
import type { Suspect } from '../../../siblings/suspects.js';
import type { ColumnVotes } from '../../../siblings/votes.js';
import type { Pair } from '../../../siblings/align.js';
import type { Features } from './alignment-features.js';

const MOST_PLACES = 40;
/** In tokens, on each side. */
const NEAR = 12;
const FAR = 150;

export function patternFeatures(suspect: Suspect, votes: ColumnVotes): Features {
  return {
    ...columnFeatures(suspect, votes),
    ...renameFeatures(suspect),
    ...wordFeatures(suspect),
    ...habitFeatures(suspect),
    ...cloneFeatures(suspect),
    ...echoFeatures(suspect),
  };
}

function columnFeatures({ outline, at, replacement }: Suspect, votes: ColumnVotes): Features {
  const texts = votes.places.map((place) => outline.text(place));
  const others = texts.filter((text) => text !== outline.text(at));
  return {
    columnSize: texts.length,
    isLastInColumn: votes.places.every((place) => place < at),
    rowsFollowing: votes.following.length,
    shareFollowing: votes.following.length / (texts.length || 1),
    shareEchoing: votes.echoing / (texts.length || 1),
    rowsKeeping: votes.keeping,
    rowsRepeating: votes.repeating,
    staleInColumn: texts.length - others.length,
    replacementInColumn: others.includes(replacement),
    otherRepeatsInColumn: others.length - new Set(others).size,
  };
}

/** The places where the copy has made the rename. */
function renamesMade({ outline, witness }: Suspect): Pair[] {
  const { own, around, rename, change } = witness;
  const isAlike = ({ original, copy }: Pair): boolean =>
    outline.ids[original] === outline.ids[change.original]
      ? outline.ids[copy] === outline.ids[change.copy]
      : renamed(outline.text(original), rename) === outline.text(copy);
  return [...own.changed, ...around.changed].filter(isAlike);
}

function renameFeatures(suspect: Suspect): Features {
  const { outline, witness } = suspect;
  const { own, around, rename } = witness;
  const changed = [...own.changed, ...around.changed];
  const count = (places: number[], words: string): number =>
    places.filter((place) => hasWords(outline.text(place), words)).length;
  const made = renamesMade(suspect);
  const keptInRow = count(own.kept, rename.from);
  // A line that was left whole keeps the old word twice, and is no less a slip for it.
  const kept = count(around.kept, rename.from);
  const originals = changed.map(({ original }) => original);
  const copies = changed.map(({ copy }) => copy);
  return {
    renamesMade: made.length,
    renamesMadeInRow: made.filter((pair) => own.changed.includes(pair)).length,
    namesRenamed: new Set(made.map(({ original }) => outline.ids[original])).size,
    isBetweenRenames:
      made.some(({ copy }) => copy < suspect.at) && made.some(({ copy }) => copy > suspect.at),
    shareRenamed: made.length / (made.length + kept + 1),
    shareOfChanges: made.length / (changed.length || 1),
    oldWordKept: kept,
    oldWordKeptInRow: keptInRow,
    oldWordBroughtIn: count(copies, rename.from),
    oldWordChangedOtherwise: count(originals, rename.from) - made.length,
    newWordInOriginal: count([...originals, ...own.kept, ...around.kept], rename.to),
  };
}

/** Whether the names nearby go with the words that the mend takes out, or those that it puts in. */
function wordFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const wordsOf = (text: string): string[] => wordsIn(text).map((word) => word.text);
  const [stale, mended] = [wordsOf(outline.text(at)), wordsOf(replacement)];
  const only = (words: string[], others: string[], otherwise: string): string[] => {
    const own = words.filter((word) => !others.includes(word));
    return own.length > 0 ? own : [otherwise];
  };
  const lost = only(stale, mended, witness.rename.from);
  const gained = only(mended, stale, witness.rename.to);
  const count = (words: string[], from = 0, to = 0): number => {
    let found = 0;
    for (let place = Math.max(from, at - FAR); place < Math.min(to, at + FAR); place++) {
      if (place === at || outline.shapes[place] !== Shape.value) continue;
      found += Number(wordsIn(outline.text(place)).some(({ text }) => words.includes(text)));
    }
    return found;
  };
  const row = outline.rowAt(at);
  const unit = outermost(row);
  const block = outline.endOf(row) > row.to ? row : (row.head ?? row);
  const lean = (from = 0, to = 0): number => {
    const [old, fresh] = [count(lost, from, to), count(gained, from, to)];
    return (fresh - old) / (fresh + old + 1);
  };
  const title = wordsOf(
    outline.tokens
      .slice(unit.from, unit.to)
      .map(({ text }) => text)
      .join(' '),
  );
  const siblingRow = outline.rowAt(witness.sibling);
  return {
    oldWordsInRow: count(lost, row.from, row.to),
    newWordsInRow: count(gained, row.from, row.to),
    headLeansToNew: lean(row.head?.from, row.head?.to),
    blockLeansToNew: lean(block.from, outline.endOf(block)),
    unitLeansToNew: lean(unit.from, outline.endOf(unit)),
    beforeLeansToNew: lean(at - 2 * NEAR, at),
    afterLeansToNew: lean(at, at + 2 * NEAR),
    siblingLeansToNew: lean(siblingRow.from - NEAR, siblingRow.to + NEAR),
    oldWordInTitle: unit !== row && lost.some((word) => title.includes(word)),
    newWordInTitle: unit !== row && gained.some((word) => title.includes(word)),
    wordsKept: stale.filter((word) => mended.includes(word)).length,
  };
}

/** What the rest of the file does with the two names. */
function habitFeatures({ outline, at, replacement, witness }: Suspect): Features {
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

/** The stretch around the two places over which the code keeps one shape, however many rows it takes. */
function cloneFeatures({ outline, at, witness: { sibling, rename } }: Suspect): Features {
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
      const original = outline.text(place + period);
      if (ids[place] === ids[place + period])
        tally.keptInClone += Number(
          outline.rowAt(place) !== row && hasWords(original, rename.from),
        );
      else if (renamed(original, rename) === outline.text(place)) tally.renamedInClone++;
      else tally.otherChangesInClone++;
    }
  }
  return { ...tally, shareOfPeriodCloned: tally.cloneLength / Math.abs(period) };
}

/** Whether the old word means the same in the stale name as in the one that was changed. */
function echoFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { change, rename, sibling } = witness;
  const wordsAt = (place: number): string[] => wordsIn(outline.text(place)).map(({ text }) => text);
  const [stale, original] = [wordsAt(at), wordsAt(change.original)];
  const old = wordsIn(rename.from).map(({ text }) => text);
  const shared = original.filter((word) => stale.includes(word));
  const isSameBeside = (word = '', step: number): boolean => {
    const [mine, theirs] = [stale, original].map((words) => words[words.indexOf(word) + step]);
    return stale.includes(word) && mine !== undefined && mine === theirs;
  };
  const twins = new Set<string>();
  for (let place = Math.max(at - FAR, 0); place < at + FAR; place++) {
    if (outline.shapes[place] !== Shape.value || !hasWords(outline.text(place), rename.from))
      continue;
    const twin = renamed(outline.text(place), rename);
    if (twin && outline.placesOf(twin).length > 0) twins.add(twin);
  }
  const [row, siblingRow] = [outline.rowAt(at), outline.rowAt(sibling)];
  const count = (text: string, from = 0, to = 0): number =>
    outline.placesBetween(text, from, to).length;
  const siblingUnit = outermost(siblingRow);
  return {
    otherWordsShared: shared.filter((word) => !old.includes(word)).length,
    shareOfOriginalEchoed: shared.length / (original.length || 1),
    shareOfStaleEchoed: shared.length / (stale.length || 1),
    sameWordBefore: isSameBeside(old[0], -1),
    sameWordAfter: isSameBeside(old.at(-1), 1),
    wordsAdded: wordsIn(replacement).length - stale.length,
    twinNamesNear: twins.size,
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
