/** What the aligner knows of a suspect. */
import { isUpperCase } from '../../../c/keywords.js';
import { Pairing, type Pair } from '../../../siblings/align.js';
import { areOneFamily } from '../../../siblings/families.js';
import { renamed } from '../../../siblings/renames.js';
import { Shape } from '../../../siblings/spellings.js';
import { alignSurroundings } from '../../../siblings/surroundings.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { MODEL } from './model.js';
import { pairOf, type Features } from './trees.js';

/** In tokens, on each side. */
export const NEAR = 12;
export const FAR = 150;

/** These are cheap enough to work out for all. */
export function alignmentFeatures(suspect: Suspect): Features {
  const { outline, at, replacement, votes, voters, witness } = suspect;
  const { sibling, change, rename, inference } = witness;
  const { spellings } = outline;
  const { kind, text: stale } = outline.token(at);
  const [row, siblingRow] = [outline.rowAt(at), outline.rowAt(sibling)];
  const [staleId, freshId] = [outline.idAt(at), spellings.idOf(replacement)];
  const [staleUses, replacementUses] = [outline.usesAt(at), spellings.placesOf(freshId).length];
  const reach = Math.min(Math.abs(sibling - at), FAR) + NEAR;
  const [from, to] = [Math.min(at, sibling) - reach, Math.max(at, sibling) + reach];
  return {
    isString: kind === 'string',
    isNumber: kind === 'number',
    isConstant: isUpperCase(stale),
    isMember: outline.shapes[at - 1] === Shape.member,
    shapeBefore: outline.groupBeside(at, -1),
    shapeAfter: outline.groupBeside(at, 1),
    inTable: row.kind === 'item',
    rowLength: row.to - row.from,
    staleLength: stale.length,

    isSameName: inference === 'name',
    isBySeries: inference === 'series',
    isFamilyRename: areOneFamily(rename.from, rename.to),
    pairLift: MODEL.pairs[pairOf(rename)] ?? 0,
    newWordLength: rename.to.length,
    lettersKept: stale.length - rename.from.length,

    rowsToChange: outline.rowAt(change.copy).index - row.index,
    tokensToChange: change.copy - at,
    isInStepWithChange: change.copy - at === change.original - sibling,
    shapeBeforeChange: outline.groupBeside(change.copy, -1),
    shapeAfterChange: outline.groupBeside(change.copy, 1),
    originalNameUses: outline.usesAt(change.original),
    changedNamesAreUneven: Math.abs(outline.usesAt(change.original) - outline.usesAt(change.copy)),

    siblingHasSameShape: row.shape === siblingRow.shape,
    repeatsSibling: outline.readAlike(at, sibling),
    rowsToSibling: siblingRow.index - row.index,
    gapsInRow: witness.gapsInRow,
    changedInRow: witness.changesInRow,
    changedAround: witness.changesAround,
    changesFor: witness.support,
    siblingsAgainst: voters - votes.length,

    isFirstUse: spellings.slots[at] === 0,
    staleUses,
    replacementUses,
    // Between true twins, one slip leaves the stale name with two uses more than the other.
    unevenAfterFix: Math.abs(staleUses - replacementUses - 2),
    surplusNear:
      spellings.usesBetween(staleId, from, to) - spellings.usesBetween(freshId, from, to),
  };
}

/** How faithfully the copy follows the rename. */
export function renameFeatures({ outline, at, witness }: Suspect): Features {
  const { sibling, rename, change } = witness;
  const { ids } = outline;
  const inRow = new Pairing(outline).addAround(at, sibling).changed;
  const { changed: around } = alignSurroundings(outline, outline.rowAt(at), outline.rowAt(sibling));
  const makesRename = ({ original, copy }: Pair): boolean =>
    ids[original] === ids[change.original]
      ? ids[copy] === ids[change.copy]
      : renamed(outline.text(original), rename, outline.wordsAt(original)) === outline.text(copy);
  const changed = inRow.concat(around);
  const made = changed.filter(makesRename);
  const namesIn = (pairs: Pair[]): number => new Set(pairs.map((it) => ids[it.original])).size;
  const first = at - outline.runInStep(at, sibling, -1, NEAR);
  const inStep = outline.tokens.slice(first, at + outline.runInStep(at, sibling, 1, NEAR));
  // After `sum = a + b`, `difference = a - b` has done its changing.
  const operators = inStep.filter(
    ({ kind, text }, index) =>
      kind === 'punctuator' && text !== outline.text(first + index + sibling - at),
  );
  return {
    operatorsChanged: operators.length,
    otherChangesInRow: inRow.filter((pair) => !made.includes(pair)).length,
    namesChanged: [namesIn(made), namesIn(changed) - namesIn(made)],
    renamesMade: [made.length, made.length / (changed.length || 1)],
  };
}
