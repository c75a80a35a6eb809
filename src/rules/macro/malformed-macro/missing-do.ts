import { valueOf } from '../../../c/integers.js';
import { insert } from '../../../c/span.js';
import { tokenAt } from '../../../c/token.js';
import { isEmpty, spanOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { callsOf } from '../../../project/index.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

/** `{ … } while (0)`, where the `while` is a loop of its own and takes the caller's `;`. */
export const missingDo = definitionCheck(
  { name: 'missing-do', summary: 'A while (0) with no do', confidence: 'hazard' },
  (macro) => {
    const { define, body, name } = macro;
    const [first, loop, third] = body.statements;
    if (loop?.kind !== 'while' || third || valueOf(loop.condition) !== 0n) return undefined;
    const isBlock = first?.kind === 'block';
    if (!isBlock && !(first?.kind === 'if' && isEmpty(loop.body))) return undefined;
    if (callsOf(macro).atLeast.some(followsDo)) return undefined;
    const fix = isBlock ? aligned(define, [insert(spanOf(first).start, 'do ')]) : undefined;
    return {
      identity: 'do',
      message: `${quote(name)} has no \`do\` for its \`while (0)\`, so that is a second statement, and an \`else\` after a call would not compile.`,
      rewrite: fix && { edits: fix, safe: false },
    };
  },
);

function followsDo({ node }: MacroCall): boolean {
  return tokenAt(node.tokens, node.from - 1).text === 'do';
}
