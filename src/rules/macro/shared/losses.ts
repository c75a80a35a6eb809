/** What the program would miss if an argument were not evaluated. */
import { callsIn, mutationsIn, targetOf } from '../../../c/effects.js';
import { localAt } from '../../../c/scope.js';
import type { Call, Expression, Name, Node } from '../../../c/syntax.js';
import { ancestorsOf, calleeName, firstToken, withoutParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { readsOf, usesOf } from '../../../semantics/access.js';
import { changesOf, type Change } from '../../../semantics/changes.js';
import {
  looksLikeAction,
  looksLikeBookkeeping,
  looksLikeInquiry,
  looksLikeTestPath,
} from '../../../semantics/guesses.js';
import { changesBy, isInBody, sourceOf } from './side-effects.js';

export interface Loss {
  /** The mutation, call or macro in the argument. */
  effect: Node;
  change?: Change;
  isProved: boolean;
}

const ASSERTION = /assert|(BUG|WARN)_ON|DCHECK/i;

export function isAssertion({ name }: MacroCall): boolean {
  return ASSERTION.test(name);
}

export function lossIn(call: MacroCall, argument: Expression): Loss | undefined {
  const loss =
    lostMutation(call, argument) ?? lostChange(call, argument) ?? lostCall(call, argument);
  // Tests are built with their assertions on.
  return loss && isInTest(call) ? { ...loss, isProved: false } : loss;
}

function isInTest({ view }: MacroCall): boolean {
  return looksLikeTestPath(view.file.path);
}

function lostMutation(call: MacroCall, argument: Expression): Loss | undefined {
  for (const effect of mutationsIn(argument)) {
    const isInBlock = ancestorsOf(effect).some(
      ({ kind, from }) => (kind === 'block' || kind === 'opaque') && from >= argument.from,
    );
    if (isInBlock) continue;
    const target = withoutParentheses(targetOf(effect));
    if (target.kind === 'name' && localAt(call.unit, target, target.name)?.role === 'local') {
      if (readsInEveryBuild(call, target.name).length > 0) return { effect, isProved: true };
    } else {
      return { effect, isProved: isAssertion(call) && !looksLikeBookkeeping(target) };
    }
  }
  return undefined;
}

/** A local that only calls of this same macro, or code under an `#if`, read goes away with them. */
function readsInEveryBuild({ unit, name, view: { file }, span }: MacroCall, local: string): Name[] {
  const isInSuchCall = (node: Node): boolean =>
    ancestorsOf(node).some((outer) => outer.kind === 'call' && calleeName(outer) === name);
  const isConditional = (node: Node): boolean =>
    file.branchAt(firstToken(node).start) !== file.branchAt(span.start);
  return readsOf(unit, local).filter((use) => !isInSuchCall(use) && !isConditional(use));
}

function lostChange(call: MacroCall, argument: Expression): Loss | undefined {
  if (isInTest(call) && !isAssertion(call)) return undefined;
  const missed = changesBy(call, argument).filter((change) => isMissed(call, change));
  const change = missed.find(({ isCertain }) => isCertain) ?? missed[0];
  if (!change) return undefined;
  const isProved = isAssertion(call) && !looksLikeInquiry(change.calls[0] ?? '');
  return { effect: sourceOf(change, argument), change, isProved };
}

function isMissed(call: MacroCall, change: Change): boolean {
  const { action, storage, isCertain, purpose } = change;
  if (storage.kind === 'static' || action === 'print') return false;
  if (storage.kind === 'local' && !isReadLater(call, storage.name)) return false;
  if (!isAssertion(call)) {
    // What a log line calls to describe things is wanted only along with the line.
    return isCertain && purpose === 'main' && (action === 'step' || action === 'input');
  }
  if (!isInBody(change)) return true;
  if (action === 'allocate' || (isInTest(call) && storage.kind !== 'local')) return false;
  return (isCertain && purpose === 'main') || !looksLikeInquiry(change.calls[0] ?? '');
}

function isReadLater(call: MacroCall, local: string): boolean {
  return readsInEveryBuild(call, local).some((use) => use.from >= call.node.to);
}

/** A function whose body cannot be found, by its name and what it is given. That proves nothing. */
function lostCall(call: MacroCall, argument: Expression): Loss | undefined {
  if (!isAssertion(call)) return undefined;
  const isUnknown = (inner: Call): boolean =>
    changesOf(call, inner).unknownCalls.some(({ calls }) => calls.length === 0);
  const effect = callsIn(argument).find(
    (inner) =>
      fillsLocal(call, inner) ||
      (!isInTest(call) && looksLikeAction(calleeName(inner) ?? '') && isUnknown(inner)),
  );
  return effect && { effect, isProved: false };
}

/** It is given the address of a local that nothing has set yet and that later code reads. */
function fillsLocal(call: MacroCall, inner: Call): boolean {
  return inner.arguments.some((each) => {
    const address = withoutParentheses(each);
    const operand = address.kind === 'prefix' && address.operator === '&' && address.operand;
    if (!operand || operand.kind !== 'name') return false;
    const local = localAt(call.unit, address, operand.name);
    if (local?.role !== 'local' || local.declarator.initializer) return false;
    return usesOf(call.unit, operand.name)[0] === operand && isReadLater(call, operand.name);
  });
}
