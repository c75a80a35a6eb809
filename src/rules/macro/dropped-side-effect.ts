import { callsIn, isMutation, mutationsIn, targetOf, type Mutation } from '../../c/effects.js';
import { localAt } from '../../c/scope.js';
import type { Call, Expression, Node } from '../../c/syntax.js';
import { ancestorsOf, calleeName, firstToken, textOf, withoutParentheses } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { countEvaluations } from '../../macros/evaluations.js';
import { eventsOf } from '../../macros/events.js';
import { originOf } from '../../macros/expanded-token.js';
import type { Expansion } from '../../macros/expansion.js';
import { impurityOf } from '../../macros/purity.js';
import { isValue } from '../../macros/shape.js';
import { isStandard } from '../../macros/standard.js';
import type { Report } from '../rule.js';
import { quote } from '../wording.js';
import { hoist } from './shared/hoist.js';
import { mayHaveEffect } from './shared/side-effects.js';
import { callReport, callRule, judge } from './shared/verdict.js';

/** A function with one of these words in its name is called for what it does. */
const ACTION =
  /(^|_)(init|setup|set|create|destroy|alloc|free|open|close|write|send|push|pop|insert|remove|delete|register|unregister|append)(_|$)/;
const QUESTION =
  /(^|_)(is|has|can|may|should|wants?|needs?|in|get|find|valid|check|empty|count|size|len|done|contains)(_|$)/;

export const droppedSideEffect = callRule(
  'dropped-side-effect',
  'An argument with a side effect that some build never evaluates',
  findDroppedEffects,
  'warning',
);

function findDroppedEffects(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => {
    if (!isValue(argument) || !mayHaveEffect(call, argument)) return [];
    const profile = call.profile.arguments[index];
    if (profile?.fewest !== 0 || profile.roles.has('statement') || profile.pasted) return [];
    const isAssertion = /assert/i.test(call.name);
    // Such a macro exists to measure or quote its argument.

    const isNeverRun = profile.most === 0 && (profile.roles.size > 0 || profile.stringified);
    if (isNeverRun || keepsAssertions(call)) return [];

    const effect =
      mutationsIn(argument).find((each) => !isInBlock(each, argument) && isNoticed(call, each)) ??
      impureCall(call, argument, isAssertion);
    if (!effect || (!isAssertion && switchesCode(call, effect))) return [];
    const verdict = judge(call.expansions(), (each) => isDropped(each, index) || undefined);
    if (!verdict) return [];
    const what =
      effect.kind === 'call'
        ? `${quote(effect.callee)} is never called`
        : `${quote(effect)} never happens`;
    const message = isStandard(call.define)
      ? `With \`NDEBUG\` defined, ${quote(call.name)} drops its argument, so ${what}.`
      : `${quote(call.name)} does not evaluate this argument, so ${what}.`;
    const variant = isStandard(call.define) ? undefined : verdict.variant;
    const hoisted = effect.kind === 'call' ? effect : argument;
    const rewrite =
      hoist(call, hoisted, { mayGoUnused: true }) ?? hoist(call, effect, { mayGoUnused: true });
    return [
      callReport(
        call,
        { ...verdict, variant },
        { message, identity: `${firstToken(effect).start}`, rewrite },
      ),
    ];
  });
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

/** A local that only calls of this same macro, or code under an `#if`, read goes away with them. */
function isNoticed({ unit, name, view: { file }, span }: MacroCall, mutation: Mutation): boolean {
  const target = withoutParentheses(targetOf(mutation));
  if (target.kind !== 'name' || localAt(unit, target, target.name)?.role !== 'local') return true;
  const isInSuchCall = (node: Node): boolean =>
    ancestorsOf(node).some((outer) => outer.kind === 'call' && calleeName(outer) === name);
  const isConditional = (node: Node): boolean =>
    file.branchAt(firstToken(node).start) !== file.branchAt(span.start);
  const isOnlySet = ({ parent }: Node): boolean =>
    parent?.kind === 'assignment' &&
    parent.operator === '=' &&
    parent.left.kind === 'name' &&
    parent.left.name === target.name;
  return unit
    .nodesOf('name')
    .some(
      (use) =>
        use.name === target.name && !isOnlySet(use) && !isInSuchCall(use) && !isConditional(use),
    );
}

function isInBlock(effect: Node, argument: Node): boolean {
  return ancestorsOf(effect).some(
    (outer) => (outer.kind === 'block' || outer.kind === 'opaque') && outer.from >= argument.from,
  );
}

function keepsAssertions({ view, define }: MacroCall): boolean {
  return isStandard(define) && eventsOf(view.file, 'NDEBUG').some((event) => !event.define);
}

function impureCall(call: MacroCall, argument: Expression, isAssertion: boolean): Call | undefined {
  // What a log line calls to describe things is wanted only along with the line.
  if (!isAssertion) return undefined;
  const isTest = /(^|[/_.-])(tests?|testing|examples?|fuzz\w*)([/_.-]|$)/i.test(
    call.view.file.path,
  );
  return callsIn(argument).find((inner) => {
    const name = calleeName(inner) ?? '';
    if (fillsLocal(call, inner)) return true;
    if (call.view.macros.isDefined(name)) return false;
    const impurity = impurityOf(call.view, inner);
    if (impurity === 'library') return true;
    const isKnown = call.view
      .declarationsOf(name)
      .some((each) => each.declaration.parent?.kind === 'function');
    return (
      !isTest && (isKnown ? impurity !== undefined : ACTION.test(name) && !QUESTION.test(name))
    );
  });
}

/** It is given the address of a local that nothing has set yet and that later code reads. */
function fillsLocal({ unit, node }: MacroCall, inner: Call): boolean {
  return inner.arguments.some((each) => {
    const address = withoutParentheses(each);
    if (address.kind !== 'prefix' || address.operator !== '&' || address.operand.kind !== 'name')
      return false;
    const { name } = address.operand;
    const local = localAt(unit, address, name);
    if (local?.role !== 'local' || local.declarator.initializer) return false;
    const mentions = unit.nodesOf('name').filter((other) => other.name === name);
    return mentions[0] === address.operand && mentions.some((other) => other.from >= node.to);
  });
}

function isDropped(expansion: Expansion, index: number): boolean {
  const isFromArgument = (node: Node): boolean => originOf(firstToken(node)).argument === index;
  return countEvaluations(expansion.statements, isFromArgument) === 0;
}
