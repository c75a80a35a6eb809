/** How a variable of a copy can be passed to a function, which evaluates it before all else. */
import { evaluatedNodes, isMutation, targetOf } from '../../../c/effects.js';
import type { CFile } from '../../../c/file.js';
import { hasSpecifier, type Variable } from '../../../c/scope.js';
import type { Expression, Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  childrenOf,
  descendants,
  firstToken,
  isInside,
  isLoop,
  sameTokens,
  tokensOf,
  withoutParentheses,
  withParentheses,
} from '../../../c/tree.js';
import { isWrapper } from '../../../c/flow.js';
import { accessOf, isPrivate } from '../../../semantics/access.js';
import { variableOf } from '../../../semantics/bindings.js';
import { libraryFunction } from '../../../semantics/library.js';
import type { Site } from '../../../semantics/site.js';
import { categoryOf, touchesVolatile, typeOfVariable } from '../../../semantics/types.js';
import { nodesIn, type Code } from '../copies.js';
import { hasConstantOwner, ownersOf } from '../parameter-types.js';
import { inEachBuild } from './builds.js';
import { isEvaluated, takesText } from './constants.js';

export type Passing = 'value' | 'address';

/** The ways that keep what the copy does. `value` is a name, or a member of one. */
export function passingsOf(site: Site, copy: Code, value: Expression): Passing[] {
  const uses = usesIn(copy, value);
  const [use] = uses;
  const variable = use && variableOf(site, use);
  if (!variable || !uses.every(isEvaluated) || touchesVolatile(site, use)) return [];
  if (!canLocateEarly(site, copy, use, uses)) return [];

  const isOnlyRead = uses.every((each) => accessOf(each) === 'read' && !isRecord(each));
  if (variable.declarator.isArray) {
    const mayBeFormat = hasSpecifier(variable, 'const') && hasSpecifier(variable, 'char');
    return isOnlyRead && (!mayBeFormat || uses.every((each) => takesText(site, each)))
      ? ['value']
      : [];
  }
  const canReadEarly = uses.some((each) => isAlwaysRun(copy, each)) || isAlwaysSet(site, use);
  const passings: Passing[] = [];
  if (isOnlyRead && canReadEarly && isUnchanged(site, copy, use, uses)) passings.push('value');
  // The `const` of a pointer's typedef is not its target's, so a store may stand there.
  const keepsStores = isOnlyRead || !hasConstantOwner(site, use);
  if (keepsStores && hasPlainAddress(site, use, variable)) passings.push('address');
  return passings;
}

function usesIn(copy: Code, value: Expression): Expression[] {
  return nodesIn(copy).filter(
    (node): node is Expression => node.kind === value.kind && sameTokens(node, value),
  );
}

function isRecord(use: Node): boolean {
  const { parent } = withParentheses(use);
  return parent?.kind === 'member' && parent.operator === '.';
}

/** Its place can be worked out first: the copy goes there whatever happens, and the way stays put. */
function canLocateEarly(site: Site, copy: Code, use: Expression, uses: readonly Node[]): boolean {
  if (use.kind === 'name') return true;
  if (use.kind === 'member' && use.operator === '.') {
    return canLocateEarly(site, copy, withoutParentheses(use.object), uses);
  }
  if (use.kind !== 'member' && use.kind !== 'subscript') return false;
  const staysPut = (part: Node): boolean => {
    if (part.kind === 'literal' || part.kind === 'parenthesised') return true;
    if (part.kind !== 'name' && part.kind !== 'member' && part.kind !== 'subscript') return false;
    const isOnlyRead = usesIn(copy, part).every((each) => accessOf(each) === 'read');
    return isOnlyRead && isUnchanged(site, copy, part, uses);
  };
  // Any member of `a` shows that `a->b` is there, but only `a[i]` shows that `a[i]` is.
  const accesses =
    use.kind === 'subscript'
      ? usesIn(copy, use)
      : usesIn(copy, withoutParentheses(use.object))
          .flatMap((owner) => withParentheses(owner).parent ?? [])
          .filter(({ kind }) => kind === 'member');
  return (
    accesses.some((access) => isEvaluated(access) && isAlwaysRun(copy, access)) &&
    descendants(childrenOf(use)).every(staysPut)
  );
}

/** No branch, loop or jump of the copy stands between its start and the node. */
function isAlwaysRun(copy: Code, node: Node): boolean {
  const root = copy.nodes.find((each) => isInside(node, each));
  if (nodesIn(copy).some(({ kind, from }) => kind === 'jump' && from < node.from)) return false;
  for (let inner = node; inner !== root && inner.parent; inner = inner.parent) {
    if (isConditional(inner.parent, inner)) return false;
  }
  return true;
}

function isConditional(outer: Node, inner: Node): boolean {
  if (outer.kind === 'binary') return /^(&&|\|\|)$/.test(outer.operator) && inner === outer.right;
  if (outer.kind === 'do') return false;
  if (outer.kind === 'for' && inner === outer.setup) return false;
  return 'condition' in outer && inner !== outer.condition;
}

/** Reading it does no harm where the copy would not have. */
function isAlwaysSet(site: Site, use: Expression): boolean {
  if (use.kind === 'member') return use.operator === '.' && isAlwaysSet(site, use.object);
  const variable = variableOf(site, use);
  if (!variable) return false;
  const { role, declarator } = variable;
  return role !== 'local' || !!declarator.initializer || hasSpecifier(variable, 'static');
}

/** Nothing that may run before one of the uses can store into `value`. */
function isUnchanged(site: Site, copy: Code, value: Expression, uses: readonly Node[]): boolean {
  const repeats = nodesIn(copy).some((node) => isLoop(node) && !isWrapper(node));
  const mayPrecede = (effect: Node, use: Node): boolean =>
    repeats || (!isInside(use, effect) && fullExpressionOf(effect).from <= use.from);
  return copy.nodes
    .flatMap(evaluatedNodes)
    .filter((node) => mayStoreInto(site, node, value))
    .every((effect) => !uses.some((use) => mayPrecede(effect, use)));
}

/** The order of evaluation inside one is mostly the compiler's choice. */
function fullExpressionOf(node: Node): Node {
  const isFull = (each: Node): boolean =>
    each.kind === 'expression' || each.kind === 'declaration' || each.kind === 'if';
  return ancestorsOf(node).find(isFull) ?? node;
}

function mayStoreInto(site: Site, node: Node, value: Expression): boolean {
  if (isMutation(node)) {
    const target = withoutParentheses(targetOf(node));
    if (sameTokens(target, value)) return true;
    return !isOutOfReach(site, value) && !isOutOfReach(site, target);
  }
  if (node.kind !== 'call' || isOutOfReach(site, value)) return false;
  const known = libraryFunction(calleeName(node) ?? '');
  return !known || (known.action !== undefined && known.action !== 'print');
}

/** Only its own name reaches it. A struct may have lent out an array. */
function isOutOfReach(site: Site, value: Expression): boolean {
  const variable = isPrivate(site.unit, value) && variableOf(site, value);
  if (!variable) return false;
  const category = categoryOf(site.view, typeOfVariable(variable));
  return category !== 'record' && category !== 'unknown';
}

/** `&` gives an aligned pointer to its declared type. */
function hasPlainAddress(site: Site, use: Expression, variable: Variable): boolean {
  const holders = [variable, ...ownersOf(site, use)];
  const isRegister = (each: Variable): boolean =>
    hasSpecifier(each, 'register') && (each === variable || each.declarator.pointers === 0);
  if (holders.some(isRegister)) return false;
  // A parameter whose typedef is out of view may be an array, and so a pointer.
  const isKnown = categoryOf(site.view, typeOfVariable(variable)) !== 'unknown';
  if (variable.role === 'parameter' && !isKnown) return false;
  return !holders.some((each) => each.role === 'member' && mayBePacked(site, each));
}

function mayBePacked({ view, unit }: Site, { declaration }: Variable): boolean {
  const isUnderPragma = (file: CFile): boolean =>
    file.directives.some((each) => each.name === 'pragma' && /\bpack\b/.test(file.slice(each))) &&
    file.unitAt(firstToken(declaration).start)?.tokens === declaration.tokens;
  if (view.files.some(isUnderPragma)) return true;
  const struct = ancestorsOf(declaration).findLast(({ kind }) => kind === 'declaration');
  const builds = struct && inEachBuild(view, unit.start, (expand) => expand(tokensOf(struct)));
  return builds?.flat().some(({ text }) => /(^|_)packed(_|$)/i.test(text)) ?? true;
}
