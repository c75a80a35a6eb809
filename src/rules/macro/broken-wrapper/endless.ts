import { valueOf } from '../../../c/integers.js';
import { isUpperCase } from '../../../c/keywords.js';
import { replace } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { calleeName, spanOf, textOf } from '../../../c/tree.js';
import { argumentAt } from '../../../macros/expansion.js';
import { realStatements } from '../../../macros/shape.js';
import { suggests } from '../../../semantics/names.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

export const endless = definitionCheck(
  { name: 'endless', summary: 'A while (1) where while (0) was meant', confidence: 'hazard' },
  (macro) => {
    const [loop, second] = realStatements(macro.body.statements);
    if (loop?.kind !== 'do' || second || !valueOf(loop.condition)) return undefined;
    const { body, condition } = loop;
    const isIdle = body.kind === 'block' && realStatements(body.statements).length === 0;
    if (isIdle || macro.shape !== 'statements') return undefined;
    if (macro.expansions().some(({ nodes }) => nodes.some(mayLeave))) return undefined;
    // That it never ends is plain. Only the names can tell whether that is meant.
    const callees = macro.body.nodesOf('call').map((call) => calleeName(call) ?? '');
    if ([macro.name, ...callees].some((name) => suggests(name, 'endless'))) return undefined;
    return {
      message: `${quote(macro.name)} never ends: its \`while (${textOf(condition)})\` has no way out. Was \`while (0)\` meant?`,
      rewrite: { edits: aligned(macro.define, [replace(spanOf(condition), '0')]), safe: false },
    };
  },
);

/** A jump, or something that could hide one: an unknown macro, assembly, the caller's statement. */
function mayLeave(node: Node): boolean {
  if (node.kind === 'jump') return node.keyword !== 'continue';
  if (node.kind === 'call') return isUpperCase(calleeName(node) ?? '');
  if (node.kind !== 'expression') return node.kind === 'asm';
  const { expression } = node;
  return expression.kind === 'name' && (argumentAt(node) >= 0 || isUpperCase(expression.name));
}
