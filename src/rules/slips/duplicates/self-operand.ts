/** One operand on both sides of an operator, or of a function that compares or copies. */
import { isUnevaluated } from '../../../c/effects.js';
import { COMPARISONS } from '../../../c/operators.js';
import { localAt } from '../../../c/scope.js';
import type { Edit } from '../../../c/span.js';
import type { Assignment, Binary, Call, Expression } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { ancestorsOf, isEmpty, spanOf, withoutParentheses } from '../../../c/tree.js';
import { usesOf } from '../../../semantics/access.js';
import { looksConstant } from '../../../semantics/constants.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { areSameExpression } from '../../../semantics/equality.js';
import { calledName, looksLikeTestPath } from '../../../semantics/guesses.js';
import type { Site } from '../../../semantics/site.js';
import { mayBeFloating, mayBeRegister } from '../../../semantics/types.js';
import { removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { isSaidToBeMeant } from '../remarks.js';
import { otherVariableIn } from './other-variable.js';
import type { Duplicate } from './rule.js';

type Operation = Binary | Assignment | Call;

const CANCELLING = words('- / % ^');
/** For floating point, these tell NaN and infinity from numbers. */
const NAN_TESTS = words('== != - /');
const TAKES_TWO =
  /^(?!_mm|v[a-z]+q?_[usf]\d).*(cmp|compare|equals?|_eq)$|^(mem(cpy|move)|str[nl]?cpy|f?min|f?max)$/i;
/** Two things and a length. */
const MOST_ARGUMENTS = 3;

export function selfOperand(site: Site, operation: Operation): Duplicate[] {
  const left = operation.kind === 'call' ? operation.arguments[0] : operation.left;
  const right = operation.kind === 'call' ? operation.arguments[1] : operation.right;
  if (!left || !right || !areSameExpression(left, right)) return [];
  const message = complaint(operation, left);
  if (!message || isMeant(site, operation, withoutParentheses(left))) return [];
  const mend: Duplicate['mend'] = () =>
    otherVariableIn(site, left, right) ?? removalOf(site, operation);
  return [{ earlier: spanOf(left), later: spanOf(right), message, mend }];
}

function removalOf({ view }: Site, { kind, parent }: Operation): Edit[] | undefined {
  const isStatement = parent?.kind === 'expression' && parent.parent?.kind === 'block';
  return kind === 'assignment' && isStatement ? removal(view.file, spanOf(parent)) : undefined;
}

function complaint(operation: Operation, operand: Expression): string | undefined {
  const text = quote(operand);
  if (operation.kind === 'call') {
    const name = calledName(operation);
    const takesTwo = TAKES_TWO.test(name) && operation.arguments.length <= MOST_ARGUMENTS;
    return takesTwo ? `${quote(name)} is given ${text} on both sides.` : undefined;
  }
  const { operator } = operation;
  if (operator === '=') return `${text} is assigned to itself, which changes nothing.`;
  if (COMPARISONS.has(operator)) {
    const result = /^(==|<=|>=)$/.test(operator);
    return `${text} is compared with itself, so the test is always ${result}.`;
  }
  if (!CANCELLING.has(operator)) return undefined;
  return `${text} is on both sides of \`${operator}\`, so the result is always ${operator === '/' ? 1 : 0}.`;
}

function isMeant(site: Site, operation: Operation, operand: Expression): boolean {
  const { view } = site;
  if (isEmpty(operand) || looksConstant(operand) || ancestorsOf(operation).some(isUnevaluated))
    return true;
  // What follows may be an operator that a macro supplies.
  if (operation.parent?.kind === 'opaque') return true;
  if (isSaidToBeMeant(view.file, spanOf(operation))) return true;
  // A test may well check that a thing equals itself.
  if (operation.kind === 'call' && (looksLikeTestPath(view.file.path) || isAsserted(operation)))
    return true;
  const isStore = operation.kind === 'assignment';
  if (isStore && (holdsAPlace(operation) || isIdleAssignment(site, operand))) return true;
  const mayTestForNan = operation.kind === 'binary' && NAN_TESTS.has(operation.operator);
  return (mayTestForNan && mayBeFloating(site, operand)) || !isRepeatable(site, operand);
}

/**
 * `x = x` quiets a warning about an unused variable, writing a register back clears it, and in a
 * shuffle of an array one element may stay where it is.
 */
function isIdleAssignment(site: Site, target: Expression): boolean {
  const { unit } = site;
  if (target.kind === 'name') {
    const isParameter = localAt(unit, target, target.name)?.role === 'parameter';
    return isParameter || unit.kind === 'macro' || usesOf(unit, target.name).length <= 2;
  }
  return (
    (target.kind === 'subscript' && target.index.kind === 'literal') || mayBeRegister(site, target)
  );
}

function isAsserted(call: Call): boolean {
  return ancestorsOf(call).some(
    (outer) => outer.kind === 'call' && /assert|expect/i.test(calledName(outer)),
  );
}

/** `for (i = i; …)` and `else x = x;` say that nothing is to be done. */
function holdsAPlace({ parent: statement }: Assignment): boolean {
  const outer = statement?.parent;
  const arm = outer?.kind === 'block' && outer.statements.length === 1 ? outer : statement;
  return (
    outer?.kind === 'for' || (arm?.parent?.kind === 'if' && arm.parent.otherwise !== undefined)
  );
}
