/** What the aligner already knows of a suspect. These are cheap, and the screen uses only them. */
import { isUpperCase } from '../../../c/keywords.js';
import { areOneFamily, areOpposites } from '../../../siblings/families.js';
import { outermost } from '../../../siblings/outline.js';
import { isDeclared, isInTarget, roleAt } from '../../../siblings/roles.js';
import type { Suspect } from '../../../siblings/suspects.js';

export type Features = Record<string, number | boolean>;

/** In tokens, on each side. */
export const NEAR = 12;
export const FAR = 150;

export function alignmentFeatures(suspect: Suspect): Features {
  const { outline, at, replacement, votes, voters, witness } = suspect;
  const { sibling, change, rename, inference, support } = witness;
  const { spellings } = outline;
  const stale = outline.text(at);
  const role = roleAt(outline, at);
  const changeRole = roleAt(outline, change.copy);
  const row = outline.rowAt(at);
  const siblingRow = outline.rowAt(sibling);
  const changeRow = outline.rowAt(change.copy);
  const staleId = outline.idAt(at);
  const freshId = spellings.idOf(replacement);
  const staleUses = spellings.usesOf(staleId);
  const replacementUses = spellings.usesOf(freshId);
  const reach = Math.min(Math.abs(sibling - at), FAR) + NEAR;
  const from = Math.min(at, sibling) - reach;
  const to = Math.max(at, sibling) + reach;
  const surplusNear =
    spellings.usesBetween(staleId, from, to) - spellings.usesBetween(freshId, from, to);
  return {
    isString: role === 'string',
    isNumber: role === 'number',
    isConstant: isUpperCase(stale),
    isMember: role === 'member',
    isCallee: role === 'callee',
    isDeclared: isDeclared(outline, at),
    isIndex: outline.text(at - 1) === '[',
    inGuard: row.kind === 'guard',
    inSection: row.kind === 'section',
    inTable: row.kind === 'item',
    rowLength: row.to - row.from,

    isSameName: inference === 'name',
    isBySeries: inference === 'series',
    isNumberRename: /^\d+$/.test(rename.from) && /^\d+$/.test(rename.to),
    isFamilyRename: areOneFamily(rename.from, rename.to),
    isOppositeRename: areOpposites(rename.from, rename.to),
    lettersKept: stale.length - rename.from.length,

    changeIsInBody: changeRow.head === row || changeRow.section === row,
    changeIsInGuard: changeRow.kind === 'guard',
    changeIsIndex: outline.text(change.copy - 1) === '[',
    changeIsTarget: isInTarget(outline, change.copy),
    changeIsMember: changeRole === 'member',
    changeIsConstant: isUpperCase(outline.text(change.copy)),
    changeHasSameRole: changeRole === role,
    rowsToChange: changeRow.index - row.index,
    tokensToChange: Math.abs(change.copy - at),
    changedNameUses: outline.usesAt(change.copy),
    originalNameUses: outline.usesAt(change.original),

    siblingIsEarlier: sibling < at,
    siblingIsInUnit: outermost(siblingRow) === outermost(row),
    siblingHasSameShape: outline.haveOneShape(row, siblingRow),
    rowsToSibling: Math.abs(siblingRow.index - row.index),
    gapsInRow: witness.gapsInRow,
    changedInRow: witness.changesInRow,
    changedAround: witness.changesAround,
    changesFor: support,
    siblingsFor: votes.length,
    siblingsAgainst: voters - votes.length,

    staleUses,
    staleIsLastUse: spellings.lastPlaceOf(staleId) === at,
    replacementUses,
    // Between true twins, one slip leaves the stale name with two uses more than the other.
    unevenAfterMend: Math.abs(staleUses - replacementUses - 2),
    unevenAfterMendNear: Math.abs(surplusNear - 2),
    mendEvensNear: surplusNear > 1,
    changedNamesAreUneven: Math.abs(outline.usesAt(change.original) - outline.usesAt(change.copy)),
  };
}
