/** Calls that a change leaves alone were written for the way that the macro ended before. */
import { escapingJumps } from '../../../c/flow.js';
import { calleeName } from '../../../c/tree.js';
import { macrosIn, type Macro } from '../../../macros/macro.js';
import { callsOf } from '../../../project/index.js';
import type { Check, Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange, wasFunction } from '../shared/base.js';

export const changedExit: Check = {
  name: 'changed-exit',
  summary: 'A changed macro that now jumps in its callers, or no longer does',
  confidence: 'unlikely',
  run: (context) => macrosIn(context.view).flatMap((macro) => reportOn(macro, context) ?? []),
};

function reportOn(macro: Macro, context: RuleContext): Report | undefined {
  const old = beforeChange(context, macro);
  const hasJump = [macro, old].some((each) => each?.body.nodesOf('jump').length);
  if (!hasJump || (!old && !wasFunction(context, macro)) || macro.shape === 'fragment')
    return undefined;
  const [now, before] = [exitsOf(macro), old ? exitsOf(old) : []];
  // A `return` skipped at least as much as any other jump can.
  const added = before.includes('return') ? undefined : now.find((each) => !before.includes(each));
  // What is left may be a stub, or end the program, or jump through a macro that is not in view.
  const lost = now.length === 0 && old && isOtherwiseAlike(macro, old) ? before[0] : undefined;
  if (!added && !lost) return undefined;
  const use = callsOf(macro).atLeast.find(
    ({ view, span, unit }) => unit.kind === 'function' && !view.touches(span),
  );
  if (!use) return undefined;
  const rest = `what follows a call, such as this one in ${quote(use.unit.name)},`;
  return {
    span: macro.define,
    confidence: old ? 'unlikely' : 'likely',
    message: added
      ? `${quote(macro.name)} can now ${quote(added)} in its caller's code, so ${rest} may no longer run.`
      : `${quote(macro.name)} no longer leaves its caller's code by ${quote(lost ?? '')}, so ${rest} always runs.`,
    evidence: [{ label: 'A use', at: { file: use.view.file, span: use.span } }],
    identity: `${macro.name} leaves`,
  };
}

function exitsOf(macro: Macro): string[] {
  const jumps = macro.expansions().flatMap(({ statements }) => escapingJumps(statements));
  return jumps.map(({ keyword }) => keyword);
}

function isOtherwiseAlike(macro: Macro, old: Macro): boolean {
  const calleesOf = ({ body }: Macro): string => body.nodesOf('call').map(calleeName).join();
  return macro.body.nodesOf('if').length > 0 && calleesOf(macro) === calleesOf(old);
}
