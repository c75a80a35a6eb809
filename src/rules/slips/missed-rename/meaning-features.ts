/**
 * What the code does with the two names, and what its comments say. Only the file itself is asked,
 * so a score does not depend on which headers were found.
 */
import type { CFile } from '../../../c/file.js';
import { localAt } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { firstToken } from '../../../c/tree.js';
import { accessOf } from '../../../semantics/access.js';
import { areSameType, typeOfVariable } from '../../../semantics/types.js';
import { hasWords } from '../../../siblings/renames.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { isSaidToBeMeant } from '../remarks.js';
import type { Features } from './alignment-features.js';
import { isNeverRead, nearAncestorsOf, useAt, usesBeside, type Use } from './uses.js';

const FAR = 300;

export function meaningFeatures(file: CFile, suspect: Suspect): Features {
  const use = useAt(file, suspect.outline.token(suspect.at));
  return { ...remarkFeatures(file, suspect), ...(use && useFeatures(use, suspect)) };
}

function remarkFeatures(file: CFile, { outline, at, witness }: Suspect): Features {
  const [stale, sibling] = [outline.token(at), outline.token(witness.sibling)];
  const isInFile = outline.rowAt(witness.sibling).index >= outline.firstOwnRow;
  const remarkAt = (offset: number): string => {
    const line = file.lineOf(offset);
    const start = file.lineSpan(Math.max(line - 1, 1)).start;
    const comments = file.commentsIn({ start, end: file.lineSpan(line).end });
    return comments.map((comment) => file.slice(comment).slice(-FAR)).join(' ');
  };
  const remark = remarkAt(stale.start);
  return {
    onlyCopyHasComment: remark !== '' && isInFile && remarkAt(sibling.start) === '',
    commentSaysMeant: isSaidToBeMeant(file, stale),
    commentHasOldWord: hasWords(remark, witness.rename.from),
    commentHasNewWord: hasWords(remark, witness.rename.to),
    siblingIsInOtherArm: isInFile && file.areExclusive(sibling.start, stale.start),
  };
}

function useFeatures(use: Use, { outline, at, replacement, witness }: Suspect): Features {
  const { unit, node } = use;
  const [stale, fresh] = [usesBeside(use, outline.text(at)), usesBeside(use, replacement)];
  const [old, other] = [outline.text(at), replacement].map((name) =>
    node.kind === 'name' ? localAt(unit, node, name) : undefined,
  );
  const isRead = (each: Node): boolean => /read|update/.test(accessOf(each));
  const isWritten = (each: Node): boolean => accessOf(each) !== 'read';
  const siblingStart = outline.token(witness.sibling).start;
  const between = stale.filter(
    (each) => (firstToken(each).start - siblingStart) * (node.from - each.from) > 0,
  );
  const lastWrite = (uses: readonly Node[], declaredAt = -Infinity): number =>
    uses.findLast((each) => each.from < node.from && isWritten(each))?.from ?? declaredAt;
  const freshAt = lastWrite(fresh, other?.declarator.initializer?.from);
  const staleAt = lastWrite(stale, old?.declarator.initializer?.from);
  const ancestors = nearAncestorsOf(node);
  const holds = (outer: Node | undefined): boolean =>
    !!outer && fresh.some(({ from }) => outer.from <= from && from < outer.to);
  const assignment = ancestors.find((each) => each.kind === 'assignment');
  return {
    isUse: true,
    isWritten: accessOf(node) === 'write',
    isUpdated: accessOf(node) === 'update',
    isAddressed: accessOf(node) === 'address',
    isArgument: node.parent?.kind === 'call',
    isInSizeof: ancestors.some(({ kind }) => kind === 'unevaluated'),
    staleIsLocal: !!old,
    staleIsParameter: old?.role === 'parameter',
    replacementIsParameter: other?.role === 'parameter',
    typesDiffer: !!old && !!other && !areSameType(typeOfVariable(old), typeOfVariable(other)),
    replacementIsNeverRead: isNeverRead(use, replacement),
    replacementReads: fresh.filter(isRead).length,
    replacementWrites: fresh.filter(isWritten).length,
    replacementIsReadLater: fresh.some((each) => each.from > node.from && isRead(each)),
    replacementIsUnreadSinceWrite:
      freshAt > 0 && !fresh.some((each) => each.from > freshAt && each.from < node.from),
    tokensSinceReplacementWrite: Math.min(node.from - freshAt, FAR),
    tokensSinceStaleWrite: Math.min(node.from - staleAt, FAR),
    staleIsWrittenBetween: between.some(isWritten),
    staleIsReadBetween: between.some(isRead),
    staleIsReadLater: stale.some((each) => each.from > node.from && isRead(each)),
    replacementIsFellowOperand: holds(node.parent),
    replacementIsAssignedHere: assignment?.kind === 'assignment' && holds(assignment.left),
  };
}
