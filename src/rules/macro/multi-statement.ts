import { macrosIn } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { flawReport } from './shared/defects.js';
import { aligned, wrapped } from './shared/editing.js';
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
          ? `${name} is a bare block, so the \`;\` after a call ends the \`if\` around it, and an \`else\` there does not compile.`
          : `${name} is ${statements.length} statements, so an \`if\` or a loop without braces guards only the first.`,
        rewrite: {
          edits: aligned(macro.define, wrapped(macro.define, statements, style)),
          safe: true,
        },
      });
    }
  },
};
