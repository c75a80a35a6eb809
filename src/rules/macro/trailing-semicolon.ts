import { openIf, tailOf } from '../../c/flow.js';
import { macrosIn } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { flawReport } from './shared/defects.js';
import { aligned, withoutFinalSemicolons } from './shared/editing.js';
import { isSettled } from './shared/settled.js';
import { actsAsStatement } from './shared/statement-macros.js';
import { findUnguarded } from './unguarded-expansion.js';

export const trailingSemicolon: Rule = {
  id: 'trailing-semicolon',
  family: 'macro-definition',
  summary: 'A macro that ends in a semicolon',
  level: 'warning',
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      const { define } = macro;
      if (define.body.at(-1)?.text !== ';') continue;
      // Several statements, a block and an open `if` have rules of their own.
      const [only, second] = realStatements(macro.body.statements);
      if (!only || second || openIf(only)) continue;
      const ending = tailOf(only).at(-1)?.kind;
      if (ending === 'block' || ending === 'empty' || !actsAsStatement(macro)) continue;
      const places =
        only.kind === 'expression'
          ? 'before an `else` or inside an expression'
          : 'before an `else`';
      yield* flawReport(macro, 'statement', findUnguarded, {
        message: `A use of ${quote(macro.name)} ${places} would break, because the macro ends in a \`;\` of its own.`,
        isRemote: isSettled(macro),
        rewrite: { edits: aligned(define, withoutFinalSemicolons(define)), safe: true },
      });
    }
  },
};
