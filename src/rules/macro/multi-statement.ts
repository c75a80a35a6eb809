import type { Node } from '../../c/syntax.js';
import { textOf } from '../../c/tree.js';
import { macrosIn } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { flawReport } from './shared/defects.js';
import { aligned, wrapped } from './shared/editing.js';
import { isSettled } from './shared/settled.js';
import { actsAsStatement } from './shared/statement-macros.js';
import { findUnguarded } from './unguarded-expansion.js';

export const multiStatement: Rule = {
  id: 'multi-statement',
  family: 'macro-definition',
  summary: 'A macro of several statements, or a bare block, with no do/while (0) around it',
  level: 'warning',
  options: {
    style: {
      type: 'choice',
      values: ['do-while', 'braces'],
      default: 'do-while',
      description: 'With `braces`, a bare block is accepted and is what the rewrite makes.',
    },
  },
  *check({ view }, options) {
    const style = options.style === 'braces' ? 'braces' : 'do-while';
    for (const macro of macrosIn(view)) {
      const statements = realStatements(macro.body.statements);
      const isBlock = statements.length === 1 && statements[0]?.kind === 'block';
      const isLoose = isBlock ? style === 'do-while' : statements.length > 1;
      if (!isLoose || !actsAsStatement(macro)) continue;
      const name = quote(macro.name);
      yield* flawReport(macro, 'statement', findUnguarded, {
        message: isBlock
          ? `An \`else\` after a call of ${name} would not compile: the macro is a bare block, so the call's \`;\` ends the \`if\`.`
          : `Under an \`if\` with no braces, ${escaping(statements)} would run whatever the condition, because ${name} is ${statements.length} statements with no wrapper.`,
        // The compiler would say so.
        isRemote: isBlock && isSettled(macro),
        rewrite: {
          edits: aligned(macro.define, wrapped(macro.define, statements, style)),
          safe: true,
        },
      });
    }
  },
};

/** The first statement that a caller's `if` would not guard. */
function escaping([, second]: readonly Node[]): string {
  return quote(textOf(second as Node).replace(/ ?;$/, ''));
}
