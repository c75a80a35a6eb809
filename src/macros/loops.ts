/** What the loops in an expansion are for. */
import { isMutation, type Mutation, mutationsIn, targetKeyOf, targetOf } from '../c/effects.js';
import { isWrapper } from '../c/flow.js';
import { valueOf, type Leaves } from '../c/integers.js';
import { COMPARISONS } from '../c/operators.js';
import type { Expression, For, Node } from '../c/syntax.js';
import {
  ancestorsOf,
  childrenOf,
  descendants,
  isInside,
  isLoop,
  keyOf,
  withoutParentheses,
  withParentheses,
} from '../c/tree.js';
import { argumentAt } from './expansion.js';

/** A `do … while (0)`, or a `for` that its own flag ends after one turn: a block in disguise. */
export function runsOnce(loop: Node): boolean {
  if (loop.kind !== 'for') return isWrapper(loop);
  const { setup, condition, step } = loop;
  if (!condition || !step || mutationsIn(condition).length > 0) return false;
  const tested = descendants([condition]).filter((node) => node.kind === 'name');
  // An iterator is the caller's, even in a build where it has only one turn.
  if (tested.length === 0 || tested.some((name) => argumentAt(name) >= 0)) return false;

  const values = new Map<string, bigint | undefined>();
  const read = (leaf: Expression): bigint | undefined => values.get(keyOf(leaf));
  for (const node of [...descendants([setup]), ...mutationsIn(step)]) {
    if (node.kind === 'declarator' && node.name) {
      values.set(node.name.text, node.initializer && valueOf(node.initializer, read));
    } else if (isMutation(node)) {
      const name = targetKeyOf(node);
      values.set(name, valueAfter(node, values.get(name), read));
    }
  }
  const changed = mutationsIn(step).map(targetKeyOf);
  return tested.some(({ name }) => changed.includes(name)) && valueOf(condition, read) === 0n;
}

/** Whether a real loop may run the node more than once. */
export function isInLoop(node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      isLoop(outer) && !runsOnce(outer) && !(outer.kind === 'for' && isInside(node, outer.setup)),
  );
}

/** Whether the node, which came through an argument, is what a loop's own counter runs up to. */
export function isLoopBound(node: Node): boolean {
  const test = withParentheses(node).parent;
  if (test?.kind !== 'binary' || !COMPARISONS.has(test.operator)) return false;
  const loop = withParentheses(test).parent;
  const isOneArgument = argumentAt(test.left) === argumentAt(test.right) && argumentAt(test) >= 0;
  return loop?.kind === 'for' && !isOneArgument && !runsOnce(loop);
}

function valueAfter(
  mutation: Mutation,
  before: bigint | undefined,
  read: Leaves,
): bigint | undefined {
  const amount = mutation.kind === 'assignment' ? valueOf(mutation.right, read) : 1n;
  if (mutation.operator === '=') return amount;
  if (before === undefined || amount === undefined) return undefined;
  if (mutation.operator.startsWith('+')) return before + amount;
  return mutation.operator.startsWith('-') ? before - amount : undefined;
}

/** Whether the outer loop can tell that the inner one was left early, by a variable they share. */
export function noticesBreak(outer: Node, inner: Node): boolean {
  if (!isLoop(outer) || !isLoop(inner) || outer.kind === 'macro-loop') return true;
  if (isTestedAgainUnchanged(outer, inner)) return false;
  const changed = mutationsIn(outer.body).map(targetKeyOf);
  const tested = childrenOf(outer).filter(
    (child) => child !== outer.body && child !== (outer as For).setup,
  );
  return descendants(tested).some((node) => changed.includes(keyOf(node)));
}

/** The inner loop's test holds the outer one's, which no step changes: after a `break` it is true. */
export function isTestedAgainUnchanged(outer: Node, inner: Node): boolean {
  if (outer.kind !== 'for' || inner.kind !== 'for' || outer.step) return false;
  if (!outer.condition || !inner.condition) return false;
  const key = keyOf(withoutParentheses(outer.condition));
  const holds = (test: Expression): boolean => {
    const bare = withoutParentheses(test);
    const isBoth = bare.kind === 'binary' && bare.operator === '&&';
    return isBoth ? holds(bare.left) || holds(bare.right) : keyOf(bare) === key;
  };
  const changed = mutationsIn(inner.condition).map((each) => keyOf(targetOf(each)));
  return (
    holds(inner.condition) &&
    !changed.includes(key) &&
    withoutParentheses(outer.condition).kind === 'name'
  );
}
