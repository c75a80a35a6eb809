/** What the program would miss if an argument were not evaluated. */
import { callsIn, mutationsIn, targetOf } from '../../../c/effects.js';
import { localAt } from '../../../c/scope.js';
import type { Call, Expression, Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  firstToken,
  isInside,
  withoutParentheses,
} from '../../../c/tree.js';
import { reachableFrom } from '../../../flow/solver.js';
import type { MacroCall } from '../../../macros/calls.js';
import { Conditions } from '../../../macros/conditions.js';
import { isUnconditional } from '../../../macros/events.js';
import { accessOf, usesOf } from '../../../semantics/access.js';
import { variableOf } from '../../../semantics/bindings.js';
import { calledName } from '../../../semantics/calls.js';
import type { Change } from '../../../semantics/changes.js';
import { calleesOf, changedByReference } from '../../../semantics/cpp.js';
import { effectOf, isLikelyPure } from '../../../semantics/effects.js';
import { writtenGraphOf } from '../../../semantics/expanded.js';
import { looksLikeBookkeeping } from '../../../semantics/incidental.js';
import {
  guessFromName,
  looksLikeAction,
  looksLikeInquiry,
  suggests,
} from '../../../semantics/names.js';
import { isAddress, placeKey, storeAt } from '../../../semantics/operations.js';
import { isCpp } from '../../../semantics/site.js';
import { changesBy, isInBody, sourceOf } from '../shared/side-effects.js';

export interface Loss {
  /** The mutation, call or macro in the argument. */
  effect: Node;
  change?: Change;
  isProven: boolean;
}

/** `isAsserted`: the argument is an assertion's condition, rather than part of a message. */
export function lossIn(
  call: MacroCall,
  argument: Expression,
  isAsserted: boolean,
): Loss | undefined {
  const objects = callsIn(argument).flatMap(({ callee }) =>
    callee.kind === 'member' ? callee.object : [],
  );
  const targets = [...mutationsIn(argument).map(targetOf), ...objects];
  if (targets.some((each) => isOnlyInSomeBuilds(call, each))) return undefined;
  return (
    lostMutation(call, argument, isAsserted) ??
    lostChange(call, argument, isAsserted) ??
    (isAsserted ? lostCall(call, argument) : undefined)
  );
}

function lostMutation(
  call: MacroCall,
  argument: Expression,
  isAsserted: boolean,
): Loss | undefined {
  const isOwnBlock = ({ kind, from }: Node): boolean =>
    (kind === 'block' || kind === 'opaque') && from >= argument.from;
  for (const effect of mutationsIn(argument)) {
    if (ancestorsOf(effect).some(isOwnBlock)) continue;
    const target = withoutParentheses(targetOf(effect));
    if (target.kind !== 'name' || localAt(call.unit, target, target.name)?.role !== 'local') {
      return { effect, isProven: isAsserted && !looksLikeBookkeeping(target) };
    }
    if (isLiveAfter(call, target.name)) return { effect, isProven: true };
  }
  return undefined;
}

/** A variable under `#ifndef NDEBUG` goes away with the assertion, or the code would not compile. */
function isOnlyInSomeBuilds(call: MacroCall, target: Expression): boolean {
  const { view, span } = call;
  const declaration = variableOf(call, target)?.declaration;
  if (!declaration) return false;
  const { start } = firstToken(declaration);
  const file = view.files.find((each) => each.unitAt(start)?.tokens === declaration.tokens);
  const branch = file?.branchAt(start);
  if (!file || isUnconditional({ file, branch })) return false;
  return !new Conditions().assume(view.file, view.file.branchAt(span.start)).takes(file, branch);
}

/** A local that only calls of this same macro, or code under an `#if`, read goes away with them. */
function isLiveAfter(
  { unit, name, node, view: { file }, span }: MacroCall,
  local: string,
): boolean {
  const staysInEveryBuild = (use: Node): boolean =>
    file.branchAt(firstToken(use).start) === file.branchAt(span.start) &&
    !ancestorsOf(use).some((outer) => outer.kind === 'call' && calleeName(outer) === name);
  // `assert(parse(s, &n)); parse(s, &n);` fills it again.
  const callees = callsIn(node).map(calledName);
  const isRefilled = (use: Node): boolean => {
    const taker = ancestorsOf(use).find((outer) => outer.kind === 'call');
    return !!taker && calledName(taker) !== name && callees.includes(calledName(taker));
  };
  let isLive = false;
  reachableFrom(writtenGraphOf(unit)?.stepsOf(node).slice(-1) ?? [], 'next', (step) => {
    const use = step.node;
    const isRead = use.kind === 'name' && use.name === local && accessOf(use) !== 'write';
    if (isRead && isRefilled(use)) return true;
    isLive ||= isRead && staysInEveryBuild(use);
    return isLive || storeAt(step)?.place === local;
  });
  return isLive;
}

function lostChange(call: MacroCall, argument: Expression, isAsserted: boolean): Loss | undefined {
  const missed = changesBy(call, argument).filter((change) => {
    const { action, storage } = change;
    if (storage.kind === 'static' || action === 'print') return false;
    if (storage.kind === 'local' && !isLiveAfter(call, storage.name)) return false;
    return isAsserted ? isMissedInAssertion(change) : isWork(change);
  });
  const change = missed.find(({ isCertain }) => isCertain) ?? missed[0];
  if (!change) return undefined;
  const isSure = change.isCertain && !change.isInDoubt;
  const isProven = isAsserted && isSure && !looksLikeInquiry(change.calls[0] ?? '');
  return { effect: sourceOf(change, argument), change, isProven };
}

function isMissedInAssertion(change: Change): boolean {
  const { action, isCertain, isToArgument, intent, calls } = change;
  if (!isInBody(change)) return true;
  if (action === 'allocate') return false;
  const isPlain = (isCertain || isToArgument) && intent === 'main' && !change.isInDoubt;
  return isPlain || !looksLikeInquiry(calls[0] ?? '');
}

/** What a log line calls to describe things is wanted only along with the line. */
function isWork({ action, isCertain, intent, calls: [callee = ''] }: Change): boolean {
  if (suggests(callee, 'describes') && guessFromName(callee) !== 'advances') return false;
  const advances = action === 'step' || (action === 'input' && !looksLikeInquiry(callee));
  return isCertain && intent === 'main' && (advances || looksLikeAction(callee));
}

/** A function that cannot be followed to its end, by its name and what it is given. That proves nothing. */
function lostCall(call: MacroCall, argument: Expression): Loss | undefined {
  const acts = (inner: Call): boolean =>
    looksLikeAction(calledName(inner)) && !isLikelyPure(effectOf(call, inner));
  const effect = callsIn(argument).find((inner) => fillsLocal(call, inner) || acts(inner));
  return effect && { effect, isProven: false };
}

/** It is given the address of a local that nothing has set yet and that later code reads. */
function fillsLocal(call: MacroCall, inner: Call): boolean {
  const referred =
    isCpp(call) && calleesOf(call, inner).length > 0 ? changedByReference(call, inner) : [];
  return inner.arguments.some((each) => {
    const name = isAddress(each) || referred.includes(each) ? placeKey(each) : '';
    const local = localAt(call.unit, each, name);
    if (local?.role !== 'local' || local.declarator.initializer) return false;
    const [first] = usesOf(call.unit, name);
    return !!first && isInside(first, each) && isLiveAfter(call, name);
  });
}
