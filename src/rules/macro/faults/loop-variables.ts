/** A macro whose own loop spoils a variable that the loop around the call depends on. */
import { mutationsIn, targetOf, type Mutation } from '../../../c/effects.js';
import { isWrapper } from '../../../c/flow.js';
import { localAt } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  descendants,
  isInside,
  isLoop,
  keyOf,
  withoutParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import { ownLocals } from '../../../macros/profile.js';
import { accessOf, usesOf } from '../../../semantics/access.js';
import { alwaysExits } from '../../../semantics/exits.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge } from '../shared/verdict.js';

function nameChangedBy(mutation: Mutation): string {
  return keyOf(withoutParentheses(targetOf(mutation)));
}

/** The macro counts with a variable that it does not declare, and so does the caller. */
export function findSharedCounter(call: MacroCall): CallReport[] {
  const { node, define } = call;
  const counters = ancestorsOf(node).flatMap((outer) =>
    outer.kind === 'for' && outer.step && isInside(node, outer.body)
      ? mutationsIn(outer.step).map(nameChangedBy)
      : [],
  );
  const counter = counters.find((name) => define.body.some(({ text }) => text === name));
  if (counter === undefined || define.parameters?.includes(counter)) return [];
  if (isOnWayOut(node)) return [];
  const restarts = (each: Mutation): boolean =>
    each.operator === '=' && nameChangedBy(each) === counter && argumentAt(targetOf(each)) < 0;
  const verdict = judge(call.expansions(), (expansion) =>
    ownLocals(expansion).some(({ name }) => name === counter)
      ? undefined
      : expansion.nodes.find(
          (each) =>
            each.kind === 'for' && mutationsIn(each.setup).some(restarts) && !isOnWayOut(each),
        ),
  );
  if (!verdict) return [];
  const message = `${quote(call.name)} has a loop over ${quote(counter)}, which it does not declare, so it changes the counter of the loop around this call.`;
  return [callReport(call, verdict, { message, level: 'warning' })];
}

/** A block around it goes on to leave the loop, so the counter is of no more use. */
function isOnWayOut(node: Node): boolean {
  const isContinue = (each: Node): boolean => each.kind === 'jump' && each.keyword === 'continue';
  for (const outer of ancestorsOf(node)) {
    if (isLoop(outer) && !isWrapper(outer)) return false;
    if (outer.kind === 'block' && alwaysExits(outer)) return !descendants([outer]).some(isContinue);
  }
  return false;
}

/** The macro counts its argument down, and the caller's loop calls it again with what is left. */
export function findUsedUpCount(call: MacroCall): CallReport[] {
  const { node, unit } = call;
  return call.arguments.flatMap((argument, index) => {
    const profile = argument.kind === 'name' && call.profile.arguments[index];
    if (!profile || !profile.assigned || !profile.looped) return [];
    const loop = ancestorsOf(node)
      .filter(isLoop)
      .find((outer) => !isWrapper(outer));
    const variable = localAt(unit, node, argument.name);
    if (!loop || !variable || isInside(variable.declarator, loop)) return [];
    // A loop that tests the count knows that it is used up.
    const isLeftAlone = usesOf(unit, argument.name).every(
      (use) => !isInside(use, loop) || isInside(use, node) || isPlainRead(use, loop.body),
    );
    const verdict =
      isLeftAlone && judge(call.expansions(), (each) => countdown(each, argument.name));
    if (!verdict) return [];
    const message = `${quote(call.name)} counts ${quote(argument)} down, and nothing sets it again before the next turn of the loop around this call.`;
    return [callReport(call, verdict, { message, level: 'warning' })];
  });
}

/** Another macro that is given the name may set it. */
function isPlainRead(use: Node, body: Node): boolean {
  const isTested = ancestorsOf(use).some(
    (outer) => outer.kind === 'if' && isInside(use, outer.condition),
  );
  return (
    isInside(use, body) && accessOf(use) === 'read' && use.parent?.kind !== 'call' && !isTested
  );
}

/** A loop that tests the name and steps it down in its head, if nothing else changes it. */
function countdown({ nodes, statements }: Expansion, name: string): Node | undefined {
  const [step, other] = statements.flatMap(mutationsIn).filter((m) => nameChangedBy(m) === name);
  if (step?.operator !== '--' || other) return undefined;
  return nodes.find((loop) => {
    if ((loop.kind !== 'for' && loop.kind !== 'while') || !loop.condition) return false;
    const isOnlyTest = new RegExp(`^${name}(--)?(>0|!=0)?$`).test(
      keyOf(loop.condition).replace(/[ ()]/g, ''),
    );
    return isOnlyTest && isInside(step, loop) && !isInside(step, loop.body);
  });
}
