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
import { lastNameOf, usesOf } from '../../../semantics/access.js';
import { variableOf } from '../../../semantics/bindings.js';
import { calledName } from '../../../semantics/calls.js';
import { looksConstant } from '../../../semantics/constants.js';
import { placeGiven } from '../../../semantics/interference.js';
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

/** The others of its type: locals in scope that have a value, or members of the same struct. */
export function peersOf(site: Site, thing: Expression): Variable[] | undefined {
  const variable = variableOf(site, thing);
  if (!variable) return undefined;
  const { role, scope, name, declarator } = variable;
  // The members of a class are units of their own.
  if (role === 'member' && !scope) return undefined;
  const hasValue = (other: Variable): boolean =>
    other.role === 'parameter' ||
    !!other.declarator.initializer ||
    usesOf(site.unit, other.name).some((use) => use.to <= thing.from);
  const isInScope = (other: Variable): boolean =>
    other.role !== 'global' && isVisibleAt(other, thing) && !isInside(thing, other.declarator);
  const others =
    role === 'member'
      ? declaredIn(descendants(scope ? [scope] : []), 'global').filter(
          (each) => each.scope === scope,
        )
      : [...variablesOf(site.unit).values()]
          .flat()
          .filter((each) => isInScope(each) && hasValue(each));
  const type = typeOfVariable(variable);
  return others.filter(
    (each) =>
      each.name !== name &&
      each.declarator.isArray === declarator.isArray &&
      areSameType(typeOfVariable(each), type),
  );
}

/**
 * For `free(a); free(a);`, the edit to each `b` that the function is never called for. Undefined if
 * the type of an argument is out of view, so that any may be left out.
 */
export function leftOutOf(site: Site, call: Call): Edit[] | undefined {
  const things = inputsOf(call).map(placeGiven);
  const others = site.unit.nodesOf('call').filter((other) => areSiblings(other, call));
  const given = new Set(others.flatMap((other) => inputsOf(other).map(placeGiven).map(lastNameOf)));
  // Where the other calls differ from it, they show which argument is the thing.
  const varies = (thing: Expression, index: number): boolean =>
    others.some((other) => !sameTokens(placeGiven(inputsOf(other)[index] ?? thing), thing));
  const edits: Edit[] = [];
  for (const thing of things.some(varies) ? things.filter(varies) : things) {
    const isPlace = thing.kind === 'name' || thing.kind === 'member';
    const peers = isPlace && !looksConstant(thing) ? peersOf(site, thing) : [];
    if (!peers) return undefined;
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
