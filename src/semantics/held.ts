/** The locks and allocations that a function holds at a place, going by how it releases them. */
import { memo } from '../c/memo.js';
import { localAt } from '../c/scope.js';
import type { Call, Expression, Jump, Node, Statement } from '../c/syntax.js';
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
import { withoutCasts } from './access.js';
import { alwaysExits, isGuardClause } from './exits.js';
import { calledName, looksAllocating } from './guesses.js';
import { libraryFunction } from './library.js';
import { wordTextsOf } from './words.js';

export interface Holding {
  kind: 'lock' | 'allocation';
  /** The call that took it. */
  taken: Call;
  /** The variable that got that call's result: the allocation itself, or a lock's status. */
  result: string | undefined;
  /** Every call in the function that gives it back. */
  releases: Call[];
}

const FREEING = /free$|^(destroy|release|relinquish|dispose|delete|unref|f?close|closedir)$/;

/** Those that are taken on every path to the node, and not given back or handed on before it. */
export function heldAt(unit: Unit, node: Node): Holding[] {
  const holdings = holdingsIn(unit);
  if (holdings.length === 0) return [];
  const passed = passedBefore(node);
  return holdings.filter(
    (each) =>
      passed.some((part) => isInside(each.taken, part)) &&
      !isGivenUpBefore(unit, each, node) &&
      !isOnFailurePath(each, node),
  );
}

const holdingsIn = memo((unit: Unit): Holding[] => {
  const calls = unit.nodesOf('call');
  const releasing = calls.filter((call) => releasesSomething(calledName(call)));
  if (releasing.length === 0) return [];
  return calls.flatMap((taken): Holding[] => {
    const result = resultOf(taken);
    const unlocks = releasing.filter((each) => undoesLock(each, taken));
    if (unlocks.length > 0) return [{ kind: 'lock', taken, result, releases: unlocks }];
    if (result === undefined || localAt(unit, taken, result)?.role !== 'local') return [];
    const frees = releasing.filter(
      (each) => each.from > taken.to && isFreeOf(each, result) && undoesAllocation(each, taken),
    );
    const isTaken = frees.length > 0 && !releasing.includes(taken);
    return isTaken ? [{ kind: 'allocation', taken, result, releases: frees }] : [];
  });
});

export function releasesSomething(name: string): boolean {
  const action = libraryFunction(name)?.action;
  if (action) return action === 'release' || action === 'unlock';
  return wordTextsOf(name).some((word) => FREEING.test(word) || word.endsWith('unlock'));
}

function undoesLock(release: Call, taken: Call): boolean {
  const [opener, closer] = [calledName(taken), calledName(release)];
  const stemOf = (name: string, verb: RegExp): string | undefined =>
    verb.test(name) ? name.replace(verb, '') : undefined;
  const locked = stemOf(opener.toLowerCase(), /(rd|wr)?(?<![bc]|un|try_?)lock(?!.*lock)/);
  const unlocked = stemOf(closer.toLowerCase(), /(rd|wr)?unlock(?!.*lock)/);
  const isAcquired = opener.replace(/acquire/i, '') === closer.replace(/release/i, '');
  const isPair = (locked !== undefined && locked === unlocked) || (opener !== closer && isAcquired);
  const subjectOf = ({ arguments: [first] }: Call): string => (first ? keyOf(first) : '');
  return isPair && release.from > taken.to && subjectOf(release) === subjectOf(taken);
}

/** `cache_entries_free(c)` may free only a part, of something that was only looked up. */
function undoesAllocation(release: Call, taken: Call): boolean {
  const maker = calledName(taken);
  return (
    looksAllocating(maker) || /acquire/i.test(maker) || wordTextsOf(calledName(release)).length <= 2
  );
}

function isFreeOf(call: Call, name: string): boolean {
  const last = call.arguments.at(-1);
  const subject = last && keyOf(withoutCasts(last)).replace(/^& /, '');
  return subject === name && call.arguments.length <= 2 && !/unlock/i.test(calledName(call));
}

function resultOf(call: Call): string | undefined {
  let value = withParentheses(call);
  while (value.parent?.kind === 'cast') value = withParentheses(value.parent);
  const { parent } = value;
  if (parent?.kind === 'declarator') return parent.name?.text;
  const isPlain = parent?.kind === 'assignment' && parent.operator === '=';
  return isPlain && parent.left.kind === 'name' ? parent.left.name : undefined;
}

/** What is sure to have been run through, back to the nearest label. */
function passedBefore(node: Node): Node[] {
  const passed: Node[] = [];
  for (const outer of ancestorsOf(node)) {
    if (outer.kind !== 'block') continue;
    for (const statement of outer.statements.filter(({ to }) => to <= node.from).reverse()) {
      if (statement.kind === 'label') return passed;
      if (statement.kind === 'case') break;
      if (statement.kind === 'expression' || statement.kind === 'declaration')
        passed.push(statement);
      if (isGuardClause(statement)) passed.push(statement.condition);
    }
  }
  return passed;
}

function isGivenUpBefore(unit: Unit, holding: Holding, node: Node): boolean {
  const isOnTheWay = (each: Node): boolean =>
    each.from >= holding.taken.to && each.to <= node.from && !isInExitingBranch(each, node);
  if (holding.releases.some(isOnTheWay)) return true;
  if (holding.kind === 'lock') return false;
  // It is stored somewhere that may own it now, or the variable is given another value.
  return unit.nodesOf('assignment').some((each) => {
    const sides = [each.left, withoutCasts(each.right)];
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
function isOnFailurePath(holding: Holding, node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      outer.kind === 'if' && outer.from > holding.taken.from && tests(outer.condition, holding),
  );
}

/** Whether the condition looks at the result of taking it, rather than uses that result. */
export function tests(condition: Expression, { result }: Holding): boolean {
  return descendants([condition]).some((node) => {
    if (node.kind !== 'name' || node.name !== result) return false;
    const { parent } = withParentheses(node);
    if (parent?.kind === 'call') return /err|null|valid|fail/i.test(calledName(parent));
    return parent?.kind !== 'member' && parent?.kind !== 'subscript';
  });
}

/** The release that the function's next way out after the node runs, if it runs one. */
export function releaseAfter(unit: Unit, { releases }: Holding, node: Node): Call | undefined {
  const leaves = ({ keyword }: Jump): boolean => keyword === 'return' || keyword === 'goto';
  const exit = unit.nodesOf('jump').find((jump) => jump.from >= node.to && leaves(jump));
  const next = releases.find(({ from }) => from >= node.to);
  if (!exit || !next || next.from < exit.to) return next;
  return exit.keyword === 'goto' && exit.value
    ? releaseAt(unit, releases, textOf(exit.value))
    : undefined;
}

/** The first of the releases that stands after a label. */
export function releaseAt(unit: Unit, releases: readonly Call[], label: string): Call | undefined {
  const target = unit.nodesOf('label').find(({ name }) => name === label);
  return target && releases.find(({ from }) => from > target.from);
}

/** The release on an earlier way out, if nothing has been given the resource since. */
export function releaseBefore({ releases, result }: Holding, node: Node): Call | undefined {
  const last = releases.findLast(({ to }) => to <= node.from);
  if (!last) return undefined;
  const since = tokensOf({ ...node, from: last.to, to: node.from });
  const isPassedOn = since.some(
    ({ text }, index) => text === result && /^[,)]$/.test(since[index + 1]?.text ?? ''),
  );
  return isPassedOn ? undefined : last;
}
