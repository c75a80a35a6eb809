/** What the words in and around a suspect's name say about it. */
import type { Word } from '../../../semantics/words.js';
import { outermost, Shape } from '../../../siblings/outline.js';
import { indexOfWords, renamed, wordsIn } from '../../../siblings/renames.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR, NEAR, type Features } from './alignment-features.js';

/** Whether the names nearby go with the words that the mend takes out, or those that it puts in. */
export function wordFeatures({ outline, at, replacement, witness }: Suspect): Features {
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
      found += Number(hasAny(outline.wordsAt(place), words));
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

function hasAny(words: readonly Word[], sought: readonly string[]): boolean {
  for (const { text } of words) if (sought.includes(text)) return true;
  return false;
}

/** Whether the old word means the same in the stale name as in the one that was changed. */
export function echoFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { change, rename } = witness;
  const wordsAt = (place: number): string[] => wordsIn(outline.text(place)).map(({ text }) => text);
  const [stale, original] = [wordsAt(at), wordsAt(change.original)];
  const oldWords = wordsIn(rename.from);
  const old = oldWords.map(({ text }) => text);
  const shared = original.filter((word) => stale.includes(word));
  const isSameBeside = (word = '', step: number): boolean => {
    const [mine, theirs] = [stale, original].map((words) => words[words.indexOf(word) + step]);
    return stale.includes(word) && mine !== undefined && mine === theirs;
  };
  const twins = new Set<string>();
  for (let place = Math.max(at - FAR, 0); place < at + FAR; place++) {
    if (outline.shapes[place] !== Shape.value) continue;
    if (indexOfWords(outline.wordsAt(place), oldWords) < 0) continue;
    const twin = renamed(outline.text(place), rename);
    if (twin && outline.placesOf(twin).length > 0) twins.add(twin);
  }
  return {
    otherWordsShared: shared.filter((word) => !old.includes(word)).length,
    shareOfOriginalEchoed: shared.length / (original.length || 1),
    shareOfStaleEchoed: shared.length / (stale.length || 1),
    sameWordBefore: isSameBeside(old[0], -1),
    sameWordAfter: isSameBeside(old.at(-1), 1),
    wordsAdded: wordsIn(replacement).length - stale.length,
    twinNamesNear: twins.size,
  };
}
