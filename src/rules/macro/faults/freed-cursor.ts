/** A loop macro that steps on through an item which the body has freed. */
import { escapingJumps, tailOf } from '../../../c/flow.js';
import type { Call, Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  descendants,
  isInside,
  keyOf,
  spanOf,
  withParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { evaluatedNodes } from '../../../c/effects.js';
import { accessOf, usesOf, withoutCasts } from '../../../semantics/access.js';
import { mayLeave, stepsIn } from '../../../semantics/ways-out.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { loopHeadedBy } from '../shared/loop-macros.js';
import { callReport, judge } from '../shared/verdict.js';

/** `free`, `kfree` or `pool_free`. `thing_free` is as likely to free only what the thing holds. */
const FREES = /^_*([a-z]{0,2}|[a-z]+_+)free$/i;

export function findFreedCursor(call: MacroCall): CallReport[] {
  const body = loopHeadedBy(call)?.body;
  if (!body) return [];
  for (const step of stepsIn([body])) {
    if (step.kind !== 'call' || !FREES.test(calleeName(step) ?? '')) continue;
    const [freed, another] = step.arguments.map(withoutCasts);
    if (freed?.kind !== 'name' || another) continue;
    const isCursor = call.arguments.some((each) => keyOf(each) === freed.name);
    if (!isCursor || !loopGoesOn(call, step, body, freed.name)) continue;
    const expansions = call.expansions();
    const verdict = judge(expansions, (each) => readInStep(each, freed.name));
    if (!verdict) continue;
    const message = `${quote(call.name)} reads through ${quote(freed)} to find the next item, after ${quote(step)} has freed it.`;
    const exhibits = [{ label: 'It is freed', at: { file: call.view.file, span: spanOf(step) } }];
    return [callReport(call, verdict, { message, exhibits, level: 'warning' })];
  }
  return [];
}

/** Nothing after the release leaves the loop, or gives the cursor another value. */
function loopGoesOn(call: MacroCall, release: Call, body: Node, cursor: string): boolean {
  const isAfter = (node: Node): boolean => node.from >= release.to && isInside(node, body);
  if (usesOf(call.unit, cursor).some((use) => isAfter(use) && accessOf(use) !== 'read'))
    return false;
  const rest = ancestorsOf(release)
    .flatMap((outer) => (outer.kind === 'block' ? outer.statements : []))
    .filter(isAfter);
  const hidesExit = (node: Node): boolean => {
    const macro = call.sibling(node);
    return !!macro && mayLeave(macro);
  };
  const leaves = escapingJumps(rest).some(({ keyword }) => keyword !== 'continue');
  return !leaves && !descendants(rest).some((node) => node.kind === 'call' && hidesExit(node));
}

/** `cursor->next`, read before the step gives the cursor a new value. */
function readInStep({ statements }: Expansion, cursor: string): Node | undefined {
  const last = statements.at(-1);
  const loop = last && tailOf(last).findLast((each) => each.kind === 'for');
  const uses = (loop?.step ? evaluatedNodes(loop.step) : []).filter(
    (node) => node.kind === 'name' && node.name === cursor,
  );
  const store = uses.find((use) => accessOf(use) === 'write');
  const end = store && withParentheses(store).parent?.to;
  return uses.find((use) => {
    const { parent } = withParentheses(use);
    const isThrough = parent?.kind === 'member' && parent.operator === '->';
    return isThrough && end !== undefined && use.from < end && accessOf(parent) === 'read';
  });
}
