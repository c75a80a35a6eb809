import { COMPARISONS } from '../../../c/operators.js';
import type { Expression } from '../../../c/syntax.js';
import { insert, replace } from '../../../c/span.js';
import { isTruthValue, lastToken, spanOf, textOf, withParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import { unresolvedCallsIn } from '../../../project/index.js';
import { constantValueOf } from '../../../semantics/constants.js';
import { suggests } from '../../../semantics/names.js';
import type { Check } from '../../rule.js';
import { quote } from '../../wording.js';
import { callCheck, underEveryReading } from '../shared/call-check.js';
import { judgeCall, type CallFault, type CallReport } from '../shared/judge.js';
import { ZEROS } from './harm.js';

const atCalls = callCheck(
  { name: 'truth-value', summary: 'A branch hint whose 0 or 1 is compared', confidence: 'proven' },
  findComparedHint,
);

/** `unlikely(n) < 0`. The includes often do not settle which header has the hint. */
export const truthValue: Check = {
  ...atCalls,
  *run(context, options) {
    yield* atCalls.run(context, options);
    for (const call of unresolvedCallsIn(context.view, (name) => suggests(name, 'branchHint'))) {
      const test = call.node.parent;
      if (test?.kind !== 'binary' || !COMPARISONS.has(test.operator)) continue;
      yield* underEveryReading(call, findComparedHint);
    }
  },
};

function findComparedHint(call: MacroCall): CallReport[] {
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
  const edits = [replace(lastToken(node), ''), insert(spanOf(test).end, ')')];
  const fault: CallFault = {
    message: `${quote(call.name)} only ever gives 0 or 1, so the ${quote(test.operator)} with ${quote(operand)} does not test the value of ${quote(argument)}.`,
    confidence: other === 1n ? 'likely' : 'proven',
    rewrite: isLeft ? { edits, safe: false } : undefined,
  };
  return judgeCall(call, (each) => (narrowsToTruth(each) ? fault : undefined));
}

function constantOf(call: MacroCall, expression: Expression): bigint | undefined {
  return ZEROS.includes(textOf(expression)) ? 0n : constantValueOf(call, expression);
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
