import { mutationsIn, targetOf } from '../../../c/effects.js';
import { isWrapper } from '../../../c/flow.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, isLoop, keyOf, withoutParentheses } from '../../../c/tree.js';
import { argumentAt } from '../../../macros/expansion.js';
import { ownLocals } from '../../../macros/profile.js';
import { realStatements } from '../../../macros/shape.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { countersAround } from '../shared/facts.js';
import { judgeCall } from '../shared/judge.js';

export const sharedCounter = callCheck(
  {
    name: 'shared-counter',
    summary: "A macro's loop over the counter of the loop around the call",
    confidence: 'likely',
  },
  (call) => {
    const { node, define, name } = call;
    const counter = countersAround(node).find((each) =>
      define.body.some(({ text }) => text === each),
    );
    if (!counter || define.parameters?.includes(counter) || isBeforeExit(node)) return [];
    const message = `${quote(name)} has a loop over ${quote(counter)}, which it does not declare, so it changes the counter of the loop around this call.`;
    return judgeCall(call, (expansion) => {
      if (ownLocals(expansion).some((local) => local.name === counter)) return undefined;
      const isSpoiled = expansion.nodes.some(
        (each) => restarts(each, counter) && !isBeforeExit(each),
      );
      return isSpoiled ? { message, confidence: 'likely' } : undefined;
    });
  },
);

function restarts(loop: Node, counter: string): boolean {
  const targets = loop.kind === 'for' ? mutationsIn(loop.setup).map(targetOf) : [];
  return targets.some(
    (each) => keyOf(withoutParentheses(each)) === counter && argumentAt(each) < 0,
  );
}

/** A block around it ends by leaving the loop, so the counter is of no more use. */
function isBeforeExit(node: Node): boolean {
  for (const outer of ancestorsOf(node)) {
    if (isLoop(outer) && !isWrapper(outer)) break;
    const last = outer.kind === 'block' && realStatements(outer.statements).at(-1);
    if (last && last.kind === 'jump') return last.keyword !== 'continue';
  }
  return false;
}
