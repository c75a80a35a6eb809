/** The mend for `a->x == a->x`, when just one other variable could take the place of an `a`. */
import { hasSpecifier, isVisibleAt, localAt, variablesOf } from '../../../c/scope.js';
import { replace, type Edit } from '../../../c/span.js';
import type { Expression } from '../../../c/syntax.js';
import { descendants, isInside, spanOf } from '../../../c/tree.js';
import type { Site } from '../../../semantics/site.js';
import { areSameType, typeOfVariable } from '../../../semantics/types.js';

/** With more variables than this, one of the right type is a coincidence. */
const MOST_VARIABLES = 24;

export function otherVariableIn(
  { unit }: Site,
  left: Expression,
  right: Expression,
): Edit[] | undefined {
  const [first, second] = [left, right].map((side) =>
    descendants([side]).find(({ kind }) => kind === 'name'),
  );
  const variables = variablesOf(unit);
  if (first?.kind !== 'name' || !second || variables.size > MOST_VARIABLES) return undefined;
  const doubled = localAt(unit, first, first.name);
  if (!doubled) return undefined;
  const [other, another] = [...variables.values()]
    .flat()
    .filter(
      (variable) =>
        variable.name !== doubled.name &&
        variable.role !== 'global' &&
        isVisibleAt(variable, first) &&
        !isInside(first, variable.declarator) &&
        areSameType(typeOfVariable(variable), typeOfVariable(doubled)),
    );
  const hasValue = other?.role === 'parameter' || other?.declarator.initializer;
  if (!other || another || !hasValue) return undefined;
  // They go in the order of their declarations, but nothing is stored through a `const`.
  const isStore = left.parent?.kind === 'assignment' || left.parent?.kind === 'call';
  const goesFirst =
    other.declarator.from < doubled.declarator.from && !(isStore && hasSpecifier(other, 'const'));
  return [replace(spanOf(goesFirst ? first : second), other.name)];
}
