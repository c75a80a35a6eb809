/** What the program would miss if an argument were not evaluated. */
import { enclosingBranches } from '../../../c/directives.js';
import { callsIn, mutationsIn, targetOf } from '../../../c/effects.js';
import type { CFile } from '../../../c/file.js';
import { memo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import type { Call, Expression, Name, Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  firstToken,
  isInside,
  isLoop,
  withoutParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { readsOf, usesOf } from '../../../semantics/access.js';
import type { Change } from '../../../semantics/changes.js';
import { effectOf, isLikelyPure } from '../../../semantics/effects.js';
import {
  calledName,
  looksLikeAction,
  looksLikeInquiry,
  looksLikeQuestion,
  looksLikeTestPath,
} from '../../../semantics/guesses.js';
import { looksLikeBookkeeping } from '../../../semantics/incidental.js';
import { changesBy, isInBody, sourceOf } from './side-effects.js';

export interface Loss {
  /** The mutation, call or macro in the argument. */
  effect: Node;
  change?: Change;
  isProved: boolean;
}

/** An argument that may go unevaluated. */
export interface Dropped {
  call: MacroCall;
  argument: Expression;
  /** It is an assertion's condition, rather than part of a message. */
  isAsserted: boolean;
}

/** A test with more assertions than this that do its work is never built without them. */
const MOST_WORKING_ASSERTIONS = 3;

export function lossIn(dropped: Dropped): Loss | undefined {
  const loss = lostMutation(dropped) ?? lostChange(dropped) ?? lostCall(dropped);
  return loss && isInTest(dropped.call) ? { ...loss, isProved: false } : loss;
}

/** Tests are mostly built with their assertions on. */
function isInTest({ view: { file }, span }: MacroCall): boolean {
  const switches = enclosingBranches(file.branchAt(span.start)).map(({ opener }) => opener.subject);
  return [file.path, ...switches].some(looksLikeTestPath);
}

const worksInAssertions = memo((file: CFile): boolean => {
  if (!looksLikeTestPath(file.path)) return false;
  const asserted = file.text.matchAll(/(?:assert|ASSERT)\w* ?\([^;]*?\b([a-z]\w+) ?\(/g);
  const working = [...asserted].filter(
    ([, name = '']) => !looksLikeInquiry(name) && !looksLikeQuestion(name),
  );
  return working.length > MOST_WORKING_ASSERTIONS;
});

function lostMutation({ call, argument, isAsserted }: Dropped): Loss | undefined {
  for (const effect of mutationsIn(argument)) {
    const isInBlock = ancestorsOf(effect).some(
      ({ kind, from }) => (kind === 'block' || kind === 'opaque') && from >= argument.from,
    );
    if (isInBlock) continue;
    const target = withoutParentheses(targetOf(effect));
    if (target.kind === 'name' && localAt(call.unit, target, target.name)?.role === 'local') {
      if (readsInEveryBuild(call, target.name).some((use) => mayFollow(use, call.node)))
        return {
          effect,
          isProved: call.profile.arguments[call.arguments.indexOf(argument)]?.fewest === 0,
        };
    } else {
      return { effect, isProved: isAsserted && !looksLikeBookkeeping(target) };
    }
  }
  return undefined;
}

/** It comes later, or a loop or a `goto` can come back to it. */
function mayFollow(use: Node, node: Node): boolean {
  const isBackwards = (outer: Node): boolean =>
    isLoop(outer) ||
    (outer.kind === 'block' &&
      outer.statements.some(({ kind, from }) => kind === 'label' && from < use.from));
  return (
    use.from >= node.to ||
    ancestorsOf(node).some((outer) => isInside(use, outer) && isBackwards(outer))
  );
}

/** A local that only calls of this same macro, or code under an `#if`, read goes away with them. */
function readsInEveryBuild({ unit, name, view: { file }, span }: MacroCall, local: string): Name[] {
  const isInSuchCall = (node: Node): boolean =>
    ancestorsOf(node).some((outer) => outer.kind === 'call' && calleeName(outer) === name);
  const isConditional = (node: Node): boolean =>
    file.branchAt(firstToken(node).start) !== file.branchAt(span.start);
  return readsOf(unit, local).filter((use) => !isInSuchCall(use) && !isConditional(use));
}

function lostChange(dropped: Dropped): Loss | undefined {
  const { call, argument, isAsserted } = dropped;
  if (!isAsserted && isInTest(call)) return undefined;
  const missed = changesBy(call, argument).filter((change) => isMissed(dropped, change));
  const change = missed.find(({ isCertain }) => isCertain) ?? missed[0];
  if (!change) return undefined;
  const isProved =
    isAsserted && !change.mayBeSwitchedOff && !looksLikeInquiry(change.calls[0] ?? '');
  return { effect: sourceOf(change, argument), change, isProved };
}

function isMissed({ call, isAsserted }: Dropped, change: Change): boolean {
  const {
    action,
    storage,
    isCertain,
    purpose,
    calls: [callee = ''],
  } = change;
  if (storage.kind === 'static' || action === 'print') return false;
  if (storage.kind === 'local' && !isReadLater(call, storage.name)) return false;
  if (!isAsserted) {
    // What a log line calls to describe things is wanted only along with the line.
    const isWork =
      action === 'step' ||
      (action === 'input' && !looksLikeInquiry(callee)) ||
      looksLikeAction(callee);
    return isCertain && purpose === 'main' && isWork;
  }
  if (!isInBody(change)) return true;
  if (action === 'allocate' || worksInAssertions(call.view.file)) return false;
  return ((isCertain || change.isToArgument) && purpose === 'main') || !looksLikeInquiry(callee);
}

function isReadLater(call: MacroCall, local: string): boolean {
  return readsInEveryBuild(call, local).some((use) => use.from >= call.node.to);
}

/** A function that cannot be followed to its end, by its name and what it is given. That proves nothing. */
function lostCall({ call, argument, isAsserted }: Dropped): Loss | undefined {
  if (!isAsserted) return undefined;
  const acts = (inner: Call): boolean =>
    looksLikeAction(calledName(inner)) &&
    !worksInAssertions(call.view.file) &&
    !isLikelyPure(effectOf(call, inner));
  const effect = callsIn(argument).find((inner) => fillsLocal(call, inner) || acts(inner));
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
