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
const FARTHEST_COUNT = 100;

export function alignmentFeatures(suspect: Suspect): Features {
  const { outline, at, replacement, votes, voters } = suspect;
  const { sibling, change, rename, inference, own, around } = suspect.witness;
  const stale = outline.text(at);
  const role = roleAt(outline, at);
  const changeRole = roleAt(outline, change.copy);
  const row = outline.rowAt(at);
  const siblingRow = outline.rowAt(sibling);
  const changeRow = outline.rowAt(change.copy);
  const unit = outermost(row);
  const usesInUnit = (text: string): number =>
    outline.countBetween(text, unit.from, outline.endOf(unit));
  const surplus = outline.placesLike(at).length - outline.placesOf(replacement).length;
  const surplusOfOriginal =
    outline.placesLike(change.original).length - outline.placesLike(change.copy).length;
  const reach = Math.min(Math.abs(sibling - at), FARTHEST_COUNT) + NEAR;
  const usesNear = (text: string): number =>
    outline.countBetween(text, Math.min(at, sibling) - reach, Math.max(at, sibling) + reach);
  const surplusNear = usesNear(stale) - usesNear(replacement);
  return {
    isString: role === 'string',
    isNumber: role === 'number',
    isConstant: isUpperCase(stale),
    isMember: role === 'member',
    isCallee: role === 'callee',
    isObject: role === 'object',
    isType: role === 'type',
    isLabel: role === 'label',
    isDeclared: isDeclared(outline, at),
    isIndex: outline.text(at - 1) === '[',
    isTarget: isInTarget(outline, at),
    inGuard: row.kind === 'guard',
    inDefine: unit.kind === 'define',
    inSection: row.kind === 'section',
    inTable: row.kind === 'item',
    inOpener: row.kind === 'opener',
    rowLength: row.to - row.from,

    isSameName: inference === 'name',
    isByLetters: inference === 'letters',
    isByAxis: inference === 'axis',
    isBySeries: inference === 'series',
    isNumberRename: /^\d+$/.test(rename.from) && /^\d+$/.test(rename.to),
    isFamilyRename: areOneFamily(rename.from, rename.to),
    isOppositeRename: areOpposites(rename.from, rename.to),
    oldWordLength: rename.from.length,
    newWordLength: rename.to.length,
    oneWordHoldsOther: rename.from.includes(rename.to) || rename.to.includes(rename.from),
    lettersKept: stale.length - rename.from.length,
    changeLettersKept: outline.text(change.original).length - rename.from.length,

    changeIsInHead: changeRow !== row && outline.endOf(changeRow) > at && change.copy < at,
    changeIsInUnitName: changeRow === unit && row !== unit,
    changeIsInCase: changeRow.kind === 'case',
    changeIsInBody: changeRow.head === row || changeRow.section === row,
    changeIsTarget: isInTarget(outline, change.copy),
    changeIsString: changeRole === 'string',
    changeIsNumber: changeRole === 'number',
    changeIsCallee: changeRole === 'callee',
    changeHasSameRole: changeRole === role,
    rowsToChange: changeRow.index - row.index,
    tokensToChange: Math.abs(change.copy - at),
    changedNameUses: outline.placesLike(change.copy).length,

    siblingIsEarlier: sibling < at,
    siblingIsInUnit: outermost(siblingRow) === unit,
    siblingHasSameShape: outline.haveOneShape(row, siblingRow),
    rowsToSibling: Math.abs(siblingRow.index - row.index),
    keptInRow: own.kept.length,
    changedInRow: own.changed.length,
    keptAround: around.kept.length,
    changedAround: around.changed.length,
    gapsAround: around.gaps,
    siblingsFor: votes.length,
    siblingsAgainst: voters - votes.length,

    staleUses: outline.placesLike(at).length,
    staleUsesInUnit: usesInUnit(stale),
    replacementUses: outline.placesOf(replacement).length,
    replacementUsesInUnit: usesInUnit(replacement),
    // Between true twins, one slip leaves the stale name with two uses more than the other.
    unevenAfterMend: Math.abs(surplus - 2),
    unevenAfterMendNear: Math.abs(surplusNear - 2),
    mendEvensNear: surplusNear > 1,
    changedNamesAreUneven: Math.abs(surplusOfOriginal),
  };
}
