/** Whether a predicted name could stand where the stale one does. It may search every header. */
import { valueOf } from '../../../c/integers.js';
import { hasSpecifier, localAt, topLevelDeclarations, type Variable } from '../../../c/scope.js';
import type { Member, Name, Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { firstToken, isInside } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { filesMentioning } from '../../../project/index.js';
import { accessOf, isCallee, isStoredTo, rootOf } from '../../../semantics/access.js';
import { bindingAt, variableOf, type Binding } from '../../../semantics/bindings.js';
import { fellowOf, membersNamed, shareAStruct } from '../../../semantics/members.js';
import type { Site } from '../../../semantics/site.js';
import { areSameType, categoryOf, typeOfVariable } from '../../../semantics/types.js';
import { followersOf } from '../../../siblings/peers.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { referenceAt, usesBeside } from './uses.js';

export type Fit =
  /** It is known to compile there. */
  | 'fits'
  /** It is in view, but what it is or where it holds is not known. */
  | 'exists'
  /** Neither name is declared in view. */
  | 'unknown'
  | 'misfits';

const FEWEST_FOR_UNSEEN_NAME = 2;

/** A name that is nowhere in the repository is believed only of a count that other rows follow. */
export function fitOfSuspect(view: View, suspect: Suspect): Exclude<Fit, 'unknown'> {
  const { outline, at, replacement, witness } = suspect;
  const stale = outline.token(at);
  if (stale.kind === 'string' && formatsOf(stale.text) !== formatsOf(replacement)) return 'misfits';
  const length = stale.kind === 'number' ? lengthIndexedBy(view, stale) : undefined;
  if (Number(replacement) >= (length ?? Infinity)) return 'misfits';
  const fit = fitOf(view, stale, replacement);
  // The preprocessor may test any name, and the switch may have the predicted label already.
  if (fit === 'fits' && /section|case/.test(outline.rowAt(at).kind)) return 'exists';
  if (fit !== 'unknown') return fit;
  if (/^(\.|->)$/.test(outline.text(at - 1))) return 'misfits';
  if (filesMentioning(view, [replacement]).atLeast.length > 0) return 'exists';
  if (!/^\d+$/.test(witness.rename.to)) return 'misfits';
  return followersOf(suspect).length >= FEWEST_FOR_UNSEEN_NAME ? 'exists' : 'misfits';
}

function formatsOf(text: string): string {
  return text.match(/%[-+ #\d.*]*[hlzjt]*./g)?.join() ?? '';
}

/** Nothing unless the token is the index of an array whose length is in view. */
export function lengthIndexedBy(view: View, token: Token): number | undefined {
  const unit = view.file.unitAt(token.start);
  const isIndex = (index: Node): boolean =>
    index.to - index.from === 1 && firstToken(index).start === token.start;
  const node = unit?.nodesOf('subscript').find(({ index }) => isIndex(index));
  const [size] = (unit && node && variableOf({ view, unit }, node.object)?.declarator.sizes) ?? [];
  const length = size && valueOf(size);
  return length === undefined ? undefined : Number(length);
}

export function fitOf(view: View, stale: Token, predicted: string): Fit {
  if (stale.kind !== 'identifier') return 'fits';
  if (!/^[a-z_]\w*$/i.test(predicted)) return 'misfits';
  const use = referenceAt(view.file, stale);
  if (!view.mentions(predicted)) {
    const isLocal = use && localAt(use.unit, use.node, stale.text);
    const isDeclared =
      isLocal || view.macros.isDefined(stale.text) || view.declarationsOf(stale.text).length > 0;
    return isDeclared ? 'misfits' : 'unknown';
  }
  if (!use) return isForeignDesignator(view, stale, predicted) ? 'misfits' : 'exists';
  const { unit, node } = use;
  return node.kind === 'member'
    ? fitOfMember({ view, unit }, node, predicted)
    : fitOfName({ view, unit }, node, predicted);
}

function isForeignDesignator(view: View, { text, start }: Token, predicted: string): boolean {
  const isKnownMember = view.file.text[start - 1] === '.' && membersNamed(view, text).length > 0;
  return isKnownMember && !shareAStruct(view, text, predicted);
}

function fitOfMember(site: Site, node: Member, predicted: string): Fit {
  const { view, unit } = site;
  const isUsed = usesBeside({ unit, node }, predicted).length > 0;
  const stale = variableOf(site, node);
  const fellow = stale && fellowOf(view, stale, predicted);
  if (stale && fellow) return fitOfVariable(view, stale, fellow, node);
  if (stale) return isUsed ? 'exists' : 'misfits';
  if (isUsed) return namesakesFit(view, node, predicted) ? 'fits' : 'exists';
  // Another struct with both members says nothing of a variable whose own type is out of view.
  const isOutOfView = !unit.define && variableOf(site, rootOf(node));
  return !isOutOfView && shareAStruct(view, node.member.text, predicted) ? 'exists' : 'unknown';
}

/** The struct is not known, but the members of both names that are in view may be. */
function namesakesFit(view: View, use: Member, predicted: string): boolean {
  const [old, fresh] = [membersNamed(view, use.member.text), membersNamed(view, predicted)];
  if (old.length === 0 || fresh.length === 0) return true;
  return old.some((a) => fresh.some((b) => fitOfVariable(view, a, b, use) === 'fits'));
}

function fitOfName(site: Site, node: Name, predicted: string): Fit {
  const { view, unit } = site;
  const isLabel = node.parent?.kind === 'jump' && node.parent.keyword === 'goto';
  if (isLabel)
    return unit.nodesOf('label').some(({ name }) => name === predicted) ? 'exists' : 'misfits';
  if (predicted === unit.name) return 'misfits';
  const [stale, fresh] = [bindingAt(site, node, node.name), bindingAt(site, node, predicted)];
  if (stale.kind === 'unknown' && fresh.kind === 'unknown') {
    return usesBeside({ unit, node }, predicted).length > 0 ? 'fits' : 'exists';
  }
  if (unit.define?.parameters?.includes(predicted) && stale.kind === 'unknown') return 'exists';
  if (stale.kind !== fresh.kind) return areAlikeInUse(stale, fresh, node) ? 'exists' : 'misfits';
  if (stale.kind === 'macro' && fresh.kind === 'macro') {
    const [a, b] = [stale, fresh].map(({ defines }) => defines[0]?.parameters?.length);
    if (a !== b) return 'misfits';
    const [old, now] = [stale, fresh].map(({ defines }) => defines[0]?.body[0]?.kind);
    return [old, now].includes('string') && [old, now].includes('number') ? 'exists' : 'fits';
  }
  if (!('variable' in stale) || !('variable' in fresh)) return 'fits';
  if (stale.kind === 'type') return 'exists';
  const fit = fitOfVariable(view, stale.variable, fresh.variable, node);
  if (fit !== 'fits') return fit;
  const { declarator } = fresh.variable;
  if (declarator.tokens === node.tokens && isInside(node, declarator)) return 'misfits';
  const isDeclaredLater =
    !unit.define &&
    firstToken(declarator).start > firstToken(node).start &&
    topLevelDeclarations(view.file, predicted).includes(fresh.variable);
  return isDeclaredLater ? 'exists' : 'fits';
}

/** A macro may stand for a function or an enumerator, but nothing else mixes. */
function areAlikeInUse(a: Binding, b: Binding, node: Name): boolean {
  const alike = ['macro', isCallee(node) ? 'function' : 'enumerator'];
  return alike.includes(a.kind) && alike.includes(b.kind);
}

/** Numbers of any type stand in for one another, and other types where the use may take either. */
function fitOfVariable(view: View, a: Variable, b: Variable, use: Name | Member): Fit {
  if (a.role === 'enumerator') return a.declaration === b.declaration ? 'fits' : 'misfits';
  if (isCallee(use) && parametersOf(a) !== parametersOf(b)) return 'misfits';
  if (hasSpecifier(b, 'const') && !hasSpecifier(a, 'const') && isStoredTo(use)) return 'misfits';
  const [old, fresh] = [typeOfVariable(a), typeOfVariable(b)];
  if (areSameType(old, fresh) && old.parameters === fresh.parameters) return 'fits';
  const { parent } = use;
  if (parent?.kind === 'member')
    return membersNamed(view, parent.member.text).length > 1 ? 'exists' : 'misfits';
  if (accessOf(use) === 'address') return 'exists';
  const categories = [old, fresh].map((type) => categoryOf(view, type));
  if (categories.every((category) => /integer|floating/.test(category))) return 'fits';
  return categories[0] === categories[1] ? 'exists' : 'misfits';
}

/** How many there are, and which are pointers. */
function parametersOf({ declarator }: Variable): string | undefined {
  return declarator.parameters?.map(({ declarators }) => declarators[0]?.pointers ?? 0).join();
}
