import type { Name } from '../../../c/syntax.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { quote } from '../../wording.js';
import { callCheck, ofEachArgument } from '../shared/call-check.js';
import { countersAround } from '../shared/facts.js';
import { judgeCall, type CallFault } from '../shared/judge.js';

export const pastedCounter = callCheck(
  { name: 'pasted-counter', summary: "A loop's counter given to ##", confidence: 'proven' },
  ofEachArgument((call, argument, index) => {
    if (argument.kind !== 'name' || !call.profile.arguments[index]?.pasted) return undefined;
    if (!countersAround(call.node).includes(argument.name)) return undefined;
    return judgeCall(call, (expansion) => pastedByName(call, argument, expansion));
  }),
);

function pastedByName(
  call: MacroCall,
  { name }: Name,
  { tokens }: Expansion,
): CallFault | undefined {
  const { view } = call;
  const pasted = tokens.find(({ madeBy, text }) => {
    const at = madeBy === '##' && !view.mentions(text) ? text.lastIndexOf(name) : -1;
    const numbered = (digit: string): string =>
      text.slice(0, at) + digit + text.slice(at + name.length);
    // The names with a number there must exist, or the series may be in a header out of view.
    return at >= 0 && ['0', '1'].some((digit) => view.mentions(numbered(digit)));
  });
  if (!pasted) return undefined;
  const message = `${quote(call.name)} pastes the name ${quote(name)}, not its value, which makes ${quote(pasted.text)} on every turn of the loop.`;
  return { message, breaksBuild: true };
}
