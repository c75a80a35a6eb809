/** Equal members of a chain of operands or of conditions. */
import { callsIn, mutationsIn } from '../../../c/effects.js';
import { addTo, memo } from '../../../c/memo.js';
import type { Call, Expression } from '../../../c/syntax.js';
import { keyOf } from '../../../c/tree.js';
import { calledName } from '../../../semantics/calls.js';
import { changedByReference } from '../../../semantics/cpp.js';
import { effectOf } from '../../../semantics/effects.js';
import { mayChangeBetween } from '../../../semantics/interference.js';
import { guessFromName, looksLikeAction } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { touchesVolatile } from '../../../semantics/types.js';
import { pick, type Twins } from '../../../siblings/repeats.js';
import { isStable } from './stable.js';

/** A function that a chain gives this many different arguments is asked, not run. */
const FEWEST_QUESTIONS = 3;

/**
 * Whether the later is sure to have the value of the earlier. `areArms`: they choose among branches,
 * so a matcher that moves on does so only once it has won.
 */
export function keepsItsValue(
  site: Site,
  chain: readonly Expression[],
  indexes: Twins<number>,
  areArms = false,
): boolean {
  const { earlier, later } = pick(chain, indexes);
  const question = commonQuestion(chain) ?? '';
  const mayOnlyAsk = (member: Expression): boolean => {
    if (areArms && !looksLikeAction(question)) return true;
    const effect = effectOf(site, member);
    // It may well hand back what it found, through a pointer.
    const isHarmless = effect.purity !== 'impure' || effect.change?.action === 'store';
    return isHarmless && ['asks', 'unknown'].includes(guessFromName(question));
  };
  const isQuestion = (call: Call): boolean => calledName(call) === question && mayOnlyAsk(call);
  const asks = (member: Expression): boolean =>
    callsIn(member).some(isQuestion) &&
    mutationsIn(member).length === 0 &&
    !touchesVolatile(site, member);
  if (!asks(later) && !isStable(site, later)) return false;
  // In C++, `size_of(path, error)` may set `error`.
  const takesReference = (call: Call): boolean =>
    !isQuestion(call) && call.arguments.length > 0 && changedByReference(site, call).length > 0;
  const isInert = (member: Expression): boolean =>
    (asks(member) || isStable(site, member)) && !callsIn(member).some(takesReference);
  const between = chain.slice(indexes.earlier + 1, indexes.later);
  return between.every(isInert) || !mayChangeBetween(site, earlier, later, isQuestion);
}

const commonQuestion = memo((chain: readonly Expression[]): string | undefined => {
  const calls = new Map<string, string[]>();
  for (const call of chain.flatMap(callsIn)) addTo(calls, calledName(call), keyOf(call));
  for (const [name, keys] of calls) {
    if (new Set(keys).size >= Math.max(FEWEST_QUESTIONS, keys.length - 1)) return name;
  }
  return undefined;
});
