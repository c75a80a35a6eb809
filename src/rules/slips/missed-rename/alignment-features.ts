/** What the aligner already knows of a suspect. These are cheap enough to work out for all. */
import { isUpperCase } from '../../../c/keywords.js';
import { areOneFamily } from '../../../siblings/families.js';
import { outermost } from '../../../siblings/outline.js';
import type { Row } from '../../../siblings/rows.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { MODEL } from './model.js';
import { pairOf, type Features } from './trees.js';

/** In tokens, on each side. */
export const NEAR = 12;
export const FAR = 150;

export function alignmentFeatures(suspect: Suspect): Features {
  const { outline, at, replacement, votes, voters, witness } = suspect;
  const { sibling, change, rename, inference, support } = witness;
  const { spellings } = outline;
  const { kind, text: stale } = outline.token(at);
  const [row, siblingRow] = [outline.rowAt(at), outline.rowAt(sibling)];
  const [staleId, freshId] = [outline.idAt(at), spellings.idOf(replacement)];
  const [staleUses, replacementUses] = [spellings.usesOf(staleId), spellings.usesOf(freshId)];
  const reach = Math.min(Math.abs(sibling - at), FAR) + NEAR;
  const [from, to] = [Math.min(at, sibling) - reach, Math.max(at, sibling) + reach];
  const surplusNear =
    spellings.usesBetween(staleId, from, to) - spellings.usesBetween(freshId, from, to);
  const usesUnder = (id: number | undefined, head: Row): number =>
    spellings.usesBetween(id, head.from, outline.endOf(head));
  const [block, unit] = [outline.blockOf(row), outermost(row)];
  return {
    isString: kind === 'string',
    isNumber: kind === 'number',
    isConstant: isUpperCase(stale),
    isMember: outline.isMemberAt(at),
    isCallee: outline.text(at + 1) === '(',
    inGuard: row.kind === 'guard',
    inTable: row.kind === 'item',
    rowLength: row.to - row.from,
    tokensBefore: at - row.from,
    staleLength: stale.length,
    lengthGained: replacement.length - stale.length,

    isSameName: inference === 'name',
    isBySeries: inference === 'series',
    isFamilyRename: areOneFamily(rename.from, rename.to),
    pairLift: MODEL.pairs[pairOf(rename)] ?? 0,
    oldWordLength: rename.from.length,
    newWordLength: rename.to.length,
    lettersKept: stale.length - rename.from.length,

    rowsToChange: outline.rowAt(change.copy).index - row.index,
    tokensToChange: Math.abs(change.copy - at),
    changedNameLength: outline.text(change.copy).length,
    changedNameUses: outline.usesAt(change.copy),
    originalNameUses: outline.usesAt(change.original),
    changedNamesAreUneven: Math.abs(outline.usesAt(change.original) - outline.usesAt(change.copy)),

    siblingIsEarlier: sibling < at,
    siblingIsInUnit: outermost(siblingRow) === unit,
    siblingHasSameShape: outline.haveOneShape(row, siblingRow),
    rowsToSibling: Math.abs(siblingRow.index - row.index),
    gapsInRow: witness.gapsInRow,
    gapsAround: witness.gapsAround,
    changedInRow: witness.changesInRow,
    changedAround: witness.changesAround,
    changesFor: support,
    siblingsFor: votes.length,
    siblingsAgainst: voters - votes.length,

    staleUses,
    replacementUses,
    staleInBlock: usesUnder(staleId, block),
    replacementInBlock: usesUnder(freshId, block),
    staleInUnit: usesUnder(staleId, unit),
    replacementInUnit: usesUnder(freshId, unit),
    // Between true twins, one slip leaves the stale name with two uses more than the other.
    unevenAfterFix: Math.abs(staleUses - replacementUses - 2),
    unevenAfterFixNear: Math.abs(surplusNear - 2),
    fixEvensNear: surplusNear > 1,
  };
}
