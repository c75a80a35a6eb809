/** What the function does with the two names. No header is asked, so none can change a score. */
import { localAt } from '../../../c/scope.js';
import { accessOf } from '../../../semantics/access.js';
import type { Suspect } from '../../../siblings/suspects.js';
import type { Reviewed } from './repository-features.js';
import type { Features } from './trees.js';
import { referenceAt, usesBeside } from './uses.js';

export function meaningFeatures(suspect: Suspect, { file }: Reviewed): Features {
  const { outline, at, replacement } = suspect;
  const reference = referenceAt(file, outline.token(at));
  const factsOf = (name: string): number[] => {
    if (!reference) return [0, 0, 0, 0, 0];
    const { unit, node } = reference;
    const variable = node.kind === 'name' ? localAt(unit, node, name) : undefined;
    const uses = usesBeside(reference, name).filter((use) => use !== node);
    const reads = uses.filter((use) => accessOf(use) === 'read');
    const latest = uses.findLast((use) => use.from < node.from);
    const isUnread = latest ? !reads.includes(latest) : !!variable;
    const role = ['parameter', 'local'].indexOf(variable?.role ?? '') + 2;
    const writes = uses.length - reads.length + Number(!!variable?.declarator.initializer);
    return [role, reads.length, writes, Number(isUnread), Number(accessOf(node) === 'read')];
  };
  return { staleVariable: factsOf(outline.text(at)), replacementVariable: factsOf(replacement) };
}
