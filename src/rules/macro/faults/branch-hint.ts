/** `unlikely(x) < 0`: the hint's parenthesis closes too early, and 0 or 1 is compared. */
import { valueOf } from '../../../c/integers.js';
import { COMPARISONS } from '../../../c/operators.js';
import { insert, replace } from '../../../c/span.js';
import type { Expression } from '../../../c/syntax.js';
import { isTruthValue, lastToken, spanOf, textOf, withParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import { soleExpression } from '../../../macros/shape.js';
import { unresolvedCallsIn } from '../../../macros/unresolved.js';
import type { View } from '../../../macros/view.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge, underEveryReading } from '../shared/verdict.js';

export function findComparedHint(call: MacroCall): CallReport[] {
  const { node } = call;
  const test = node.parent;
  const [argument, second] = call.arguments;
  if (test?.kind !== 'binary' || !argument || second) return [];
  if (!COMPARISONS.has(test.operator) && test.operator !== '&') return [];
  if (isTruthValue(argument) || !call.profile.isBranchHint) return [];
  const isLeft = test.left === node;
  const operand = isLeft ? test.right : test.left;
  // Between truth values, `&` is an `&&` with no branch.
  if (test.operator === '&' && isTruthValue(operand)) return [];
  const other = constantOf(call, operand);
  if (other === 0n && ['==', '!=', isLeft ? '>' : '<'].includes(test.operator)) return [];
  const verdict = judge(call.expansions(), (each) => narrowsToTruth(each) || undefined);
  if (!verdict) return [];
  const edits = [replace(lastToken(node), ''), insert(spanOf(test).end, ')')];
  return [
    callReport(call, verdict, {
      message: `${quote(node)} is only ever 0 or 1, so ${quote(test)} does not test the value of ${quote(argument)}.`,
      level: other === 1n ? 'warning' : 'error',
      rewrite: isLeft ? { edits, safe: false } : undefined,
    }),
  ];
}

/** The includes do not settle which header has the hint, but the fault holds under each. */
export function* comparedUnresolvedHints(view: View): Generator<Report> {
  for (const call of unresolvedCallsIn(view, (name) => /likely_*$/i.test(name))) {
    const test = call.node.parent;
    if (test?.kind !== 'binary' || !COMPARISONS.has(test.operator)) continue;
    yield* underEveryReading(view, call, findComparedHint);
  }
}

function constantOf(call: MacroCall, expression: Expression): bigint | undefined {
  if (/^(NULL|nullptr|false|FALSE)$/.test(textOf(expression))) return 0n;
  const [expansion] = call.sibling(expression)?.expansions() ?? [];
  const value = expansion ? soleExpression(expansion.statements) : expression;
  return value && valueOf(value);
}

/** The argument goes through `!!` or `!= 0`. */
function narrowsToTruth(expansion: Expansion): boolean {
  return expansion.copiesOf(0).some((range) => {
    const copy = expansion.nodeAround(range);
    const user = copy && withParentheses(copy).parent;
    const isOwn = user !== undefined && (user.kind === 'binary' || argumentAt(user) < 0);
    return isOwn && 'operator' in user && (user.operator === '!' || user.operator === '!=');
  });
}
