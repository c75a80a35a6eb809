/** A macro that changes a variable, in an expression that uses it again in no set order. */
import type { Define } from '../../../c/define.js';
import { isMutation, targetOf, type Mutation } from '../../../c/effects.js';
import { memo } from '../../../c/memo.js';
import type { Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import { firstToken, withoutParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf, type ExpandedToken } from '../../../macros/expanded-token.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import { unorderedUsesOf, wholeExpressionOf } from '../../../semantics/sequence.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { callReport, judge, type CallReport } from '../shared/judge.js';

export const unsequenced = callCheck(
  {
    name: 'unsequenced',
    summary: 'A macro that changes a variable which the same expression uses again',
    confidence: 'likely',
  },
  findUnsequenced,
);

const steps = memo(({ body }: Define) => body.some(({ text }) => /^(\+\+|--|[-+]=)$/.test(text)));

/** `NEXT(p) << 8 | NEXT(p)`: the other use is outside the call, or in another argument. */
function findUnsequenced(call: MacroCall): CallReport[] {
  const { node, profile, definitions, view } = call;
  if (!profile.isValue) return [];
  if (!definitions.some(steps) && !profile.arguments.some(({ assigned }) => assigned)) return [];
  const whole = wholeExpressionOf(node);
  if (whole === node && call.arguments.length < 2) return [];
  const clashIn = ({ nodes }: Expansion): Mutation | undefined =>
    nodes.filter(isMutation).find((mutation) => {
      const operator = operatorOf(mutation);
      if (!operator.inCall || operator.argument >= 0) return false;
      const argument = argumentAt(withoutParentheses(targetOf(mutation)));
      const isAnothers = (use: Node): boolean =>
        !originOf(firstToken(use)).inCall || (argumentAt(use) >= 0 && argumentAt(use) !== argument);
      return unorderedUsesOf(view, mutation).some(isAnothers);
    });
  const judgement = judge(call.expansions(whole), clashIn);
  if (!judgement) return [];
  const changed = quote(withoutParentheses(targetOf(judgement.proof)));
  const message = `${quote(call.name)} changes ${changed}, which this expression also uses elsewhere. C sets no order between the two, so the result is undefined.`;
  const identity = `unsequenced ${firstToken(whole).start}`;
  return [callReport(call, judgement, { message, identity, confidence: 'likely' })];
}

function operatorOf(mutation: Mutation): ExpandedToken {
  if (mutation.kind === 'prefix') return originOf(firstToken(mutation));
  return originOf(tokenAt(mutation.tokens, targetOf(mutation).to));
}
