/** What the words in and around a suspect's name say about it. */
import { wordTextsOf } from '../../../semantics/words.js';
import { outermost } from '../../../siblings/outline.js';
import type { Row } from '../../../siblings/rows.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { rowsAbout } from '../../../siblings/vocabulary.js';
import type { Features } from './alignment-features.js';

/** In rows, on each side. */
const FEW_ROWS = 3;
const MANY_ROWS = 20;

/** Whether the rows nearby go with the word that the mend takes out, or the one that it puts in. */
export function wordFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const old = rowsAbout(outline, outline.text(at), replacement, witness.rename.from);
  const fresh = rowsAbout(outline, replacement, outline.text(at), witness.rename.to);
  const [row, siblingRow] = [outline.rowAt(at), outline.rowAt(witness.sibling)];
  const lean = (first: number, last: number): number => {
    const from = Math.max(first, row.index - MANY_ROWS, 0);
    let [ofOld, ofNew] = [0, 0];
    for (let index = from; index <= last && index < from + 2 * MANY_ROWS; index++) {
      if (index !== row.index && old.has(index)) ofOld++;
      if (index !== row.index && fresh.has(index)) ofNew++;
    }
    return (ofNew - ofOld) / (ofNew + ofOld + 1);
  };
  const leanUnder = (head: Row): number =>
    lean(head.index, outline.rowAt(outline.endOf(head) - 1).index);
  const sideOfHeads = ({ head }: Row): number => {
    while (head && !old.has(head.index) && !fresh.has(head.index)) head = head.head;
    return head ? Number(fresh.has(head.index)) - Number(old.has(head.index)) : 0;
  };
  const rarer = [...(old.size < fresh.size ? old : fresh)];
  const mixing = rarer.filter((each) => each !== row.index && old.has(each) && fresh.has(each));
  return {
    rowHasNewWord: fresh.has(row.index),
    siblingHasNewWord: siblingRow !== row && fresh.has(siblingRow.index),
    headsLeanToNew: sideOfHeads(row),
    siblingHeadsLeanToNew: sideOfHeads(siblingRow),
    blockLeansToNew: leanUnder(outline.endOf(row) > row.to ? row : (row.head ?? row)),
    unitLeansToNew: leanUnder(outermost(row)),
    beforeLeansToNew: lean(row.index - FEW_ROWS, row.index),
    afterLeansToNew: lean(row.index, row.index + FEW_ROWS),
    rowsWithOldWord: old.size,
    rowsWithNewWord: fresh.size,
    wordsAreUneven: Math.abs(Math.log(Math.max(old.size - 1, 1) / (fresh.size + 1))),
    rowsMixingWords: mixing.length,
    shareMixingWords: (mixing.length + 0.5) / (rarer.length + 1),
  };
}

/** Whether the old word means the same in the stale name as in the one that was changed. */
export function echoFeatures({ outline, at, witness: { change, rename } }: Suspect): Features {
  const stale = outline.wordsAt(at).map(({ text }) => text);
  const original = outline.wordsAt(change.original).map(({ text }) => text);
  const old = wordTextsOf(rename.from);
  const shared = original.filter((word) => stale.includes(word));
  const isSameBeside = (word = '', step: number): boolean => {
    const [mine, theirs] = [stale, original].map((words) => words[words.indexOf(word) + step]);
    return stale.includes(word) && mine !== undefined && mine === theirs;
  };
  return {
    otherWordsShared: shared.filter((word) => !old.includes(word)).length,
    shareOfOriginalEchoed: shared.length / (original.length || 1),
    shareOfStaleEchoed: shared.length / (stale.length || 1),
    sameWordBefore: isSameBeside(old[0], -1),
    sameWordAfter: isSameBeside(old.at(-1), 1),
    oldWordIsLast: stale.at(-1) === old.at(-1),
    oldNumber: /^\d+$/.test(rename.from) ? Number(rename.from) : -1,
  };
}
