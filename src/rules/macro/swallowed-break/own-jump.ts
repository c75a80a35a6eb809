import { escapingJumps, isLoopJump, isWrapper, targetOfJump } from '../../../c/flow.js';
import type { Jump, Node } from '../../../c/syntax.js';
import { firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { realStatements } from '../../../macros/shape.js';
import type { Fault, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { callCheck } from '../shared/call-check.js';
import { flawed } from '../shared/definition-check.js';
import { judgeCall, type CallReport } from '../shared/judge.js';

type Keyword = 'break' | 'continue';

/** A `break` is the usual way out of a wrapper, but a `continue` at its end can only be a slip. */
export const ownJump = callCheck(
  {
    name: 'own-jump',
    summary: "A macro's break or continue that ends only its own do/while (0)",
    confidence: 'proven',
  },
  (call) => findWrapped(call, 'continue', isIdle),
  wrappedJumpIn,
);

function findWrapped(
  call: MacroCall,
  keyword: Keyword,
  isLost: (jump: Jump) => boolean,
): CallReport[] {
  if (call.node.parent?.kind !== 'expression' || !call.profile.jumps.has(keyword)) return [];
  const target = targetOfJump(call.node, keyword);
  if (!target || isWrapper(target)) return [];
  return judgeCall(call, (expansion) => {
    const jump = wrappedJumps(expansion).find((each) => each.keyword === keyword && isLost(each));
    const culprit = jump && originOf(firstToken(jump)).define;
    if (!culprit) return undefined;
    const message = `The ${quote(keyword)} in ${quote(culprit.name)} ends only the macro's own \`do … while (0)\`, so the rest of this ${target.kind === 'switch' ? '`switch`' : 'loop'}'s body still runs.`;
    return { message, culprit, flaw: 'jump' };
  });
}

/** The jump is an idle `continue`, or reached the caller's loop before the change. */
function wrappedJumpIn(macro: Macro, context: RuleContext): Fault | undefined {
  if (!macro.body.nodesOf('jump').some(isLoopJump)) return undefined;
  const escapes = (each: Macro | undefined, { keyword }: Jump): boolean =>
    escapingJumps(each?.body.statements ?? []).some((other) => other.keyword === keyword);
  const isLost = (jump: Jump): boolean =>
    originOf(firstToken(jump)).define === macro.define &&
    ((jump.keyword === 'continue' && isIdle(jump)) ||
      (escapes(beforeChange(context, macro), jump) && !escapes(macro, jump)));
  const jump = macro.expansions().flatMap(wrappedJumps).find(isLost);
  if (!jump) return undefined;
  return flawed(macro, 'jump', (call) => findWrapped(call, jump.keyword, isLost), {
    message: `The ${quote(jump.keyword)} in ${quote(macro.name)} ends only the macro's own \`do … while (0)\`, and does nothing to the caller's loop.`,
    confidence: 'unlikely',
  });
}

function wrappedJumps({ nodes }: Expansion): (Jump & { keyword: Keyword })[] {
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
function isIdle(node: Node): boolean {
  const { parent } = node;
  if (!parent || isWrapper(parent)) return true;
  const isLast = parent.kind === 'block' && realStatements(parent.statements).at(-1) === node;
  return (isLast || parent.kind === 'if') && isIdle(parent);
}
