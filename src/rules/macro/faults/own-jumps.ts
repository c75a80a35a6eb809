/** A `break` or `continue` that a macro itself holds, and that binds to the wrong statement. */
import { escapingJumps, isLoopJump, isWrapper, targetOfJump } from '../../../c/flow.js';
import type { Jump, Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken, spanOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { realStatements } from '../../../macros/shape.js';
import type { Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import type { CallReport } from '../shared/broken-uses.js';
import { flawReport } from '../shared/defects.js';
import { callReport, judge } from '../shared/verdict.js';

type LoopJump = Jump & { keyword: 'break' | 'continue' };

const FEWEST_AGREEING_CALLS = 3;

/** At a call in a loop: the macro's `continue` ends only its wrapper. */
export function findWrappedContinue(call: MacroCall): CallReport[] {
  if (call.node.parent?.kind !== 'expression' || !call.profile.jumps.has('continue')) return [];
  return findWrapped(call, 'continue', isIdle);
}

function findWrapped(
  call: MacroCall,
  keyword: LoopJump['keyword'],
  isLost: (jump: LoopJump) => boolean,
): CallReport[] {
  const target = targetOfJump(call.node, keyword);
  if (!target || isWrapper(target)) return [];
  const verdict = judge(call.expansions(), (each) =>
    wrappedJumps(each).find((jump) => jump.keyword === keyword && isLost(jump)),
  );
  if (!verdict) return [];
  const culprit = originOf(firstToken(verdict.proof)).define;
  const around = target.kind === 'switch' ? '`switch`' : 'loop';
  const message = `The ${quote(keyword)} in ${quote(culprit?.name ?? call.name)} ends only the macro's own \`do … while (0)\`, so the rest of this ${around}'s body still runs.`;
  return [callReport(call, verdict, { message, culprit, flaw: 'jump' })];
}

/**
 * At the definition. A `break` may be there on purpose, so it must do nothing, or have reached the
 * caller before the change, and every use must agree.
 */
export function* wrappedJumpIn(macro: Macro, context: RuleContext): Generator<Report> {
  if (!macro.body.nodesOf('jump').some(isLoopJump)) return;
  const own = macro
    .expansions()
    .flatMap(wrappedJumps)
    .filter((jump) => originOf(firstToken(jump)).define === macro.define);
  const isLost =
    own.every(isIdle) || (hasFreeBreak(beforeChange(context, macro)) && !hasFreeBreak(macro));
  const jump = own.find(({ keyword }) => keyword === 'continue') ?? (isLost ? own[0] : undefined);
  // Inside a `switch`, `continue` is the one way to leave the wrapper.
  if (!jump || (!isIdle(jump) && ancestorsOf(jump).some(({ kind }) => kind === 'switch'))) return;
  const { keyword } = jump;
  const calls = macro.calls.filter(({ unit }) => unit.kind === 'function');
  const areAllInLoops = calls.every(({ node }) => targetOfJump(node, keyword));
  const isEvident = keyword === 'continue' && isIdle(jump);
  if (!isEvident && !(calls.length > 0 && areAllInLoops)) return;
  const isIt = (each: LoopJump): boolean => firstToken(each).start === firstToken(jump).start;
  yield* flawReport(macro, 'jump', (call) => findWrapped(call, keyword, isIt), {
    level: 'warning',
    message: `The ${quote(keyword)} in ${quote(macro.name)} ends only the macro's own \`do … while (0)\`, and does nothing to the caller's loop.`,
  });
}

function hasFreeBreak(macro: Macro | undefined): boolean {
  return escapingJumps(macro?.body.statements ?? []).some(({ keyword }) => keyword === 'break');
}

function wrappedJumps({ nodes }: Expansion): LoopJump[] {
  return nodes
    .filter((node) => node.kind === 'jump')
    .filter(isLoopJump)
    .filter((jump) => {
      const target = targetOfJump(jump, jump.keyword);
      const isOwn = originOf(firstToken(jump)).argument < 0;
      return isOwn && isWrapper(target) && !targetOfJump(target, 'continue');
    });
}

/** The wrapper would end there anyway, so the jump does nothing. */
function isIdle(jump: LoopJump): boolean {
  const wrapper = targetOfJump(jump, jump.keyword);
  let inner: Node = jump;
  for (let outer = inner.parent; outer && outer !== wrapper; outer = outer.parent) {
    const isLast = outer.kind === 'block' && realStatements(outer.statements).at(-1) === inner;
    if (!isLast && outer.kind !== 'if') return false;
    inner = outer;
  }
  return true;
}

/** The macro's `break` leaves one statement at its other calls, and an inner one at this. */
export function findStrayBreak(call: MacroCall): CallReport[] {
  if (call.node.parent?.kind !== 'expression' || !call.profile.jumps.has('break')) return [];
  const inner = targetOfJump(call.node, 'break');
  const outer = inner && targetOfJump(inner, 'break');
  if (!inner || !outer || (inner.kind === 'switch') === (outer.kind === 'switch')) return [];
  const targets = call.unit
    .nodesOf('name')
    .filter(({ name }) => name === call.name)
    .map((name) => targetOfJump(name, 'break'));
  const agreeing = targets.filter((target) => target === outer).length;
  if (agreeing < FEWEST_AGREEING_CALLS || agreeing < targets.length * 0.75) return [];
  const verdict = judge(call.expansions(), ({ statements }) =>
    escapingJumps(statements).find(({ keyword }) => keyword === 'break'),
  );
  if (!verdict) return [];
  const nameOf = (node: Node): string =>
    `the ${node.kind === 'switch' ? '`switch`' : 'loop'} on line ${call.view.file.lineOf(spanOf(node).start)}`;
  const message = `Here the \`break\` in ${quote(call.name)} leaves only ${nameOf(inner)}. At ${agreeing} other calls it leaves ${nameOf(outer)}.`;
  return [callReport(call, verdict, { message, level: 'warning' })];
}
