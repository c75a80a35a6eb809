/** How a variable of a copy can be passed to a function, which evaluates it before all else. */
import { evaluatedNodes, isMutation, targetOf } from '../../c/effects.js';
import type { CFile } from '../../c/file.js';
import { isWrapper } from '../../c/flow.js';
import { hasSpecifier, variablesOf, type Variable } from '../../c/scope.js';
import type { Expression, Node } from '../../c/syntax.js';
import { ancestorsOf, isInside, isLoop, sameTokens, tokensOf } from '../../c/tree.js';
import { withoutParentheses, withParentheses } from '../../c/tree.js';
import { alwaysRuns } from '../../flow/runs.js';
import { expand } from '../../macros/expander.js';
import { accessOf, isPrivate } from '../../semantics/access.js';
import { throughTypedefs, variableOf } from '../../semantics/bindings.js';
import { calledName } from '../../semantics/calls.js';
import { libraryFunction } from '../../semantics/library.js';
import type { Site } from '../../semantics/site.js';
import { categoryOf, spellType, touchesVolatile, typeOfVariable } from '../../semantics/types.js';
import { holdsInEachBuild } from '../replacement.js';
import { isEvaluated, nodesIn, type Build, type Fragment } from './builds.js';

type Passing = 'value' | 'address to read' | 'address';

/** The one type of some variables or members. Not for an array or a bit-field. */
export function declaredTypeOf(site: Site, values: readonly Expression[]): string | undefined {
  const types = [...new Set(values)].flatMap((value) => {
    const variable = variableOf(site, value);
    if (!variable || variable.role === 'enumerator') return undefined;
    // The arms of an `#if` may declare it in different ways.
    const { name, role, scope } = variable;
    const local = variablesOf(site.unit).get(name) ?? [];
    const namesakes = local.includes(variable) ? local : site.view.declarationsOf(name);
    return namesakes
      .filter((other) => other.role === role && other.scope === scope)
      .map((other) => {
        const hasSize = [...throughTypedefs(site.view, other)].some(
          ({ declarator }) => declarator.isArray || declarator.sizes.length > 0,
        );
        return hasSize ? undefined : spellType(typeOfVariable(other))?.trimEnd();
      });
  });
  return new Set(types).size === 1 ? types[0] : undefined;
}

/** A way to pass each copy's value that keeps what it does in every build, and the parameter's type. */
export function passingFor(
  site: Site,
  builds: readonly Build[],
  values: readonly Expression[],
): { type: string; isAddress: boolean } | undefined {
  const type = declaredTypeOf(site, values);
  const allowed = builds.flatMap((build) =>
    build.copies.map((copy, index) => passingsOf(build, copy, values[index] as Expression)),
  );
  const passing = allowed[0]?.find((way) => allowed.every((ways) => ways.includes(way)));
  if (!type || !passing) return undefined;
  if (passing === 'value') return { type, isAddress: false };
  const isPointer = type.endsWith('*');
  const constant = isPointer ? `${type}const` : `const ${type.replace('const ', '')}`;
  const target = passing === 'address' ? type : constant;
  return { type: target.endsWith('*') ? `${target}*` : `${target} *`, isAddress: true };
}

function passingsOf(site: Site, copy: Fragment, value: Expression): Passing[] {
  const uses = usesIn(copy, value);
  const [use] = uses;
  const path = use && pathTo(site, copy, use);
  if (!path || !uses.every(isEvaluated) || touchesVolatile(site, use)) return [];
  const isOnlyRead = uses.every((each) => {
    const { parent } = withParentheses(each);
    return accessOf(each) === 'read' && !(parent?.kind === 'member' && parent.operator === '.');
  });
  const canReadEarly = uses.some((each) => isAlwaysRun(copy, each)) || path.every(isAlwaysSet);
  const passings: Passing[] = [];
  if (isOnlyRead && canReadEarly && isUnchanged(site, copy, uses)) passings.push('value');
  if (!path.every((variable) => hasPlainAddress(site, variable))) return passings;
  const layers = path.flatMap((variable) => [...throughTypedefs(site.view, variable)]);
  if (!layers.some((each) => hasSpecifier(each, 'const'))) passings.push('address');
  return isOnlyRead ? [...passings, 'address to read'] : passings;
}

function usesIn(copy: Fragment, value: Expression): Expression[] {
  return nodesIn(copy).filter(
    (node): node is Expression => node.kind === value.kind && sameTokens(node, value),
  );
}

/**
 * The variables of `a.b.c` or `p->b.c`, if its place can be worked out first: the pointer is a local
 * that stays put, and that the copy follows whatever happens.
 */
function pathTo(site: Site, copy: Fragment, use: Expression): Variable[] | undefined {
  const variable = variableOf(site, use);
  if (!variable || use.kind === 'name') return variable && [variable];
  if (use.kind !== 'member') return undefined;
  const owner = withoutParentheses(use.object);
  const outer = pathTo(site, copy, owner);
  if (!outer || use.operator === '.') return outer && [...outer, variable];
  const pointers = usesIn(copy, owner);
  const isFollowed = pointers.some((each) => {
    const { parent } = withParentheses(each);
    return parent?.kind === 'member' && isEvaluated(parent) && isAlwaysRun(copy, parent);
  });
  const staysPut =
    isPrivate(site.unit, owner) && pointers.every((each) => accessOf(each) === 'read');
  return isFollowed && staysPut ? [...outer, variable] : undefined;
}

function isAlwaysRun(copy: Fragment, node: Node): boolean {
  return copy.nodes.some((root) => isInside(node, root) && alwaysRuns(node, root));
}

/** Reading it does no harm where the copy would not have. */
function isAlwaysSet(variable: Variable): boolean {
  const { role, declarator } = variable;
  return role !== 'local' || !!declarator.initializer || hasSpecifier(variable, 'static');
}

/** Nothing that may run before one of the uses can store into what they read. */
function isUnchanged(site: Site, copy: Fragment, uses: readonly Expression[]): boolean {
  const isOutOfReach = (place: Expression): boolean =>
    isPrivate(site.unit, withoutParentheses(place));
  if (uses.every(isOutOfReach)) return true;
  const mayStore = (node: Node): boolean => {
    if (isMutation(node)) return !isOutOfReach(targetOf(node));
    const known = node.kind === 'call' && libraryFunction(calledName(node));
    return node.kind === 'call' && (!known || (!!known.action && known.action !== 'print'));
  };
  const repeats = nodesIn(copy).some((node) => isLoop(node) && !isWrapper(node));
  // The order of evaluation inside one statement is mostly the compiler's choice.
  const mayPrecede = (effect: Node, use: Node): boolean => {
    const statement = ancestorsOf(effect).find(({ kind }) =>
      /^(expression|declaration|if)$/.test(kind),
    );
    return repeats || (!isInside(use, effect) && (statement ?? effect).from <= use.from);
  };
  const effects = copy.nodes.flatMap(evaluatedNodes).filter(mayStore);
  return !effects.some((effect) => uses.some((use) => mayPrecede(effect, use)));
}

/** `&` gives an aligned pointer to its declared type. */
function hasPlainAddress({ view, unit }: Site, variable: Variable): boolean {
  if (hasSpecifier(variable, 'register')) return false;
  // A parameter whose typedef is out of view may be an array, and so a pointer.
  if (variable.role === 'parameter')
    return categoryOf(view, typeOfVariable(variable)) !== 'unknown';
  if (variable.role !== 'member') return true;
  const packs = (file: CFile): boolean =>
    file.directives.some((each) => each.name === 'pragma' && /\bpack\b/.test(file.slice(each)));
  const struct = ancestorsOf(variable.declaration).at(-1) ?? variable.declaration;
  const isAligned = holdsInEachBuild(view, unit.start, ({ lookup }) => {
    return !expand(tokensOf(struct), lookup).some(({ text }) => /(^|_)packed(_|$)/i.test(text));
  });
  return isAligned && !view.files.some(packs);
}
