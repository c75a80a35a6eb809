/** The locks and allocations that a function holds at a place, going by how it releases them. */
import { memo, memoByKey } from '../c/memo.js';
import { localAt } from '../c/scope.js';
import type { Call, Expression, Jump, Label, Node, Statement } from '../c/syntax.js';
import {
  ancestorsOf,
  descendants,
  isInside,
  keyOf,
  textOf,
  tokensOf,
  withParentheses,
} from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { resultOf, withoutCasts } from './access.js';
import { alwaysExits } from './exits.js';
import { isTakenAgain } from './guards.js';
import { calledName, looksAllocating, looksLikeInquiry } from './guesses.js';
import { inferredHoldingsIn } from './inferred-holdings.js';
import { areLockPair, areReferencePair, isFreeOf, releasesSomething } from './pairs.js';
import type { Site } from './site.js';
import type { Step } from './ways-out.js';
import { wordTextsOf } from './words.js';

export interface Holding {
  kind: 'lock' | 'allocation';
  /** The call that took it. */
  taken: Step;
  /** The key of the place that got the allocation, or a lock's status. */
  result: string | undefined;
  /** The variable that got what the call returned, which says whether it worked. */
  status: string | undefined;
  /** Every call in the function that gives it back. */
  releases: Step[];
  /** The names of the calls, and where the result is kept, show that the function owns it. */
  isEvident: boolean;
  /** It is known only through a wrapper, or by names that do not say `lock`. */
  isInferred?: boolean;
}

/** Those that are taken on the way to the node, and not given back or handed on before it. */
export function heldAt(site: Site, node: Node): Holding[] {
  const { unit } = site;
  const holdings = allHoldingsIn(site.view, unit);
  if (holdings.length === 0) return [];
  const passed = passedBefore(unit, node);
  const regained = holdings.flatMap((each) => {
    const releases = each.releases.filter((release) => !isTakenAgain(release, node));
    return releases.length < each.releases.length ? { ...each, releases, isInferred: true } : [];
  });
  return [...holdings, ...regained].filter(
    (each) =>
      passed.some((part) => isInside(each.taken, part)) &&
      !isInExitingBranch(each.taken, node) &&
      !isGivenUpBefore(unit, each, node) &&
      !isOnFailurePath(each, node),
  );
}

/** No `if` lies between the taking and the node, so every path to the node holds it. */
export function isAlwaysHeld({ taken }: Holding, node: Node): boolean {
  return ancestorsOf(taken).every(
    (outer) => outer.kind !== 'if' || isInside(node, outer) || isInside(taken, outer.condition),
  );
}

const allHoldingsIn = memoByKey((view: View, unit: Unit): Holding[] => {
  const named = holdingsIn(unit);
  const isNew = ({ taken, result }: Holding): boolean =>
    !named.some((each) => each.taken === taken && each.result === result && each.isEvident);
  return [...named, ...inferredHoldingsIn({ view, unit }).filter(isNew)];
});

const holdingsIn = memo((unit: Unit): Holding[] => {
  const calls = unit.nodesOf('call');
  const releasing = calls.filter((call) => releasesSomething(calledName(call)));
  if (releasing.length === 0) return [];
  return calls.flatMap((taken): Holding[] => {
    const status = resultOf(taken);
    const unlocks = releasing.filter((each) => undoesLock(each, taken, status));
    if (unlocks.length > 0) {
      return [{ kind: 'lock', taken, result: status, status, releases: unlocks, isEvident: true }];
    }
    if (releasing.includes(taken)) return [];
    return [status, ...filledBy(taken)].flatMap((result): Holding[] => {
      if (result === undefined) return [];
      const releases = releasing.filter((each) => each.from > taken.to && isFreeOf(each, result));
      if (releases.length === 0) return [];
      const isLocal = localAt(unit, taken, result)?.role === 'local';
      const isEvident = isLocal && releases.some((each) => undoesAllocation(each, taken));
      return [{ kind: 'allocation', taken, result, status, releases, isEvident }];
    });
  });
});

/** The release names the same lock, or is given what taking it returned. */
function undoesLock(release: Call, taken: Call, status: string | undefined): boolean {
  if (release.from < taken.to || !areLockPair(calledName(taken), calledName(release))) return false;
  const subjectOf = ({ arguments: [first] }: Call): string => (first ? keyOf(first) : '');
  return subjectOf(release) === subjectOf(taken) || subjectOf(release) === status;
}

/** `cache_entries_free(c)` may free only a part, of something that was only looked up. */
function undoesAllocation(release: Call, taken: Call): boolean {
  const [maker, freer] = [calledName(taken), calledName(release)];
  const words = wordTextsOf(freer);
  if (words.at(-1) === 'put') return areReferencePair(maker, freer);
  if (looksAllocating(maker) || /acquire/i.test(maker)) return true;
  return words.length <= 2 && !words.includes('cleanup') && !looksLikeInquiry(maker);
}

/** The variable that a call such as `thing_new(&thing)` fills. */
function filledBy(call: Call): string[] {
  if (!wordTextsOf(calledName(call)).some((word) => /^(new|create|alloc|open)$/.test(word))) {
    return [];
  }
  return call.arguments.flatMap((each) =>
    each.kind === 'prefix' && each.operator === '&' && each.operand.kind === 'name'
      ? [each.operand.name]
      : [],
  );
}

/** The plain statements and the `if`s on the way to the node, back to the nearest label that a `goto` skips ahead to. */
function passedBefore(unit: Unit, node: Node): Node[] {
  const passed: Node[] = [];
  for (const outer of ancestorsOf(node)) {
    if (outer.kind !== 'block') continue;
    for (const statement of outer.statements.filter(({ to }) => to <= node.from).reverse()) {
      if (statement.kind === 'label' && isSkippedTo(unit, statement)) return passed;
      if (statement.kind === 'case') break;
      if (['expression', 'declaration', 'if'].includes(statement.kind)) passed.push(statement);
    }
  }
  return passed;
}

function isSkippedTo(unit: Unit, { name, from }: Label): boolean {
  return unit
    .nodesOf('jump')
    .some(
      (jump) => jump.keyword === 'goto' && jump.from < from && textOf(jump.value ?? jump) === name,
    );
}

function isGivenUpBefore(unit: Unit, holding: Holding, node: Node): boolean {
  const isOnTheWay = (each: Node): boolean =>
    each.from >= holding.taken.to && each.to <= node.from && !isInExitingBranch(each, node);
  if (holding.releases.some(isOnTheWay)) return true;
  if (holding.kind === 'lock') return false;
  // It is stored somewhere that may own it now, or the variable is given another value.
  const mayHaveNewOwner = !finalRelease(holding, node);
  return unit.nodesOf('assignment').some((each) => {
    const sides = mayHaveNewOwner ? [each.left, withoutCasts(each.right)] : [each.left];
    return sides.some((side) => keyOf(side) === holding.result) && isOnTheWay(each);
  });
}

/** It is in an arm of an `if` that leaves, and `other` is not in that arm. */
export function isInExitingBranch(node: Node, other: Node): boolean {
  return [node, ...ancestorsOf(node)].some((arm) => {
    const { parent } = arm;
    if (parent?.kind !== 'if' || arm === parent.condition || isInside(other, arm)) return false;
    return alwaysExits(arm as Statement);
  });
}

/** An `if` around the node asks whether it was got at all. */
export function isOnFailurePath(holding: Holding, node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      outer.kind === 'if' && outer.from > holding.taken.from && tests(outer.condition, holding),
  );
}

/** Whether the condition looks at the result of taking it, rather than uses that result. */
export function tests(condition: Expression, { result, status, taken }: Holding): boolean {
  return descendants([condition]).some((node) => {
    if (node === taken) return true;
    const isPlace = node.kind === 'name' || node.kind === 'member';
    if (!isPlace || (keyOf(node) !== result && keyOf(node) !== status)) return false;
    const { parent } = withParentheses(node);
    if (parent?.kind === 'call') return /err|null|valid|fail/i.test(calledName(parent));
    return parent?.kind !== 'member' && parent?.kind !== 'subscript';
  });
}

/** A release that the function comes to after the node, in no `if` and behind no label. */
export function finalRelease({ releases }: Holding, node: Node): Step | undefined {
  return releases.find((release) => {
    const block = ancestorsOf(release).find(({ kind }) => kind === 'block' || kind === 'if');
    if (block?.kind !== 'block' || release.from < node.to || !isInside(node, block)) return false;
    const between = block.statements.filter(
      ({ from, to }) => from >= node.to && to <= release.from,
    );
    return !between.some((each) => each.kind === 'label' || alwaysExits(each));
  });
}

/** The release that the function's next way out after the node runs, if it runs one. */
export function releaseAfter(unit: Unit, { releases }: Holding, node: Node): Step | undefined {
  const leaves = ({ keyword }: Jump): boolean => keyword === 'return' || keyword === 'goto';
  const exit = unit.nodesOf('jump').find((jump) => jump.from >= node.to && leaves(jump));
  const next = releases.find(({ from }) => from >= node.to);
  if (!exit || !next || next.from < exit.to) return next;
  return exit.keyword === 'goto' && exit.value
    ? releaseAt(unit, releases, textOf(exit.value))
    : undefined;
}

/** The first of the releases that stands after a label. */
export function releaseAt(unit: Unit, releases: readonly Step[], label: string): Step | undefined {
  const target = unit.nodesOf('label').find(({ name }) => name === label);
  return target && releases.find(({ from }) => from > target.from);
}

/** Whether a way out between the taking and the node releases it, in its own arm or at its label. */
export function isReleasedOnEarlierExit(
  unit: Unit,
  { releases, taken }: Holding,
  node: Node,
): boolean {
  const isBetween = ({ from, to }: Node): boolean => from >= taken.to && to <= node.from;
  const reachesRelease = ({ keyword, value }: Jump): boolean =>
    keyword === 'goto' && !!value && !!releaseAt(unit, releases, textOf(value));
  return releases.some(isBetween) || unit.nodesOf('jump').filter(isBetween).some(reachesRelease);
}

/** The release on an earlier way out, if nothing has been given the resource since. */
export function releaseBefore({ releases, result }: Holding, node: Node): Step | undefined {
  const last = releases.findLast(({ to }) => to <= node.from);
  if (!last) return undefined;
  const since = tokensOf({ ...node, from: last.to, to: node.from });
  const isPassedOn = since.some(
    ({ text }, index) => text === result && /^[,)]$/.test(since[index + 1]?.text ?? ''),
  );
  return isPassedOn ? undefined : last;
}
