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
import type { Macro } from '../../../macros/macro.js';
import { changeWithin, unorderedUsesOf, wholeExpressionOf } from '../../../semantics/sequence.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { mayHaveEffect } from '../shared/side-effects.js';
import { callReport, judge } from '../shared/verdict.js';

const updates = memo(({ body }: Define) => body.some(({ text }) => /^[-+]=$/.test(text)));
const steps = memo(({ body }: Define) => body.some(({ text }) => /^(\+\+|--|[-+]=)$/.test(text)));

/** `NEXT(p) << 8 | NEXT(p)`: the other use is outside the call, or in another argument. */
export function findUnsequenced(call: MacroCall): CallReport[] {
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
  const verdict = judge(call.expansions(whole), clashIn);
  if (!verdict) return [];
  const changed = quote(withoutParentheses(targetOf(verdict.proof)));
  const message = `${quote(call.name)} changes ${changed}, which this expression also uses elsewhere. C sets no order between the two, so the result is undefined.`;
  const identity = `unsequenced ${firstToken(whole).start}`;
  return [callReport(call, verdict, { message, identity, level: 'warning' })];
}

/** `pc += (offset)`, where working out the argument steps `pc` too. */
export function findUpdateOfChanged(call: MacroCall): CallReport[] {
  if (!call.definitions.some(updates)) return [];
  if (!call.arguments.some((each) => mayHaveEffect(call, each))) return [];
  const verdict = judge(call.expansions(), ({ nodes }) =>
    nodes.filter(isMutation).find((update) => {
      const isOwn = update.operator !== '=' && operatorOf(update).argument < 0;
      const inner = isOwn && update.kind === 'assignment' && changeWithin(update);
      return !!inner && operatorOf(inner).argument >= 0;
    }),
  );
  if (!verdict) return [];
  const changed = quote(withoutParentheses(targetOf(verdict.proof)));
  const message = `${quote(call.name)} updates ${changed} by an argument that also changes it. C sets no order between the two, so one change may be lost.`;
  return [callReport(call, verdict, { message, level: 'warning' })];
}

/** The body alone has both. */
export function unsequencedInBody(macro: Macro): Fault | undefined {
  const { body, view, name } = macro;
  const clashes = (mutation: Mutation): boolean => unorderedUsesOf(view, mutation).length > 0;
  const written = body.nodes.filter(isMutation).find(clashes);
  if (!written || macro.shape === 'fragment') return undefined;
  // A macro in the body may put its arguments in order.
  const holdsIn = ({ nodes }: Expansion): boolean => nodes.filter(isMutation).some(clashes);
  if (!macro.expansions().some(holdsIn)) return undefined;
  return {
    identity: 'unsequenced',
    message: `In ${quote(name)}, C sets no order between ${quote(written)} and the other use of ${quote(withoutParentheses(targetOf(written)))} in that expression, so the result is undefined.`,
  };
}

function operatorOf(mutation: Mutation): ExpandedToken {
  if (mutation.kind === 'prefix') return originOf(firstToken(mutation));
  return originOf(tokenAt(mutation.tokens, targetOf(mutation).to));
}
