import { Precedence } from '../../../c/operators.js';
import { parseExpression } from '../../../c/parser/index.js';
import { parenthesise } from '../../../c/span.js';
import type { Expression } from '../../../c/syntax.js';
import { tokenAt, type Token } from '../../../c/token.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { bindingOn, operatorChainOf } from '../../../macros/roles.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { isPartOfOutput } from '../shared/facts.js';
import { judgeCall, type CallFault, type CallReport } from '../shared/judge.js';
import { firstHarm, isUnfinished } from './harm.js';

export const result = callCheck(
  { name: 'result', summary: 'An operator that takes only part of a macro', confidence: 'proven' },
  findSplitResult,
);

export function findSplitResult(call: MacroCall): CallReport[] {
  const binding = bindingOn(call.node);
  if (binding <= Precedence.conditional || call.profile.precedence >= binding) return [];
  const chain = operatorChainOf(call.node);
  if (call.profile.precedence === Precedence.comma || isUnfinished(chain)) return [];
  if (isPartOfOutput(call)) return [];
  const splitIn = (expansion: Expansion): CallFault | undefined => {
    const harm = firstHarm(call, expansion, expansion.results);
    if (!harm) return undefined;
    const { intruder, part, fault } = harm;
    const whole = parseExpression(expansion.tokens.slice(part.from, part.to), expansion.typeNames);
    return {
      ...fault,
      message: `${quote(call.node.parent ?? chain)} computes ${quote(intruder)} first, not the whole of ${quote(call.name)}.`,
      culprit: originOf(operatorOf(whole)).define,
      flaw: 'body',
      rewrite: { edits: parenthesise(call.span), safe: false },
    };
  };
  return judgeCall(call, splitIn, call.expansions(chain));
}

function operatorOf(expression: Expression): Token {
  const { tokens, from } = expression;
  if (expression.kind === 'conditional') return tokenAt(tokens, expression.condition.to);
  return tokenAt(tokens, 'left' in expression ? expression.left.to : from);
}
