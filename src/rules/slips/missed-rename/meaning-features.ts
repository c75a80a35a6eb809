/**
 * What the code does with the two names, and what the change did. Only the file itself is asked,
 * so a score does not depend on which headers were found.
 */
import type { CFile } from '../../../c/file.js';
import { localAt } from '../../../c/scope.js';
import type { Span } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { accessOf } from '../../../semantics/access.js';
import { isTestPath } from '../../../semantics/test-code.js';
import { areSameType, typeOfVariable } from '../../../semantics/types.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { FAR } from './alignment-features.js';
import type { Features } from './trees.js';
import { isNeverRead, referenceAt, usesBeside } from './uses.js';

export interface Reviewed {
  readonly file: CFile;
  touches(span: Span): boolean;
}

export function changeFeatures({ outline, at, witness }: Suspect, reviewed: Reviewed): Features {
  const isOld = (place: number): boolean =>
    outline.rowAt(place).index < outline.firstOwnRow || !reviewed.touches(outline.token(place));
  return {
    copiesOldRow: isOld(witness.sibling) && outline.readAlike(at, witness.sibling),
    originalIsOld: isOld(witness.change.original),
    changeIsOld: isOld(witness.change.copy),
    inTestPath: isTestPath(reviewed.file.path),
    isCpp: reviewed.file.language === 'c++',
  };
}

export function meaningFeatures(
  { outline, at, replacement }: Suspect,
  { file }: Reviewed,
): Features {
  const reference = referenceAt(file, outline.token(at));
  if (!reference) return {};
  const { unit, node } = reference;
  const [stale, fresh] = [
    usesBeside(reference, outline.text(at)),
    usesBeside(reference, replacement),
  ];
  const [old, other] = [outline.text(at), replacement].map((name) =>
    node.kind === 'name' ? localAt(unit, node, name) : undefined,
  );
  const isEarlierWrite = (each: Node): boolean =>
    each.from < node.from && accessOf(each) !== 'read';
  const sinceWrite = (uses: readonly Node[], initializer?: Node): number =>
    Math.min(
      node.from - ((uses.findLast(isEarlierWrite) ?? initializer)?.from ?? -Infinity),
      2 * FAR,
    );
  return {
    isWritten: accessOf(node) === 'write',
    replacementIsOutOfScope: !!old && !other,
    areOfOneType: !!old && !!other && areSameType(typeOfVariable(old), typeOfVariable(other)),
    tokensBetweenDeclarations: old && other ? other.declarator.from - old.declarator.from : 0,
    staleUsesOnObject: stale.length,
    replacementUsesOnObject: fresh.length,
    replacementIsNeverRead: isNeverRead(reference, replacement),
    tokensSinceStaleWrite: sinceWrite(stale, old?.declarator.initializer),
    tokensSinceReplacementWrite: sinceWrite(fresh, other?.declarator.initializer),
  };
}
