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
  const { outline, at, replacement, votes, voters } = suspect;
  const { sibling, change, rename, inference, support, own, around } = suspect.witness;
  const stale = outline.text(at);
  const role = roleAt(outline, at);
  const changeRole = roleAt(outline, change.copy);
  const row = outline.rowAt(at);
  const siblingRow = outline.rowAt(sibling);
  const changeRow = outline.rowAt(change.copy);
  const usesOf = (place: number): number => outline.placesLike(place).length;
  const replacementUses = outline.placesOf(replacement).length;
  const reach = Math.min(Math.abs(sibling - at), FAR) + NEAR;
  const usesNear = (text: string): number =>
    outline.countBetween(text, Math.min(at, sibling) - reach, Math.max(at, sibling) + reach);
  const surplusNear = usesNear(stale) - usesNear(replacement);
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
    changedNameUses: usesOf(change.copy),
    originalNameUses: usesOf(change.original),

    siblingIsEarlier: sibling < at,
    siblingIsInUnit: outermost(siblingRow) === outermost(row),
    siblingHasSameShape: outline.haveOneShape(row, siblingRow),
    rowsToSibling: Math.abs(siblingRow.index - row.index),
    gapsInRow: own.gaps,
    changedInRow: own.changed.length,
    changedAround: around.changed.length,
    changesFor: support,
    siblingsFor: votes.length,
    siblingsAgainst: voters - votes.length,

    staleUses: usesOf(at),
    staleIsLastUse: outline.placesLike(at).at(-1) === at,
    replacementUses,
    // Between true twins, one slip leaves the stale name with two uses more than the other.
    unevenAfterMend: Math.abs(usesOf(at) - replacementUses - 2),
    unevenAfterMendNear: Math.abs(surplusNear - 2),
    mendEvensNear: surplusNear > 1,
    changedNamesAreUneven: Math.abs(usesOf(change.original) - usesOf(change.copy)),
  };
}
