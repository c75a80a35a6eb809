/** `FAILED(status) < 0`: a truth value taken for the number that it was made from. */
import { valueOf } from '../../../c/integers.js';
import { COMPARISONS } from '../../../c/operators.js';
import type { Binary, Expression, Name, Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import {
  calleeName,
  descendants,
  isInside,
  isTruthValue,
  textOf,
  withoutParentheses,
  withParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { soleExpression } from '../../../macros/shape.js';
import { accessOf } from '../../../semantics/access.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge } from '../shared/verdict.js';

/** A macro that gives 0 or 1, compared with a number that it can never be. */
export function findComparedTruth(call: MacroCall): CallReport[] {
  const { node } = call;
  const test = withParentheses(node).parent;
  if (node.kind !== 'call' || test?.kind !== 'binary') return [];
  if (!isInside(node, test.left) || !isBeyondTruth(test) || !call.profile.isValue) return [];
  const expansions = call.expansions();
  const verdict = expansions.every(givesTruth) && judge(expansions, () => true);
  if (!verdict) return [];
  const message = `${quote(node)} is only ever 0 or 1, so ${quote(test)} always has the same result.`;
  return [callReport(call, verdict, { message, level: 'warning' })];
}

function isBeyondTruth({ operator, right }: Binary): boolean {
  const value = /^-E[A-Z]+$/.test(textOf(right)) ? -1n : valueOf(right);
  if (value === undefined || !COMPARISONS.has(operator)) return false;
  return value < 0n || value > 1n || (value === 0n && operator === '<');
}

/** By an operator of the macro's own, at once or by way of a local of its block. */
function givesTruth({ statements }: Expansion): boolean {
  const isTruth = (expression: Expression | undefined): boolean => {
    const value = expression && withoutParentheses(expression);
    if (value?.kind === 'call') {
      return calleeName(value) === '__builtin_expect' && isTruth(value.arguments[0]);
    }
    if (value?.kind === 'statement-expression') {
      const last = value.body.statements.at(-1);
      return last?.kind === 'expression' && isTruth(last.expression);
    }
    if (value?.kind === 'name') return isTruth(onlyValueOf(value, statements));
    if (!value || !isTruthValue(value)) return false;
    const operator = tokenAt(value.tokens, value.kind === 'binary' ? value.left.to : value.from);
    return originOf(operator).argument < 0;
  };
  return isTruth(soleExpression(statements));
}

/** The initializer of an earlier local that nothing changes. */
function onlyValueOf({ name, from }: Name, statements: readonly Node[]): Expression | undefined {
  const nodes = descendants(statements);
  const isChanged = nodes.some(
    (n) => n.kind === 'name' && n.name === name && accessOf(n) !== 'read',
  );
  const declarator = nodes.findLast(
    (n) => n.kind === 'declarator' && n.name?.text === name && n.to <= from,
  );
  return !isChanged && declarator?.kind === 'declarator' ? declarator.initializer : undefined;
}
