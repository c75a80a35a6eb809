/**
 * What the code does with the two names, and what its comments say. Only the file itself is asked,
 * so a score does not depend on which headers were found.
 */
import type { CFile } from '../../../c/file.js';
import { localAt } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { firstToken, isInside } from '../../../c/tree.js';
import { accessOf } from '../../../semantics/access.js';
import { isNeverRead, useAt, usesBeside, type Use } from '../../../semantics/uses.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { isSaidToBeMeant } from '../remarks.js';
import { FAR, type Features } from './alignment-features.js';

export function meaningFeatures(file: CFile, suspect: Suspect): Features {
  const { outline, at, witness } = suspect;
  const [stale, sibling] = [outline.token(at), outline.token(witness.sibling)];
  const isInFile = outline.rowAt(witness.sibling).index >= outline.firstOwnRow;
  const use = useAt(file, stale);
  return {
    commentSaysMeant: isSaidToBeMeant(file, stale),
    siblingIsInOtherArm: isInFile && file.areExclusive(sibling.start, stale.start),
    ...(use && useFeatures(use, suspect)),
  };
}

function useFeatures(use: Use, { outline, at, replacement, witness }: Suspect): Features {
  const { unit, node } = use;
  const { parent = node } = node;
  const [stale, fresh] = [usesBeside(use, outline.text(at)), usesBeside(use, replacement)];
  const [old, other] = [outline.text(at), replacement].map((name) =>
    node.kind === 'name' ? localAt(unit, node, name) : undefined,
  );
  const isReadLater = (each: Node): boolean =>
    each.from > node.from && /read|update/.test(accessOf(each));
  const isWritten = (each: Node): boolean => accessOf(each) !== 'read';
  const siblingStart = outline.token(witness.sibling).start;
  const isBetween = (each: Node): boolean =>
    (firstToken(each).start - siblingStart) * (node.from - each.from) > 0;
  const lastWrite = (uses: readonly Node[], declaredAt = -Infinity): number =>
    uses.findLast((each) => each.from < node.from && isWritten(each))?.from ?? declaredAt;
  const freshAt = lastWrite(fresh, other?.declarator.initializer?.from);
  const staleAt = lastWrite(stale, old?.declarator.initializer?.from);
  return {
    isUse: true,
    isWritten: accessOf(node) === 'write',
    staleIsLocal: !!old,
    replacementIsNeverRead: isNeverRead(use, replacement),
    replacementIsReadLater: fresh.some(isReadLater),
    replacementIsUnreadSinceWrite:
      freshAt > 0 && !fresh.some((each) => each.from > freshAt && each.from < node.from),
    tokensSinceReplacementWrite: Math.min(node.from - freshAt, 2 * FAR),
    tokensSinceStaleWrite: Math.min(node.from - staleAt, 2 * FAR),
    staleUsesBetween: stale.filter(isBetween).length,
    staleIsReadLater: stale.some(isReadLater),
    replacementIsFellowOperand: fresh.some((each) => isInside(each, parent)),
  };
}
