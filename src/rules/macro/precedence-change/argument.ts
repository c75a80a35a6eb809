import { Precedence } from '../../../c/operators.js';
import { parenthesise } from '../../../c/span.js';
import { isTruthValue, precedenceOf, spanOf } from '../../../c/tree.js';
import { isCpp } from '../../../semantics/site.js';
import { quote } from '../../wording.js';
import { callCheck, ofEachArgument } from '../shared/call-check.js';
import { quoteBoth } from '../shared/examples.js';
import { takesArgumentApart } from '../shared/facts.js';
import { judgeCall } from '../shared/judge.js';
import { firstHarm, isUnfinished } from './harm.js';

export const findSplitArguments = ofEachArgument((call, given, index) => {
  const profile = precedenceOf(given) < Precedence.postfix && call.profile.arguments[index];
  if (!profile || precedenceOf(given) >= profile.binding) return undefined;
  // Such an argument is text, to be finished by what the macro puts around it.
  const isChained = given.kind === 'assignment' && profile.assigned;
  if (profile.pasted || profile.roles.has('name') || isChained || isUnfinished(given))
    return undefined;
  // `SAY("at " << line)` adds to the macro's own `<<`.
  if (given.kind === 'binary' && given.operator === '<<' && isCpp(call)) return undefined;
  return judgeCall(call, (expansion) => {
    const harm = firstHarm(call, expansion, expansion.copiesOf(index));
    if (!harm || takesArgumentApart(call, harm.intruder)) return undefined;
    const { intruder, part, fault } = harm;
    // In C++, `checker << a == b` may be how an object of an unknown class reads a test.
    const mayBeTakenApart =
      isCpp(call) &&
      isTruthValue(given) &&
      intruder.kind === 'binary' &&
      /^(<<|<=?)$/.test(intruder.operator);
    const [computed, meant] = quoteBoth(intruder, given);
    return {
      ...fault,
      // `NEAR(last = 1)` may be meant to catch what the macro makes of the value.
      ...((given.kind === 'assignment' || mayBeTakenApart) && { confidence: 'likely' }),
      message: `${quote(call.name)} computes ${computed} first, not its argument ${meant}.`,
      // The macro that wrote the operator beside the argument.
      culprit: expansion.tokens[intruder.from < part.from ? part.from - 1 : part.to]?.define,
      flaw: 'parameters',
      rewrite: { edits: parenthesise(spanOf(given)), safe: false },
    };
  });
});

export const argument = callCheck(
  {
    name: 'argument',
    summary: "An argument that the macro's operators split",
    confidence: 'proven',
  },
  findSplitArguments,
);
