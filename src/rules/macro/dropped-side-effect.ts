import { isMutation } from '../../c/effects.js';
import { localAt } from '../../c/scope.js';
import type { Expression, Node } from '../../c/syntax.js';
import { firstToken, textOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { countEvaluations } from '../../macros/evaluations.js';
import { eventsOf } from '../../macros/events.js';
import { argumentAt, type Expansion } from '../../macros/expansion.js';
import { isValue } from '../../macros/shape.js';
import { isStandard } from '../../macros/standard.js';
import type { Report } from '../rule.js';
import { quote } from '../wording.js';
import { hoist } from './shared/hoist.js';
import { isAssertion, lossIn, type Loss } from './shared/losses.js';
import { citationOf, codeOf, isInBody, mayHaveEffect } from './shared/side-effects.js';
import { callReport, callRule, judge } from './shared/verdict.js';

export const droppedSideEffect = callRule(
  'dropped-side-effect',
  'An argument with a side effect that some build never evaluates',
  findDroppedEffects,
  'warning',
);

export function findDroppedEffects(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => {
    if (!isValue(argument) || !mayHaveEffect(call, argument) || !mayDrop(call, index)) return [];
    const loss = lossIn(call, argument);
    if (!loss || (!isAssertion(call) && switchesCode(call, loss.effect))) return [];
    return reportOn(call, argument, index, loss);
  });
}

function mayDrop(call: MacroCall, index: number): boolean {
  const profile = call.profile.arguments[index];
  if (profile?.fewest !== 0 || profile.roles.has('statement') || profile.pasted) return false;
  // Such a macro exists to measure or quote its argument.
  const isNeverRun = profile.most === 0 && (profile.roles.size > 0 || profile.stringified);
  return !isNeverRun && !keepsAssertions(call);
}

function keepsAssertions({ view, define }: MacroCall): boolean {
  if (!isStandard(define)) return false;
  return view.files.some((file) => eventsOf(file, 'NDEBUG').some((event) => !event.define));
}

/** `IF_STATS(hits++)`: the macro exists to switch its argument on and off. */
function switchesCode(call: MacroCall, effect: Node): boolean {
  if (call.arguments.length > 1) return false;
  const isBareArgument = ({ tokens }: Expansion): boolean =>
    tokens.some(({ argument }) => argument >= 0) &&
    tokens.every(({ argument, text }) => argument >= 0 || /^[()]$|^void$/.test(text));
  // A stub does not show what it stands for, but a switch is seldom put around a local's step.
  const isStub = call.profile.arguments[0]?.most === 0;
  const stepsLocal =
    isMutation(effect) &&
    effect.kind !== 'assignment' &&
    localAt(call.unit, effect, textOf(effect.operand));
  return isStub ? !stepsLocal : call.expansions().some(isBareArgument);
}

function reportOn(call: MacroCall, argument: Expression, index: number, loss: Loss): Report[] {
  const isDropped = ({ statements }: Expansion): true | undefined =>
    countEvaluations(statements, (node) => argumentAt(node) === index) === 0 || undefined;
  const verdict = judge(call.expansions(), isDropped);
  if (!verdict) return [];
  const { effect, change, isProved } = loss;
  const cause = isStandard(call.define)
    ? `With \`NDEBUG\` defined, ${quote(call.name)} drops its argument`
    : `${quote(call.name)} does not evaluate this argument`;
  const hoisted = (node: Node): Report['rewrite'] =>
    hoist(call, node as Expression, { mayGoUnused: true });
  const report = callReport(
    call,
    { ...verdict, variant: isStandard(call.define) ? undefined : verdict.variant },
    {
      message: `${cause}, so ${consequence(loss)}.`,
      identity: `${firstToken(effect).start}`,
      rewrite: (isMutation(effect) ? hoisted(argument) : undefined) ?? hoisted(effect),
    },
  );
  const exhibits = [...(change ? citationOf(change) : []), ...(report.exhibits ?? [])];
  // Such a macro always has a variant that is sound, so here that is no reason for doubt.
  return [{ ...report, exhibits, level: isProved ? 'error' : 'warning' }];
}

function consequence({ effect, change }: Loss): string {
  if (effect.kind !== 'call') return `${quote(effect)} never happens`;
  const lost = change && isInBody(change) ? ` and its ${codeOf(change)} never happens` : '';
  return `${quote(effect.callee)} is never called${lost}`;
}
