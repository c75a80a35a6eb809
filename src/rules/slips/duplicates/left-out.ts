/** The variable or member that a copy was probably meant for: one of its type that the code leaves out. */
import {
  declaredIn,
  hasSpecifier,
  isVisibleAt,
  variablesOf,
  type Variable,
} from '../../../c/scope.js';
import { replace, type Edit } from '../../../c/span.js';
import type { Call, Expression, Node } from '../../../c/syntax.js';
import { descendants, isInside, lastToken, sameTokens, spanOf } from '../../../c/tree.js';
import { lastNameOf, usesOf, valuesOf } from '../../../semantics/access.js';
import { variableOf } from '../../../semantics/bindings.js';
import { allocates, calledName } from '../../../semantics/calls.js';
import { looksConstant } from '../../../semantics/constants.js';
import { suggests } from '../../../semantics/names.js';
import { placeIn } from '../../../semantics/operations.js';
import type { Site } from '../../../semantics/site.js';
import { areSameType, typeOfVariable } from '../../../semantics/types.js';

/** `a.clear()` and `b.clear()` are calls of one function, which is given its object. */
export function areSiblings(a: Call, b: Call): boolean {
  return (
    a.callee.kind === b.callee.kind &&
    (calledName(a) ? calledName(a) === calledName(b) : sameTokens(a.callee, b.callee))
  );
}

export function inputsOf(call: Call): Expression[] {
  return call.callee.kind === 'member' ? [call.callee.object, ...call.arguments] : call.arguments;
}

/** The others like it: locals in scope that have a value, or members of the same struct. */
export function peersOf(
  site: Site,
  thing: Expression,
  areAlike = haveOneType,
): Variable[] | undefined {
  const variable = variableOf(site, thing);
  // The members of a class are units of their own.
  if (!variable || (variable.role === 'member' && !variable.scope)) return undefined;
  const { role, scope, name } = variable;
  const hasValue = (other: Variable): boolean =>
    other.role === 'parameter' ||
    !!other.declarator.initializer ||
    usesOf(site.unit, other.name).some((use) => use.to <= thing.from);
  const isInScope = (other: Variable): boolean =>
    other.role !== 'global' && isVisibleAt(other, thing) && !isInside(thing, other.declarator);
  const others =
    role === 'member' && scope
      ? declaredIn(descendants([scope]), 'global').filter((each) => each.scope === scope)
      : [...variablesOf(site.unit).values()]
          .flat()
          .filter((each) => isInScope(each) && hasValue(each));
  return others.filter((each) => each.name !== name && areAlike(each, variable));
}

function haveOneType(a: Variable, b: Variable): boolean {
  return (
    a.declarator.isArray === b.declarator.isArray &&
    areSameType(typeOfVariable(a), typeOfVariable(b))
  );
}

/**
 * For `free(a); free(a);`, the edit to each `b` that the function is never called for. Undefined if
 * that cannot be told, as for an element or a type out of view, so that any may be left out.
 */
export function leftOutOf(site: Site, call: Call): Edit[] | undefined {
  const things = inputsOf(call).map(placeIn);
  const others = site.unit.nodesOf('call').filter((other) => areSiblings(other, call));
  const given = new Set(others.flatMap((other) => inputsOf(other).map(placeIn).map(lastNameOf)));
  // Where the other calls differ from it, they show which argument is the thing.
  const varies = (thing: Expression, index: number): boolean =>
    others.some((other) => !sameTokens(placeIn(inputsOf(other)[index] ?? thing), thing));
  // `free` takes what any allocation gave, and nothing that is `const`.
  const isFreed = suggests(calledName(call), 'frees');
  const areAlike = (a: Variable, b: Variable): boolean =>
    (haveOneType(a, b) || (isFreed && valuesOf(site.unit, a).some(allocates))) &&
    (hasSpecifier(b, 'const') || !hasSpecifier(a, 'const'));
  const edits: Edit[] = [];
  for (const thing of things.some(varies) ? things.filter(varies) : things) {
    const isPlace = ['name', 'member', 'subscript'].includes(thing.kind);
    const peers = isPlace && !looksConstant(thing) ? peersOf(site, thing, areAlike) : [];
    // Any other pointer in its struct may be owned too, or may not.
    const isOwned = (each: Variable): boolean =>
      each.declarator.pointers > 0 && !hasSpecifier(each, 'const') && !given.has(each.name);
    if (
      !peers ||
      (isFreed &&
        peers.every(({ name }) => given.has(name)) &&
        thing.kind === 'member' &&
        peersOf(site, thing, isOwned)?.length)
    )
      return undefined;
    const leftOut = peers.filter(({ name }) => !given.has(name));
    edits.push(...leftOut.map(({ name }) => replace(lastToken(thing), name)));
  }
  return edits;
}

/** The fix for `a->x == a->x`, when just one other variable could take the place of an `a`. */
export function otherVariableIn(site: Site, left: Node, right: Node): Edit[] | undefined {
  const [first, second] = [left, right].map((side) =>
    descendants([side]).find((node) => node.kind === 'name'),
  );
  const doubled = first && variableOf(site, first);
  const [other, another] = (first && doubled?.role !== 'member' && peersOf(site, first)) || [];
  if (!first || !second || !doubled || !other || another) return undefined;
  // They go in the order of their declarations, but nothing is stored through a `const`.
  const isStore = left.parent?.kind === 'assignment' || left.parent?.kind === 'call';
  const goesFirst =
    other.declarator.from < doubled.declarator.from && !(isStore && hasSpecifier(other, 'const'));
  return [replace(spanOf(goesFirst ? first : second), other.name)];
}
