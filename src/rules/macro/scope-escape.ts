import { callsIn } from '../../c/effects.js';
import { escapingJumps, tailOf } from '../../c/flow.js';
import type { Call, Jump, Node } from '../../c/syntax.js';
import { ancestorsOf, calleeName, isInside, spanOf, tokensOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import type { Expansion } from '../../macros/expansion.js';
import { runsOnce } from '../../macros/loops.js';
import { macrosIn } from '../../macros/macro.js';
import { mayLeave } from '../../semantics/ways-out.js';
import type { Report, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { findHiddenExit, findLostAllocation } from './faults/hidden-exit.js';
import { findUnsuitableReturn, changedExit } from './faults/new-exits.js';
import { newHoldings } from './faults/new-holdings.js';
import { lostCleanups } from './faults/lost-cleanup.js';
import { findSkippedCleanup } from './faults/skipped-cleanup.js';
import { loopHeadedBy } from './shared/loop-macros.js';
import { allOf, callReport, callRule, judge } from './shared/verdict.js';

const atCalls = callRule(
  'scope-escape',
  'A jump out of a macro, or out of its block, that skips a release',
  allOf(findEscapes, findLeak, findUnsuitableReturn),
);

export const scopeEscape: Rule = {
  ...atCalls,
  *check(context, options) {
    const reports = [...(atCalls.check?.(context, options) ?? [])];
    // The earlier version only tells of what the code does not show by itself.
    const changedExits = macrosIn(context.view).flatMap((macro) => [
      ...changedExit(macro, context),
    ]);
    for (const report of [...lostCleanups(context), ...newHoldings(context), ...changedExits]) {
      if (!reports.some(({ span }) => span.end === report.span.end)) reports.push(report);
    }
    yield* reports;
  },
};

/** The best evidence alone. */
function findLeak(call: MacroCall): Report[] {
  if (call.unit.kind !== 'function' || !mayLeave(call)) return [];
  for (const find of [findHiddenExit, findSkippedCleanup, findLostAllocation]) {
    const reports = find(call);
    if (reports.length > 0) return reports;
  }
  return [];
}

function findEscapes(call: MacroCall): Report[] {
  const body = loopHeadedBy(call)?.body;
  const jumps = body ? escapingJumps([body]).filter(({ keyword }) => keyword !== 'continue') : [];
  const verdict = jumps.length > 0 && judge(call.expansions(), releasingStep);
  if (!body || !verdict) return [];
  const release = verdict.proof;
  return jumps
    .filter((jump) => !releasesFirst(jump, body, calleeName(release)))
    .map((jump) =>
      callReport(call, verdict, {
        span: spanOf(jump),
        message: `This ${quote(jump.keyword)} leaves ${quote(call.name)} without running ${quote(release)}.`,
      }),
    );
}

/** The call with which a run-once `for` ends its block. */
export function releasingStep({ statements }: Expansion): Call | undefined {
  const last = statements.at(-1);
  const loop = last && tailOf(last).findLast((each) => each.kind === 'for');
  if (!loop?.step || !runsOnce(loop)) return undefined;
  const cleansUpAnyway = tokensOf(last ?? loop).some(({ text }) =>
    /^(_*cleanup_*|__free)$/.test(text),
  );
  return cleansUpAnyway ? undefined : callsIn(loop.step)[0];
}

/** The author has seen to it, on the way to the jump. */
function releasesFirst(jump: Jump, body: Node, release: string | undefined): boolean {
  return ancestorsOf(jump)
    .flatMap((outer) => (outer.kind === 'block' && isInside(outer, body) ? outer.statements : []))
    .filter((statement) => statement.kind === 'expression' && statement.to <= jump.from)
    .flatMap(callsIn)
    .some((call) => calleeName(call) === release);
}
