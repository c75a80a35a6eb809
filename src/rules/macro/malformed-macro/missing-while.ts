import { loneBrackets } from '../../../c/brackets.js';
import { insert, replace, type Edit } from '../../../c/span.js';
import type { Do, Node } from '../../../c/syntax.js';
import { isWord, tokenAt } from '../../../c/token.js';
import { ancestorsOf, isEmpty, lastToken, spanOf } from '../../../c/tree.js';
import { hasOwnSemicolon } from '../../../macros/uses.js';
import { usesOf } from '../../../project/index.js';
import { quote } from '../../wording.js';
import { hasBrokenLine } from '../broken-continuation/index.js';
import { breakingEveryUse, definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

export const missingWhile = definitionCheck(
  { name: 'missing-while', summary: 'A do with no while', confidence: 'hazard' },
  (macro) => {
    const { body, define, name } = macro;
    const loop = body.nodesOf('do').find(lacksTest);
    if (!loop || loneBrackets(define.body).length > 0 || hasBrokenLine(define)) return undefined;
    if (!macro.expansions().some(({ nodes }) => nodes.some(lacksTest))) return undefined;
    // The caller may write the `while`, and after `do put(x)` it may follow the `;`.
    const isLast = loop.to === loop.tokens.length;
    if (isLast && !(fixFor(loop) && usesOf(macro).atLeast.every(hasOwnSemicolon))) return undefined;
    const fix = isLast ? fixFor(loop) : undefined;
    return breakingEveryUse(macro, {
      identity: 'do',
      message: `${quote(name)} has a \`do\` with no \`while\`, so no use of it compiles.`,
      rewrite: fix && { edits: aligned(define, [fix]), safe: false },
    });
  },
);

/** A name after it, or at its end, may be a macro that holds the rest. */
function lacksTest(node: Node): boolean {
  if (node.kind !== 'do' || !isEmpty(node.condition) || isEmpty(node.body)) return false;
  // In `when(x, do(y))` it is a word for another macro to paste.
  if (ancestorsOf(node).some(({ kind }) => kind === 'call')) return false;
  const last = lastToken(node);
  return !isWord(tokenAt(node.tokens, node.to)) && (!isWord(last) || last.text === 'while');
}

function fixFor(loop: Do): Edit | undefined {
  const { start, end } = spanOf(loop);
  if (loop.body.kind === 'do') return replace({ start, end: spanOf(loop.body).start }, '');
  return lastToken(loop).text === '}' ? insert(end, ' while (0)') : undefined;
}
