import { isUnevaluated } from '../../../c/effects.js';
import { COMPARISONS } from '../../../c/operators.js';
import { classOf, lastWordOf, localAt } from '../../../c/scope.js';
import type { Edit } from '../../../c/span.js';
import type { Assignment, Binary, Call, Expression, Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { ancestorsOf, isEmpty, spanOf, withoutParentheses } from '../../../c/tree.js';
import { usesOf } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import { looksConstant } from '../../../semantics/constants.js';
import { mayBeOverloaded } from '../../../semantics/cpp.js';
import { areSameExpression } from '../../../semantics/equality.js';
import { isIntrinsic } from '../../../semantics/library.js';
import { membersNamed } from '../../../semantics/members.js';
import { suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { isTestCode } from '../../../semantics/test-code.js';
import { mayBeFloating, mayBeRegister } from '../../../semantics/types.js';
import { removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { isSaidToBeMeant } from '../remarks.js';
import { otherVariableIn } from '../duplicates/left-out.js';
import { atEach, duplicateCheck, type Duplicate } from '../duplicates/rule.js';
import { isStable } from '../duplicates/stable.js';

type TwoSided = Binary | Assignment | Call;

const CANCELLING = words('- / % ^');
/** For floating point, these tell NaN and infinity from numbers. */
const NAN_TESTS = words('== != - /');
/** Two things and a length. */
const MOST_ARGUMENTS = 3;

export const self = duplicateCheck(
  'self',
  'One operand on both sides of an operator, or of a function that compares or copies',
  atEach(['binary', 'assignment', 'call'], selfOperand),
);

function selfOperand(site: Site, operation: TwoSided): Duplicate[] {
  const left = operation.kind === 'call' ? operation.arguments[0] : operation.left;
  const right = operation.kind === 'call' ? operation.arguments[1] : operation.right;
  if (!left || !right || !areSameExpression(left, right)) return [];
  const message = complaint(operation, left);
  if (!message || isMeant(site, operation, withoutParentheses(left))) return [];
  const fix: Duplicate['fix'] = () =>
    otherVariableIn(site, left, right) ?? removalOf(site, operation);
  return [{ earlier: spanOf(left), later: spanOf(right), message, fix }];
}

function removalOf({ view }: Site, { kind, parent }: TwoSided): Edit[] | undefined {
  const isStatement = parent?.kind === 'expression' && parent.parent?.kind === 'block';
  return kind === 'assignment' && isStatement ? removal(view.file, spanOf(parent)) : undefined;
}

function complaint(operation: TwoSided, operand: Expression): string | undefined {
  const text = quote(operand);
  if (operation.kind === 'call') {
    const name = lastWordOf(calledName(operation));
    const takesTwo =
      suggests(name, 'pairwise') &&
      !isIntrinsic(name) &&
      operation.arguments.length <= MOST_ARGUMENTS;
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

function isMeant(site: Site, operation: TwoSided, operand: Expression): boolean {
  const { view } = site;
  if (isEmpty(operand) || looksConstant(operand) || ancestorsOf(operation).some(isUnevaluated))
    return true;
  // What follows may be an operator that a macro supplies.
  if (operation.parent?.kind === 'opaque') return true;
  if (isSaidToBeMeant(view.file, spanOf(operation))) return true;
  // A test may well check that a thing equals itself.
  const isCall = operation.kind === 'call' || mayBeOverloaded(site, operation);
  if (isCall && (isTestCode(site) || isAsserted(operation))) return true;
  // That is how a class of numbers makes its zero, or checks its own operators.
  if (isCall && operation.kind === 'binary' && operation.operator === '^') return true;
  const isStore = operation.kind === 'assignment';
  if (isStore && (holdsAPlace(operation) || isIdleAssignment(site, operand))) return true;
  const isCount = operand.kind === 'call' && suggests(calledName(operand), 'asks', 'inquires');
  const mayTestForNan =
    operation.kind === 'binary' && NAN_TESTS.has(operation.operator) && !isCount;
  return (mayTestForNan && mayBeFloating(site, operand)) || !isStable(site, operand);
}

/**
 * `x = x` quiets a warning about an unused variable, writing a register back clears it, and in a
 * shuffle of an array one element may stay where it is.
 */
function isIdleAssignment(site: Site, target: Expression): boolean {
  const { unit } = site;
  if (target.kind === 'name') {
    const isParameter = localAt(unit, target, target.name)?.role === 'parameter';
    // In a method, it was meant for the member that the parameter hides.
    if (isParameter && classOf(unit) && membersNamed(site.view, target.name).length > 0)
      return false;
    return isParameter || unit.kind === 'macro' || usesOf(unit, target.name).length <= 2;
  }
  return (
    (target.kind === 'subscript' && target.index.kind === 'literal') || mayBeRegister(site, target)
  );
}

function isAsserted(operation: Node): boolean {
  return ancestorsOf(operation).some(
    (outer) => outer.kind === 'call' && suggests(calledName(outer), 'assertion', 'expectation'),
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
