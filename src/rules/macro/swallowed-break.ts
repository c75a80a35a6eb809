import { escapingJumps, isLoopJump, tailOf, targetOfJump } from '../../c/flow.js';
import type { Jump, Node } from '../../c/syntax.js';
import { ancestorsOf, firstToken, isLoop, spanOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { originOf } from '../../macros/expanded-token.js';
import type { Expansion } from '../../macros/expansion.js';
import { noticesBreak, runsOnce } from '../../macros/loops.js';
import type { Report } from '../rule.js';
import { quote } from '../wording.js';
import { findStrayBreak, findWrappedContinue, wrappedJumpIn } from './faults/own-jumps.js';
import { releasingStep } from './scope-escape.js';
import { loopHeadedBy } from './shared/loop-macros.js';
import { callReport, callRule, judge, withDefinitions } from './shared/verdict.js';

type LoopJump = Jump & { keyword: 'break' | 'continue' };

const SAYS_IT_LOOPS =
  /each|for|all|loop|iter|while|until|repeat|retry|times|walk|scan|travers|visit|map|poll|wait/i;

export const swallowedBreak = withDefinitions(
  callRule('swallowed-break', "A break or continue that binds to the macro's own loop", (call) => [
    ...findSwallowed(call),
    ...findWrappedContinue(call),
    ...findStrayBreak(call),
  ]),
  wrappedJumpIn,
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
  expansions: Expansion[],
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
    const outer = loops.slice(1).find((loop) => !runsOnce(loop));
    const isLost = keyword === 'break' && outer && !noticesBreak(outer, inner);
    return isLost ? "the macro's outer loop goes on" : undefined;
  });
  if (!verdict) return [];
  const message = `This ${quote(keyword)} binds to a loop inside ${quote(call.name)}, so ${verdict.proof}.`;
  return [callReport(call, verdict, { message, span: spanOf(jump) })];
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
