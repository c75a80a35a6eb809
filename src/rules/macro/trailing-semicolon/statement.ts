import { openIf, tailOf } from '../../../c/flow.js';
import type { Statement } from '../../../c/syntax.js';
import { withoutParentheses } from '../../../c/tree.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { realStatements, soleExpression } from '../../../macros/shape.js';
import { quote } from '../../wording.js';
import { definitionCheck, flawed } from '../shared/definition-check.js';
import { aligned, withoutFinalSemicolons } from '../shared/editing.js';
import { isSettled } from '../shared/facts.js';
import { actsAsStatement } from '../shared/statement-macros.js';
import { findUnguarded } from '../unguarded-expansion/index.js';

export const statement = definitionCheck(
  { name: 'statement', summary: 'A statement or value that ends itself', confidence: 'hazard' },
  (macro) => {
    const { define, name } = macro;
    const only = endedStatement(macro);
    if (!only || !isStatementOrValue(macro)) return undefined;
    const places = only.kind === 'expression' ? ' or inside an expression' : '';
    return flawed(macro, 'statement', findUnguarded, {
      message: `A use of ${quote(name)} before an \`else\`${places} would break, because the macro ends in a \`;\` of its own.`,
      confidence: isSettled(macro) ? 'unlikely' : 'hazard',
      rewrite: { edits: aligned(define, withoutFinalSemicolons(define)), safe: true },
    });
  },
);

/** Several statements, a block and an open `if` have rules of their own. */
export function endedStatement({ define, body }: Macro): Statement | undefined {
  if (define.body.at(-1)?.text !== ';') return undefined;
  const [only, second] = realStatements(body.statements);
  if (!only || second || openIf(only)) return undefined;
  const ending = tailOf(only).at(-1)?.kind;
  return ending === 'block' || ending === 'empty' ? undefined : only;
}

export function isStatementOrValue(macro: Macro): boolean {
  return (
    actsAsStatement(macro) || (macro.shape === 'statements' && macro.expansions().some(computes))
  );
}

/** As a statement it would do nothing, so even a list's callback is called for its value. */
function computes({ statements }: Expansion): boolean {
  const expression = soleExpression(statements);
  const inner = expression && withoutParentheses(expression);
  // Without parentheses, `a * b` may be a declaration, and `a % b` assembly.
  return inner !== expression && inner?.kind === 'binary' && !/^(,|&&|\|\|)$/.test(inner.operator);
}
