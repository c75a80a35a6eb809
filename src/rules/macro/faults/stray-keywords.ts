/** A `do` or a `while (0)` with no partner, anywhere in a body. */
import { loneBrackets } from '../../../c/brackets.js';
import { valueOf } from '../../../c/integers.js';
import type { Node } from '../../../c/syntax.js';
import { isWord, tokenAt } from '../../../c/token.js';
import { isEmpty, lastToken } from '../../../c/tree.js';
import type { Macro } from '../../../macros/macro.js';
import { hasOwnSemicolon, type Use } from '../../../macros/uses.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import { brokenLineOf } from '../broken-continuation.js';

export function strayDo(macro: Macro): Fault | undefined {
  const { body, define, name } = macro;
  const loop = body.nodesOf('do').find(lacksTest);
  if (!loop || loneBrackets(define.body).length > 0 || brokenLineOf(define)) return undefined;
  const expansions = macro.expansions();
  if (expansions.length === 0 || !expansions.every(({ nodes }) => nodes.some(lacksTest))) {
    return undefined;
  }
  const isLast = loop.to === loop.tokens.length;
  if (isLast && (macro.uses.length === 0 || !macro.uses.every(endsThere))) return undefined;
  return {
    identity: 'do',
    message: `${quote(name)} has a \`do\` with no \`while (…)\`, so no use of it compiles.`,
  };
}

/** A name after it, or at its end, may be a macro that holds the rest. */
function lacksTest(node: Node): boolean {
  if (node.kind !== 'do' || !isEmpty(node.condition) || isEmpty(node.body)) return false;
  const last = lastToken(node);
  const next = tokenAt(node.tokens, node.to);
  return !isWord(next) && (!isWord(last) || last.text === 'while');
}

function endsThere(use: Use): boolean {
  const node = use.call?.node;
  if (!node || use.unit.kind !== 'function' || !hasOwnSemicolon(use)) return false;
  return tokenAt(node.tokens, node.to + 1).text !== 'while';
}

/** `if (c) { … } while (0)`, where the `while` is a second statement. */
export function strayWhile({ body, name }: Macro): Fault | undefined {
  const [test, loop, third] = body.statements;
  if (test?.kind !== 'if' || loop?.kind !== 'while' || third || !isEmpty(loop.body))
    return undefined;
  if (valueOf(loop.condition) !== 0n) return undefined;
  return {
    identity: 'do',
    message: `${quote(name)} has no \`do\` for its \`while (0)\`, so that is a second statement, and an \`else\` after a call would not compile.`,
  };
}
