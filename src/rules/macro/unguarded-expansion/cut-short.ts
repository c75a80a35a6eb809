import type { Node } from '../../../c/syntax.js';
import { spell, tokenAt } from '../../../c/token.js';
import { lastToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { operatorChainOf } from '../../../macros/roles.js';
import { restsOnUnknown } from '../../../macros/shape.js';
import { quote } from '../../wording.js';
import { judgeCall, type CallFault, type CallReport } from '../shared/judge.js';

/** `LIMIT + 1`, where `LIMIT` ends in a `;`. */
export function findCutShort(call: MacroCall): CallReport[] {
  const chain = operatorChainOf(call.node);
  const statement = chain.to > call.node.to && !mayStartStatement(call) && statementAround(call);
  if (!statement || !call.profile.isLooseStatement) return [];
  const test = ({ tokens, statements, nodes }: Expansion): CallFault | undefined => {
    const last = tokens.findLast((token) => token.inCall);
    if (last?.text !== ';' || restsOnUnknown(nodes)) return undefined;
    // No operator could go on from a declaration, with its `;` or without: this is not meant as C.
    const ended = statements.find((each) => lastToken(each) === last);
    if (ended?.kind === 'declaration' && !ended.declarators.some((each) => each.initializer))
      return undefined;
    const lost = spell(chain.tokens.slice(call.node.to, chain.to));
    return {
      message: `The \`;\` in ${quote(call.name)} ends this statement early, so ${quote(lost)} is cut off from it.`,
      culprit: last.define,
      flaw: 'statement',
      restsOnNeighbours: true,
      // Only an operator that may also be a prefix leaves something that compiles.
      breaksBuild: !/^[-+*&(]/.test(lost),
    };
  };
  return judgeCall(call, test, call.expansions(statement));
}

/** The statement that holds the call, with no brackets between them. */
export function statementAround({ node }: MacroCall): Node | undefined {
  const { parent } = operatorChainOf(node);
  const statement = parent?.kind === 'declarator' ? parent.parent : parent;
  return ['expression', 'jump', 'declaration'].includes(statement?.kind ?? '')
    ? statement
    : undefined;
}

/** On a new line, or before a `=`, an operator may start the next statement: `M(x) *p = 0;`. */
function mayStartStatement({ node }: MacroCall): boolean {
  const { text, indent } = tokenAt(node.tokens, node.to);
  const whole = operatorChainOf(node);
  const isTarget = whole.kind === 'assignment' && whole.from === node.from;
  return ['*', '(', '++', '--'].includes(text) && (indent >= 0 || isTarget);
}
