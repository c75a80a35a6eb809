import type { Expression } from '../../../c/syntax.js';
import { tokensOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { splitAtCommas, type Misfit } from '../../../macros/expander.js';
import { isStandard } from '../../../macros/standard.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { judgeCall, type CallReport } from '../shared/judge.js';
import { mismatch } from './count.js';

export const exposedComma = callCheck(
  {
    name: 'exposed-comma',
    summary: 'Commas that come out of an argument when it is handed to another macro',
    confidence: 'proven',
  },
  // A change to `ORIGIN` breaks the call around it, in `STORE(ORIGIN)`.
  (call) => {
    const outer = call.node.parent?.kind === 'call' ? call.sibling(call.node.parent) : undefined;
    return [call, outer].flatMap((each) => (each ? findExposed(each) : []));
  },
);

function findExposed(call: MacroCall): CallReport[] {
  const { define, unit } = call;
  const bringsComma = (argument: Expression): boolean =>
    call.sibling(argument)?.profile.hasBareComma ??
    (define.variadic && tokensOf(argument).some(({ text }) => text === '{'));
  const forwardsAll = define.variadic && unit.kind !== 'macro' && call.profile.hasMisfit;
  if (!forwardsAll && !call.arguments.some(bringsComma)) return [];
  return judgeCall(call, ({ misfits }) => {
    const misfit = misfits.find(isForwardedExcess);
    const culprit = misfit?.name.define;
    if (!misfit || !culprit) return undefined;
    const message = `${quote(culprit.name)} hands its arguments on once they are expanded, and then their commas count: ${mismatch(misfit.define, misfit.list)}, so this does not compile.`;
    return { message, culprit, flaw: 'arity', breaksBuild: true };
  });
}

/** Too few could be the work of a macro that is not in view. */
function isForwardedExcess({ define, name, list }: Misfit): boolean {
  // The commas between the arguments that a `...` took belong to the call, but to none of them.
  const isExposed = list.some((each) => each.text === ',' && (each.argument >= 0 || !each.define));
  const isExcess = splitAtCommas(list).length > (define.parameters?.length ?? 0);
  return name.define !== undefined && isExposed && isExcess && !isStandard(define);
}
