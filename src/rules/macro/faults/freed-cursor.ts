/** A loop macro that steps on through an item which the body has freed. */
import { evaluatedNodes } from '../../../c/effects.js';
import { escapingJumps, tailOf } from '../../../c/flow.js';
import type { Call, Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  calleeName,
  isInside,
  keyOf,
  spanOf,
  withParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { unresolvedCallsIn } from '../../../macros/unresolved.js';
import type { View } from '../../../macros/view.js';
import { accessOf, usesOf, withoutCasts } from '../../../semantics/access.js';
import type { Site } from '../../../semantics/site.js';
import { leavingCallsIn, stepsIn, type Step } from '../../../semantics/ways-out.js';
import type { Fault, Report } from '../../rule.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { loopHeadedBy } from '../shared/loop-macros.js';
import { callReport, judge } from '../shared/verdict.js';

/** `free`, `kfree` or `pool_free`. `thing_free` is as likely to free only what the thing holds. */
const FREES = /^_*([a-z]{0,2}|[a-z]+_+)free$/i;

/** Those of `<sys/queue.h>`, which is never in view. Each steps on through its first argument. */
const SYSTEM_LOOP = /^(S?LIST|S?TAILQ|SIMPLEQ|CIRCLEQ)_FOREACH(_REVERSE)?$/;

export function findFreedCursor(call: MacroCall): CallReport[] {
  const body = loopHeadedBy(call)?.body;
  if (!body || !stepsIn([body]).some(isRelease)) return [];
  for (const cursor of call.arguments.map(keyOf)) {
    const release = releaseOf(call, body, cursor);
    const verdict = release && judge(call.expansions(), (each) => readInStep(each, cursor));
    if (verdict) return [callReport(call, verdict, findingOn(call, call.name, release))];
  }
  return [];
}

export function* freedSystemCursors(view: View): Generator<Report> {
  for (const { unit, node, name } of unresolvedCallsIn(view, (name) => SYSTEM_LOOP.test(name))) {
    const [cursor] = node.arguments;
    const loop = node.parent;
    if (loop?.kind !== 'macro-loop' || loop.head !== node) continue;
    const release = cursor && releaseOf({ view, unit }, loop.body, keyOf(cursor));
    if (release) yield { span: spanOf(node), ...findingOn({ view, unit }, name, release) };
  }
}

function findingOn({ view }: Site, loop: string, release: Call): Fault {
  return {
    message: `${quote(loop)} reads through its cursor to find the next item, after ${quote(release)} has freed it.`,
    exhibits: [{ label: 'It is freed', at: { file: view.file, span: spanOf(release) } }],
    level: 'warning',
  };
}

function isRelease(step: Step): step is Call {
  return step.kind === 'call' && FREES.test(calleeName(step) ?? '');
}

function releaseOf(site: Site, body: Node, cursor: string): Call | undefined {
  const freesIt = (step: Step): step is Call => {
    if (!isRelease(step)) return false;
    const [freed, another] = step.arguments.map(withoutCasts);
    return freed?.kind === 'name' && freed.name === cursor && !another;
  };
  return stepsIn([body])
    .filter(freesIt)
    .find((release) => loopGoesOn(site, release, body, cursor));
}

/** Nothing after the release leaves the loop, or gives the cursor another value. */
function loopGoesOn(site: Site, release: Call, body: Node, cursor: string): boolean {
  const isAfter = (node: Node): boolean => node.from >= release.to && isInside(node, body);
  const isSet = usesOf(site.unit, cursor).some((use) => isAfter(use) && accessOf(use) !== 'read');
  const rest = ancestorsOf(release)
    .flatMap((outer) => (outer.kind === 'block' ? outer.statements : []))
    .filter(isAfter);
  const leaves = escapingJumps(rest).some(({ keyword }) => keyword !== 'continue');
  return !isSet && !leaves && !leavingCallsIn(site).some(({ node }) => isAfter(node));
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
