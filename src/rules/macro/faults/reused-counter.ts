/** A macro that loops on a variable of its caller's, inside the caller's own loop on it. */
import { mutationsIn, targetOf } from '../../../c/effects.js';
import { localAt } from '../../../c/scope.js';
import type { For } from '../../../c/syntax.js';
import { ancestorsOf, firstToken, isInside, keyOf, spanOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import { borrowedCounters } from '../../../macros/profile.js';
import { alwaysExits } from '../../../semantics/exits.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge } from '../shared/verdict.js';

export function findReusedCounter(call: MacroCall): CallReport[] {
  for (const name of call.profile.counters) {
    const loop = loopCounting(call, name);
    const verdict =
      loop &&
      judge(call.expansions(), (each) =>
        borrowedCounters(each).find((counter) => counter.name === name),
      );
    if (!loop || !verdict) continue;
    const culprit = originOf(firstToken(verdict.proof)).define;
    const line = call.view.file.lineOf(spanOf(loop).start);
    const message = `${quote(culprit?.name ?? call.name)} runs a loop on the caller's ${quote(name)}, so the loop on line ${line} loses its count.`;
    return [callReport(call, verdict, { message, culprit, flaw: 'capture' })];
  }
  return [];
}

/** The loop around the call that steps this variable, if it goes on after the call. */
function loopCounting({ node, unit }: MacroCall, name: string): For | undefined {
  const variable = localAt(unit, node, name);
  for (const outer of ancestorsOf(node)) {
    if (outer.kind === 'block' && alwaysExits(outer)) return undefined;
    if (outer.kind !== 'for' || !outer.step || !isInside(node, outer.body)) continue;
    const isStepped = mutationsIn(outer.step).some((each) => keyOf(targetOf(each)) === name);
    if (isStepped && variable && localAt(unit, outer.step, name) === variable) return outer;
  }
  return undefined;
}
