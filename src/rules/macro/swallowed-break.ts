import { escapingJumps, isLoopJump, tailOf, targetOfJump } from '../../c/flow.js';
import type { Jump, Node } from '../../c/syntax.js';
import { ancestorsOf, firstToken, isLoop, spanOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { originOf } from '../../macros/expanded-token.js';
import type { Expansion } from '../../macros/expansion.js';
import { isTestedAgainUnchanged, noticesBreak, runsOnce } from '../../macros/loops.js';
import type { Macro } from '../../macros/macro.js';
import type { Report, RuleContext } from '../rule.js';
import { quote } from '../wording.js';
import { findStrayBreak, findWrappedContinue, wrappedJumpIn } from './faults/own-jumps.js';
import { releasingStep } from './scope-escape.js';
import { beforeChange } from './shared/base.js';
import { loopHeadedBy } from './shared/loop-macros.js';
import { allOf, callReport, callRule, judge, withDefinitions } from './shared/verdict.js';

type LoopJump = Jump & { keyword: 'break' | 'continue' };

const SAYS_IT_LOOPS =
  /each|for|all|loop|iter|while|until|repeat|retry|times|walk|scan|travers|visit|map|poll|wait/i;

export const swallowedBreak = withDefinitions(
  callRule(
    'swallowed-break',
    "A break or continue that binds to the macro's own loop",
    allOf(findSwallowed, findWrappedContinue, findStrayBreak),
  ),
  (macro, context) => [...wrappedJumpIn(macro, context), ...unbreakableLoop(macro, context)],
);

function findSwallowed(call: MacroCall): Report[] {
  const body = loopHeadedBy(call)?.body;
  const blocks = body ? [body] : call.arguments.filter(({ kind }) => kind === 'opaque');
  if (blocks.length === 0) return [];
  const jumps = escapingJumps(blocks).filter(isLoopJump);
  if (jumps.length === 0) return [];
  const expansions = call.expansions();
  return jumps.flatMap((jump) => reportOn(call, jump, expansions, body !== undefined));
}

function reportOn(
  call: MacroCall,
  jump: LoopJump,
  expansions: readonly Expansion[],
  inBody: boolean,
): Report[] {
  const { keyword } = jump;
  // To its users such a macro is an arm of a `switch`, which a `break` is meant to end.
  if (keyword === 'break' && /switch|case/i.test(call.name)) return [];
  const seen = targetOfJump(inBody ? (call.node.parent ?? call.node) : call.node, keyword);
  const verdict = judge(expansions, (expansion) => {
    const loops = inBody ? loopsOfHead(expansion) : loopsAround(expansion, jump);
    const [inner] = loops;
    if (!inner) return undefined;
    if (loops.every(runsOnce)) {
      // A `break` that skips a release is another rule's.
      const isEscape = inBody && keyword === 'break' && releasingStep(expansion);
      return seen && !isEscape
        ? `the ${seen.kind === 'switch' ? '`switch`' : 'loop'} around the call goes on as if it were not there`
        : undefined;
    }
    if (!inBody && seen && !SAYS_IT_LOOPS.test(call.name))
      return 'the loop around the call goes on';
    const isLost = keyword === 'break' && loopPastBreak(loops);
    return isLost ? "the macro's outer loop goes on" : undefined;
  });
  if (!verdict) return [];
  const message = `This ${quote(keyword)} binds to a loop inside ${quote(call.name)}, so ${verdict.proof}.`;
  return [callReport(call, verdict, { message, span: spanOf(jump) })];
}

/** The loop that goes on after a `break` in the innermost. */
function loopPastBreak([inner, ...outers]: readonly Node[]): Node | undefined {
  const outer = outers.find((loop) => !runsOnce(loop));
  return inner && outer && !noticesBreak(outer, inner) ? outer : undefined;
}

/** At the definition: a `break` would start the loop again for ever, or ended it before the change. */
function unbreakableLoop(macro: Macro, context: RuleContext): Report[] {
  if (macro.body.nodesOf('for').length === 0 || !macro.profile.isLoopHead) return [];
  const headsOf = (each: Macro): Node[][] => each.expansions().map(loopsOfHead);
  const loops = headsOf(macro).find(loopPastBreak);
  const [inner, outer] = [loops?.[0], loops && loopPastBreak(loops)];
  if (!inner || !outer) return [];
  const old = beforeChange(context, macro);
  const isEndless = isTestedAgainUnchanged(outer, inner);
  if (!isEndless && (!old?.profile.isLoopHead || headsOf(old).some(loopPastBreak))) return [];
  // A real `break` is better evidence.
  if (macro.calls.some((call) => findSwallowed(call).length > 0)) return [];
  const outcome = isEndless ? 'starts it again where it was' : 'goes on';
  return [
    {
      span: macro.define,
      level: 'warning',
      message: `A \`break\` in the body of ${quote(macro.name)} would leave only its inner loop, and the outer one ${outcome}.`,
      identity: `${macro.name} cannot be left`,
      isHazard: true,
    },
  ];
}

/** Innermost first. */
function loopsOfHead({ statements }: Expansion): Node[] {
  const last = statements.at(-1);
  return last ? tailOf(last).filter(isLoop).reverse() : [];
}

function loopsAround({ nodes }: Expansion, jump: Jump): Node[] {
  const { start } = firstToken(jump);
  const copy = nodes.find((node) => {
    const token = originOf(firstToken(node));
    return node.kind === 'jump' && !token.define && token.start === start;
  });
  return copy ? ancestorsOf(copy).filter(isLoop) : [];
}
