/** A macro's own exit that skips what the function's other ways out do. */
import { valueOf } from '../../../c/integers.js';
import { localAt } from '../../../c/scope.js';
import type { Jump, Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken, isInside, keyOf, spanOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { accessOf, rootOf, usesOf, withoutCasts } from '../../../semantics/access.js';
import { looksConstant } from '../../../semantics/constants.js';
import { conditionsOver } from '../../../semantics/exits.js';
import { isTakenAgain } from '../../../semantics/guards.js';
import { isInExitingBranch } from '../../../semantics/held.js';
import { areLockPair, endsSomething } from '../../../semantics/pairs.js';
import { isOnMainPath } from '../../../semantics/purposes.js';
import {
  labelOf,
  mayLeave,
  ownExits,
  stepsIn,
  stepsOn,
  waysIn,
  type Step,
  type WayOut,
} from '../../../semantics/ways-out.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge, type Verdict } from '../shared/verdict.js';
import { isInTest, isLastResort, wayOf } from './hidden-exit.js';

/** Another way out cleans up, and the function does the same as it ends. */
export function findSkippedCleanup(call: MacroCall): CallReport[] {
  const { view, unit } = call;
  if (unit.kind !== 'function' || !mayLeave(call) || isInTest(call)) return [];
  for (const step of stepsIn(lastStatements(call)).filter(isCleanup)) {
    const other = !mayCheckItsMaking(call, step) && witnessOf(call, step);
    const verdict = other && isInOneBuild(call, [step, other.node]) && skipOf(call, step);
    if (!verdict || isFunctionsEnd(call, verdict.proof)) continue;
    if (landsBefore(unit, verdict.proof, step)) continue;
    const line = view.file.lineOf(spanOf(other.node).start);
    const message = `${quote(call.name)} can ${wayOf(verdict.proof)} here without ${quote(step)}, which the way out on line ${line} and the function's end both run.`;
    const exhibits = [{ label: 'The cleanup', at: { file: view.file, span: spanOf(step) } }];
    const identity = `skips ${spanOf(step).start}`;
    return [{ ...reportOn(call, verdict, message, exhibits), identity }];
  }
  return [];
}

/** The call is the function's own last word, and what follows is reached only by a label. */
function isFunctionsEnd({ node }: MacroCall, jump: Jump): boolean {
  return node.parent?.parent?.parent?.kind === 'function' && isOnMainPath(jump);
}

function landsBefore(unit: Unit, jump: Jump, step: Step): boolean {
  const label = labelOf(unit, jump);
  return !!label && label.from < step.from;
}

export function isCleanup(step: Step): boolean {
  return endsSomething(firstToken(step).text);
}

/** The function's own statements after the call, as far as its `return`, without the early exits. */
function lastStatements({ node, unit }: MacroCall): Node[] {
  const [definition] = unit.statements;
  if (definition?.kind !== 'function') return [];
  const rest = definition.body.statements.filter(({ from }) => from >= node.to);
  const end = rest.findIndex(({ kind }) => kind === 'jump');
  const leaves = (each: Node): boolean => unit.nodesOf('jump').some((jump) => isInside(jump, each));
  return (end < 0 ? rest : rest.slice(0, end)).filter((each) => !leaves(each));
}

/** The last way out before the call; or the next, if the step is for a local that has its value. */
function witnessOf({ view, unit, node }: MacroCall, step: Step): WayOut | undefined {
  const ways = waysIn(view, unit).filter(({ steps }) => steps.some(isCleanup));
  const earlier = ways.findLast((way) => way.node.to <= node.from && isPassed(way.node, node));
  if (earlier && runs(earlier, step)) return earlier;
  const last = step.kind === 'call' ? step.arguments.at(-1) : undefined;
  const local = last && localAt(unit, node, keyOf(withoutCasts(last)).replace(/^& /, ''));
  const next = waysIn(view, unit).find((way) => way.node.from >= node.to && way.steps.length > 0);
  if (local?.role !== 'local' || !next || !runs(next, step)) return undefined;
  // The step may undo only what a call on the way there does with the local.
  const isHandedOn = (use: Node): boolean =>
    use.from >= node.to &&
    use.to <= next.node.from &&
    use.parent?.kind === 'call' &&
    !isCleanup(use.parent);
  return usesOf(unit, local.name).some(isHandedOn) ? undefined : next;
}

/** The call follows straight on what sets the step's subject, or an `if` around it tests that. */
function mayCheckItsMaking({ unit, node }: MacroCall, step: Step): boolean {
  const uses = usesOf(unit, subjectOf(step) ?? '');
  const setting = uses.filter((use) => accessOf(use) !== 'read');
  const statement = node.parent ?? node;
  const previous = unit.nodes.find(
    ({ parent, to }) => parent === statement.parent && to === statement.from,
  );
  if (previous && previous.kind !== 'if' && setting.some((use) => isInside(use, previous))) {
    return true;
  }
  return ancestorsOf(node).some(
    (outer) => outer.kind === 'if' && uses.some((use) => isTestedBy(outer.condition, use)),
  );
}

function isTestedBy(condition: Node, use: Node): boolean {
  return isInside(use, condition) && use.parent?.kind !== 'member';
}

export function runs({ steps }: WayOut, step: Step): boolean {
  return steps.some((each) => keyOf(each) === keyOf(step));
}

/** It is a guard clause, or a macro for one, in a block that holds the node too. */
function isPassed(exit: Node, node: Node): boolean {
  const guard = ancestorsOf(exit).find(({ kind }) => kind === 'if' || kind === 'expression');
  return !!guard?.parent && isInside(node, guard.parent) && !isInside(node, guard);
}

function isInOneBuild({ view: { file }, span }: MacroCall, nodes: readonly Node[]): boolean {
  return nodes.every((each) => !file.areExclusive(spanOf(each).start, span.start));
}

/** An exit of the macro's that leaves the step undone, while there is something for it to undo. */
export function skipOf(call: MacroCall, step: Step): Verdict<Jump> | undefined {
  const { unit, node } = call;
  const isDone = stepsIn(unit.statements).some(
    (each) =>
      each.to <= node.from &&
      keyOf(each) === keyOf(step) &&
      !isInExitingBranch(each, node) &&
      !isTakenAgain(each, node),
  );
  const subject = subjectOf(step);
  if (isDone || isLockedLater(call, step) || (subject && !hasValue(call, subject)))
    return undefined;
  const name = firstToken(step).text;
  const mentions = ({ text }: { text: string }): boolean => text === name;
  if (tokensOf(node).some(mentions) || call.definitions.some(({ body }) => body.some(mentions))) {
    return undefined;
  }
  const skips = (jump: Jump): boolean => {
    const isAboutIt = (condition: Node): boolean =>
      tokensOf(condition).some(({ text }) => text === subject);
    const conditions = conditionsOver(jump);
    if (conditions.some((each) => valueOf(each) !== undefined || isAboutIt(each))) return false;
    const steps = stepsOn(unit, jump);
    if (jump.keyword === 'return') return !steps.some(isCleanup);
    // A label that cleans up anything has been chosen with care, and a missing one tells nothing.
    const label = labelOf(unit, jump);
    return !!label && label.from > node.from && !steps.some(isCleanup) && !jumpsOn(unit, label);
  };
  return judge(call.expansions(), ({ statements }: Expansion) => ownExits(statements).find(skips));
}

function isLockedLater({ unit, node }: MacroCall, step: Step): boolean {
  const locks = stepsIn(unit.statements).filter((each) =>
    areLockPair(firstToken(each).text, firstToken(step).text),
  );
  return locks.length > 0 && locks.every(({ from }) => from >= node.to);
}

function jumpsOn(unit: Unit, label: Node): boolean {
  return unit.nodesOf('jump').some(({ from, keyword }) => from > label.from && keyword === 'goto');
}

/** The variable that its last argument starts from. */
export function subjectOf(step: Step): string | undefined {
  const last = step.kind === 'call' ? step.arguments.at(-1) : undefined;
  if (!last) return undefined;
  const value = withoutCasts(last);
  const root = rootOf(value.kind === 'prefix' ? value.operand : value);
  return root.kind === 'name' ? root.name : undefined;
}

/** A local has been given more than a constant since it was last cleared. Anything else may hold something. */
function hasValue({ unit, node }: MacroCall, name: string): boolean {
  const variable = localAt(unit, node, name);
  const uses = usesOf(unit, name).filter(({ to }) => to <= node.from);
  const stores = uses.filter(
    (use) => accessOf(use) !== 'read' && !isInExitingBranch(use, node) && !isInOtherArm(use, node),
  );
  const cleared = stores.findLastIndex((use) => isCleared(use) && precedes(use, node));
  if (cleared < 0) {
    if (variable?.role !== 'local') return uses.length > 0;
    const { initializer } = variable.declarator;
    if (initializer && initializer.kind !== 'list' && !looksConstant(initializer)) return true;
  }
  return stores.slice(cleared + 1).some((use) => !isCleared(use) && !isInitialised(use));
}

function isCleared({ parent }: Node): boolean {
  return parent?.kind === 'assignment' && parent.operator === '=' && looksConstant(parent.right);
}

function isInitialised(use: Node): boolean {
  const taker = ancestorsOf(use).find(({ kind }) => kind === 'call');
  return (
    use.parent?.kind !== 'assignment' && !!taker && /init|memset|zero/i.test(firstToken(taker).text)
  );
}

/** Its statement stands in a block that holds the node too, so every way there runs it. */
function precedes(use: Node, node: Node): boolean {
  const block = ancestorsOf(use).find(({ kind }) => kind === 'expression')?.parent;
  return block?.kind === 'block' && isInside(node, block);
}

function isInOtherArm(earlier: Node, node: Node): boolean {
  return ancestorsOf(earlier).some(
    (outer) =>
      outer.kind === 'if' &&
      isInside(earlier, outer.then) &&
      !!outer.otherwise &&
      isInside(node, outer.otherwise),
  );
}

export function reportOn(
  call: MacroCall,
  verdict: Verdict<Jump>,
  message: string,
  exhibits: Report['exhibits'],
): CallReport {
  const culprit = originOf(firstToken(verdict.proof)).define;
  const isRemote = isLastResort(call);
  return callReport(call, verdict, { message, level: 'warning', isRemote, exhibits, culprit });
}
