/** Whether the code nearby goes with the word that the fix takes out, or the one that it puts in. */
import { outermost } from '../../../siblings/outline.js';
import { calleeAround } from '../../../siblings/peers.js';
import { stemsIn } from '../../../siblings/renames.js';
import type { Row } from '../../../siblings/rows.js';
import { Shape } from '../../../siblings/spellings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR } from './alignment-features.js';
import type { Features } from './trees.js';

/** In tokens, on each side. */
const BESIDE = 25;

export function wordFeatures({ outline, at, replacement, witness }: Suspect): Features {
  const { sibling, change, rename } = witness;
  const [stale, fresh] = [outline.stemsAt(at), stemsIn(replacement)];
  const taken = stale.filter((stem) => !fresh.includes(stem));
  const given = fresh.filter((stem) => !stale.includes(stem));
  const count = (stems: string[], from: number, to: number): number => {
    let found = 0;
    for (let place = Math.max(from, 0); place < to; place++) {
      if (place === at || place === sibling || outline.shapes[place] !== Shape.value) continue;
      if (outline.stemsAt(place).some((stem) => stems.includes(stem))) found++;
    }
    return found;
  };
  const lean = (from: number, to: number): number => {
    const [ofOld, ofNew] = [count(taken, from, to), count(given, from, to)];
    return (ofNew - ofOld) / (ofNew + ofOld + 1);
  };
  const leanUnder = (head: Row, near: number): number =>
    lean(Math.max(head.from, near - FAR), Math.min(outline.endOf(head), near + FAR));
  const leanOfHeads = ({ head }: Row): number =>
    head ? lean(head.from, Math.min(head.to, head.from + FAR)) || leanOfHeads(head) : 0;
  const leanInRow = ({ from, to }: Row, near: number): number =>
    lean(Math.max(from, near - FAR), Math.min(to, near + FAR));
  const [row, siblingRow] = [outline.rowAt(at), outline.rowAt(sibling)];
  const original = outline.stemsAt(change.original);
  const shared = stale.filter((stem) => original.includes(stem));
  const isNumbered = /^\d+ \d+$/.test(`${rename.from} ${rename.to}`);
  return {
    rowLeansToNew: leanInRow(row, at),
    headsLeanToNew: leanOfHeads(row),
    blockLeansToNew: leanUnder(outline.blockOf(row), at),
    unitLeansToNew: leanUnder(outermost(row), at),
    beforeLeansToNew: lean(at - BESIDE, at),
    afterLeansToNew: lean(at, at + BESIDE),
    siblingRowLeansToNew: leanInRow(siblingRow, sibling),
    siblingHeadsLeanToNew: leanOfHeads(siblingRow),
    siblingBlockLeansToNew: leanUnder(outline.blockOf(siblingRow), sibling),
    otherWordsShared: shared.filter((stem) => !taken.includes(stem)).length,
    shareOfOriginalEchoed: shared.length / (original.length || 1),
    wordsKept: stale.length - taken.length,
    oldNumber: isNumbered ? Number(rename.from) : -1,
    numberStep: isNumbered ? Number(rename.to) - Number(rename.from) : 0,
    isArgument: calleeAround(outline, at) >= 0,
  };
}
