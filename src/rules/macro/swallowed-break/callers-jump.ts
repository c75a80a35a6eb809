import { escapingJumps, isLoopJump, tailOf, targetOfJump } from '../../../c/flow.js';
import type { Jump, Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken, isLoop, spanOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { isTestedAgainUnchanged, noticesBreak, runsOnce } from '../../../macros/loops.js';
import type { Macro } from '../../../macros/macro.js';
import { callsOf } from '../../../project/index.js';
import { suggests } from '../../../semantics/names.js';
import type { Fault, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { releasingStep } from '../scope-escape/block.js';
import { beforeChange } from '../shared/base.js';
import { callCheck } from '../shared/call-check.js';
import { judgeCall, type CallFault, type CallReport } from '../shared/judge.js';
import { loopHeadedBy } from '../shared/loop-macros.js';

export const callersJump = callCheck(
  {
    name: 'callers-jump',
    summary: "A caller's break or continue that binds to a loop inside the macro",
    confidence: 'likely',
  },
  findSwallowed,
  unbreakableLoop,
);

function findSwallowed(call: MacroCall): CallReport[] {
  const body = loopHeadedBy(call)?.body;
  const blocks = body ? [body] : call.arguments.filter(({ kind }) => kind === 'opaque');
  const jumps = blocks.length > 0 ? escapingJumps(blocks).filter(isLoopJump) : [];
  return jumps.flatMap((jump) => {
    const { keyword } = jump;
    // To its users such a macro is an arm of a `switch`, which a `break` is meant to end.
    if (keyword === 'break' && suggests(call.name, 'switches')) return [];
    const seen = targetOfJump(body?.parent ?? call.node, keyword);
    const fault = (outcome: string): CallFault => ({
      span: spanOf(jump),
      message: `This ${quote(keyword)} binds to a loop inside ${quote(call.name)}, so ${outcome}.`,
      // Whether it matters that the loop goes on depends on what its later turns do.
      confidence: 'likely',
    });
    return judgeCall(call, (expansion) => {
      const loops = body ? loopsOfHead(expansion) : loopsAround(expansion, jump);
      if (loops.length === 0) return undefined;
      if (loops.every(runsOnce)) {
        // A `break` that skips a release is another rule's.
        if (!seen || (body && keyword === 'break' && releasingStep(expansion))) return undefined;
        const around = seen.kind === 'switch' ? '`switch`' : 'loop';
        return fault(`the ${around} around the call goes on as if it were not there`);
      }
      if (!body && seen && !suggests(call.name, 'loops'))
        return fault('the loop around the call goes on');
      const isLost = keyword === 'break' && loopPastBreak(loops);
      return isLost ? fault("the macro's outer loop goes on") : undefined;
    });
  });
}

/** The loop that goes on after a `break` in the innermost. */
function loopPastBreak([inner, ...outers]: readonly Node[]): Node | undefined {
  const outer = outers.find((loop) => !runsOnce(loop));
  return inner && outer && !noticesBreak(outer, inner) ? outer : undefined;
}

/** A `break` would start the loop again for ever, or ended it before the change. */
function unbreakableLoop(macro: Macro, context: RuleContext): Fault | undefined {
  if (macro.body.nodesOf('for').length === 0 || !macro.profile.isLoopHead) return undefined;
  const brokenHeadOf = (each: Macro): Node[] | undefined =>
    each.expansions().map(loopsOfHead).find(loopPastBreak);
  const loops = brokenHeadOf(macro) ?? [];
  const [inner, outer] = [loops[0], loopPastBreak(loops)];
  if (!inner || !outer) return undefined;
  const old = beforeChange(context, macro);
  const isEndless = isTestedAgainUnchanged(outer, inner);
  if (!isEndless && (!old?.profile.isLoopHead || brokenHeadOf(old))) return undefined;
  // A real `break` is better evidence.
  if (callsOf(macro).atLeast.some((call) => findSwallowed(call).length > 0)) return undefined;
  return {
    message: `A \`break\` in the body of ${quote(macro.name)} would leave only its inner loop, and the outer one ${isEndless ? 'starts it again where it was' : 'goes on'}.`,
    identity: `${macro.name} cannot be left`,
    confidence: 'unlikely',
  };
}

/** Innermost first. */
function loopsOfHead({ statements }: Expansion): Node[] {
  const last = statements.at(-1);
  return last ? tailOf(last).filter(isLoop).reverse() : [];
}

function loopsAround({ nodes }: Expansion, jump: Jump): Node[] {
  const copy = nodes.find((node) => {
    const token = originOf(firstToken(node));
    return node.kind === 'jump' && !token.define && token.start === firstToken(jump).start;
  });
  return copy ? ancestorsOf(copy).filter(isLoop) : [];
}
