import { isMutation } from '../../c/effects.js';
import { isUpperCase } from '../../c/keywords.js';
import { localAt } from '../../c/scope.js';
import type { Expression, Node } from '../../c/syntax.js';
import { ancestorsOf, descendants, firstToken, isInside, textOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { countEvaluations } from '../../macros/evaluations.js';
import { eventsOf } from '../../macros/events.js';
import { argumentAt, type Expansion } from '../../macros/expansion.js';
import { isValue } from '../../macros/shape.js';
import { isStandard } from '../../macros/standard.js';
import { shadowedReadingsOf } from '../../macros/unresolved.js';
import { looksLikeAssertion, looksLikeLogging } from '../../semantics/guesses.js';
import type { Report, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { assertedAssignments } from './faults/asserted-assignment.js';
import { hoist } from './shared/hoist.js';
import { lossIn, type Loss } from './shared/losses.js';
import {
  citationOf,
  codeOf,
  effectRule,
  mayHaveEffect,
  possibleExpansions,
} from './shared/side-effects.js';
import { callReport, judge, type Verdict } from './shared/verdict.js';

/** A header with a longer path than this is most likely for one port, or another project's. */
const SHALLOW = 3;

const lostEffects = effectRule(
  {
    id: 'dropped-side-effect',
    summary: 'An argument with a side effect that some build never evaluates',
    level: 'warning',
  },
  findDroppedEffects,
  (name) => name === 'assert' || (isUpperCase(name) && looksLikeAssertion(name)),
);

export const droppedSideEffect: Rule = {
  ...lostEffects,
  *check(context, options) {
    const lost = [...(lostEffects.check?.(context, options) ?? [])];
    yield* lost;
    for (const report of assertedAssignments(context.view)) {
      if (!lost.some(({ span }) => span.start === report.span.start)) yield report;
    }
  },
};

export function findDroppedEffects(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => {
    if (!mayHaveEffect(call, argument) || !isValue(argument)) return [];
    if (!mayDrop(call, index) && !looksLikeLogging(call.name)) return [];
    const isAsserted = mayDrop(call, index) && isAssertedBy(call, index);
    const loss = lossIn({ call, argument, isAsserted });
    if (!loss || (!isAsserted && switchesCode(call, loss.effect))) return [];
    const drop = dropOf(call, index);
    if (!drop || isOnlyReturned(call, index)) return [];
    // A build can put the project's own `assert.h` before the system's.
    const shadows = isStandard(call.define) ? shadowedReadingsOf(call, 'assert.h') : [];
    const keeping = shadows.filter((shadow) => !mayDrop(shadow, index));
    if (keeping.some(({ define }) => define.file.path.split('/').length <= SHALLOW)) return [];
    return reportOn(call, argument, keeping.length > 0 ? { ...loss, isProved: false } : loss, drop);
  });
}

function mayDrop(call: MacroCall, index: number): boolean {
  const profile = call.profile.arguments[index];
  if (profile?.fewest !== 0 || profile.roles.has('statement') || profile.pasted) return false;
  // Such a macro exists to measure or quote its argument.
  const isNeverRun = profile.most === 0 && (profile.roles.size > 0 || profile.stringified);
  return !isNeverRun && !keepsAssertions(call);
}

/** It is what a failed check returns, so it is not wanted where there is no check. */
function isOnlyReturned(call: MacroCall, index: number): boolean {
  const copies = call
    .expansions()
    .flatMap(({ nodes }) => nodes.filter((n) => argumentAt(n) === index));
  const isReturned = (copy: Node): boolean => ancestorsOf(copy).some(({ kind }) => kind === 'jump');
  return copies.length > 0 && copies.every(isReturned);
}

/** The macro tests the argument. Only where it tests none does its name decide. */
function isAssertedBy(call: MacroCall, index: number): boolean {
  const tested = call.expansions().flatMap(testedArguments);
  return tested.length > 0
    ? tested.includes(index) && isOnlyCheck(call)
    : looksLikeAssertion(call.name);
}

function isOnlyCheck(call: MacroCall): boolean {
  return (
    looksLikeAssertion(call.name) ||
    (call.arguments.length <= 2 && isUpperCase(call.name) && !looksLikeLogging(call.name))
  );
}

function testedArguments({ nodes }: Expansion): number[] {
  const conditions = nodes.flatMap((node) => {
    if (node.kind === 'if' || node.kind === 'conditional') return node.condition;
    return node.kind === 'binary' && node.operator === '||' ? node.left : [];
  });
  const own = conditions.filter((condition) => argumentAt(condition.parent ?? condition) < 0);
  return descendants(own)
    .map(argumentAt)
    .filter((index) => index >= 0);
}

interface Drop {
  verdict: Verdict<unknown>;
  cause: string;
}

function dropOf(call: MacroCall, index: number): Drop | undefined {
  const name = quote(call.name);
  const isArgument = (node: Node): boolean => argumentAt(node) === index;
  const isDropped = ({ statements }: Expansion): true | undefined =>
    countEvaluations(statements, isArgument) === 0 || undefined;
  const verdict = mayDrop(call, index) ? judge(possibleExpansions(call), isDropped) : undefined;
  if (verdict && isStandard(call.define)) {
    const cause = `With \`NDEBUG\` defined, ${name} drops its argument, so`;
    return { verdict: { ...verdict, variant: undefined }, cause };
  }
  if (verdict) return { verdict, cause: `${name} does not evaluate this argument, so` };
  const isLazy = ({ nodes }: Expansion): true | undefined => {
    const copies = nodes.filter((node) => isArgument(node) && !isArgument(node.parent ?? node));
    return (copies.length > 0 && copies.every(isBehindSwitch)) || undefined;
  };
  const lazy = looksLikeLogging(call.name) && judge(possibleExpansions(call), isLazy);
  const cause = `${name} evaluates this argument only if the message is wanted, and otherwise`;
  return lazy ? { verdict: lazy, cause } : undefined;
}

/** It is an argument of a call that the macro makes only under an `if` of its own. */
function isBehindSwitch(copy: Node): boolean {
  const outers = ancestorsOf(copy);
  const isSwitch = (outer: Node): boolean =>
    outer.kind === 'if' && !outer.otherwise && isInside(copy, outer.then);
  return outers.some(isSwitch) && outers.some(({ kind }) => kind === 'call');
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

function reportOn(
  call: MacroCall,
  argument: Expression,
  loss: Loss,
  { verdict, cause }: Drop,
): Report[] {
  const { effect, change, isProved } = loss;
  const hoisted = (node: Node): Report['rewrite'] =>
    hoist(call, node as Expression, { mayGoUnused: true });
  const report = callReport(call, verdict, {
    message: `${cause} ${consequence(loss)}.`,
    identity: `${firstToken(effect).start}`,
    rewrite: (isMutation(effect) ? hoisted(argument) : undefined) ?? hoisted(effect),
  });
  const exhibits = [...(change ? citationOf(change) : []), ...(report.exhibits ?? [])];
  // Such a macro always has a variant that is sound, so here that is no reason for doubt.
  return [{ ...report, exhibits, level: isProved ? 'error' : 'warning' }];
}

function consequence({ effect, change }: Loss): string {
  if (effect.kind !== 'call') return `${quote(effect)} never happens`;
  const code = change && codeOf(change);
  const lost = code ? ` and its ${code} never happens` : '';
  return `${quote(effect.callee)} is never called${lost}`;
}
