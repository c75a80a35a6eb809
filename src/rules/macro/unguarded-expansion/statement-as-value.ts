import { loneBrackets, matchBrackets } from '../../../c/brackets.js';
import { STATEMENT_KEYWORDS } from '../../../c/keywords.js';
import { firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { ExpandedToken } from '../../../macros/expanded-token.js';
import { operatorChainOf } from '../../../macros/roles.js';
import { quote } from '../../wording.js';
import { judgeCall, type CallReport } from '../shared/judge.js';

const BRACKETED = ['parenthesised', 'subscript', 'call'];
const WITH_CONDITION = ['if', 'while', 'do', 'switch'];

export function findStatementAsValue(call: MacroCall): CallReport[] {
  const { node } = call;
  const chain = operatorChainOf(node);
  const { kind = '', from = 0 } = chain.parent ?? {};
  // A macro may stand for the keyword and its parentheses too.
  const isInBrackets =
    BRACKETED.includes(kind) || (WITH_CONDITION.includes(kind) && chain.from > from);
  const followsOperator =
    kind === 'expression' && chain.from < node.from && firstToken(node).indent < 0;
  const isInitializer = chain.parent?.kind === 'declarator' && chain.parent.initializer === chain;
  const isOperand = kind === 'jump' || isInitializer || followsOperator;
  if ((!isInBrackets && !isOperand) || call.profile.isValue) return [];
  return judgeCall(call, ({ tokens }) => {
    // What it leaves open is another check's, and may be closed around it.
    if (loneBrackets(tokens).length > 0) return undefined;
    const keyword = tokens.slice(0, 1).find(({ text }) => STATEMENT_KEYWORDS.has(text));
    // In brackets, even a last `;` is too much.
    const token = keyword ?? (isInBrackets ? firstBareSemicolon(tokens) : undefined);
    if (!token) return undefined;
    const message = keyword
      ? `${quote(call.name)} is a statement and has no value, so this does not compile.`
      : `The \`;\` in ${quote(token.define?.name ?? call.name)} lands inside this expression, so this does not compile.`;
    return { message, culprit: token.define, flaw: 'statement', breaksBuild: true };
  });
}

function firstBareSemicolon(tokens: readonly ExpandedToken[]): ExpandedToken | undefined {
  const partners = matchBrackets(tokens);
  for (let at = 0; at < tokens.length; at = Math.max(at, partners[at] ?? at) + 1) {
    if (tokens[at]?.text === ';') return tokens[at];
  }
  return undefined;
}
