/** `LOCKED(m) { return; }`, where the macro is a `for` that runs once and unlocks in its step. */
import { callsIn } from '../../../c/effects.js';
import { escapingJumps, tailOf } from '../../../c/flow.js';
import type { Call, Node } from '../../../c/syntax.js';
import { calleeName, spanOf, tokensOf } from '../../../c/tree.js';
import { graphOf } from '../../../flow/graph.js';
import { reachableFrom } from '../../../flow/solver.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { runsOnce } from '../../../macros/loops.js';
import { libraryFunction } from '../../../semantics/library.js';
import { suggests } from '../../../semantics/names.js';
import { isCleanup } from '../../../semantics/resources.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { callReport, judge, type CallReport } from '../shared/judge.js';
import { loopHeadedBy } from '../shared/loop-macros.js';

export const block = callCheck(
  {
    name: 'block',
    summary: "A jump out of a macro's block, past the call that ends it",
    confidence: 'proven',
  },
  findEscapes,
);

function findEscapes(call: MacroCall): CallReport[] {
  const body = loopHeadedBy(call)?.body;
  const jumps = body ? escapingJumps([body]).filter(({ keyword }) => keyword !== 'continue') : [];
  const judgement = jumps.length > 0 && judge(call.expansions(), releasingStep);
  if (!body || !judgement) return [];
  const release = judgement.proof;
  const name = calleeName(release) ?? '';
  const unreleased = reachedWithout(body, name);
  // What ends a block may also be a timer's report or a commit, which an early exit is meant to skip.
  const isRelease = !!libraryFunction(name) || isCleanup(name) || suggests(name, 'lock');
  return jumps
    .filter((jump) => unreleased.has(jump))
    .map((jump) =>
      callReport(call, judgement, {
        span: spanOf(jump),
        confidence: isRelease ? 'proven' : 'likely',
        message: `This ${quote(jump.keyword)} leaves ${quote(call.name)} without running ${quote(release)}.`,
      }),
    );
}

/** The call with which a run-once `for` ends its block. */
export function releasingStep({ statements }: Expansion): Call | undefined {
  const last = statements.at(-1);
  const loop = last && tailOf(last).findLast((each) => each.kind === 'for');
  if (!last || !loop?.step || !runsOnce(loop)) return undefined;
  const head = tokensOf(last).slice(0, loop.step.from - last.from);
  return head.some(({ text }) => suggests(text, 'scoped')) ? undefined : callsIn(loop.step)[0];
}

/** The nodes that no path comes to through a call that the author has made to release it. */
function reachedWithout(body: Node, release: string): Set<Node> {
  const { steps } = graphOf([body]);
  const releases = steps.filter(({ node }) => {
    const name = node.kind === 'call' && calleeName(node);
    return name && (name === release || (suggests(release, 'lock') && suggests(name, 'lock')));
  });
  const after = reachableFrom(releases);
  return new Set(steps.filter((step) => !after.has(step)).map(({ node }) => node));
}
