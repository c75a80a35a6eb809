import { areExclusive } from '../../c/directives.js';
import { openIf, tailOf } from '../../c/flow.js';
import { withoutParentheses } from '../../c/tree.js';
import { definesOf } from '../../macros/events.js';
import type { Expansion } from '../../macros/expansion.js';
import { macrosIn, type Macro } from '../../macros/macro.js';
import { realStatements, soleExpression } from '../../macros/shape.js';
import { hasOwnSemicolon } from '../../macros/uses.js';
import type { Report, Rule } from '../rule.js';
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
      if (ending === 'block' || ending === 'empty') continue;
      if (!actsAsStatement(macro) && !isOnlyValue(macro)) {
        yield* endedTwice(macro);
        continue;
      }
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

/** As a statement it would do nothing, so even a list's callback is called for its value. */
function isOnlyValue(macro: Macro): boolean {
  const computes = ({ statements }: Expansion): boolean => {
    const expression = soleExpression(statements);
    const inner = expression && withoutParentheses(expression);
    // Without parentheses, `a * b` may be a declaration, and `a % b` assembly.
    return (
      inner !== expression && inner?.kind === 'binary' && !/^(,|&&|\|\|)$/.test(inner.operator)
    );
  };
  return macro.shape === 'statements' && macro.expansions().some(computes);
}

/** A declaration may end itself, unless its callers end it too. */
function* endedTwice(macro: Macro): Generator<Report> {
  const { define, name } = macro;
  if (macro.shape === 'fragment' || macro.isLocal) return;
  if (macro.uses.length === 0 || !macro.uses.every(hasOwnSemicolon)) return;
  const open = definesOf(define.file, name).find(
    ({ branch, body }) =>
      areExclusive(branch, define.branch) && /^[^;}]/.test(body.at(-1)?.text ?? ''),
  );
  yield {
    span: define,
    identity: name,
    message: open
      ? `A use of ${quote(name)} ends in \`;;\` in this build, which ISO C refuses among declarations: its other definition leaves the \`;\` to the caller.`
      : `Every use of ${quote(name)} ends in \`;;\`, which ISO C refuses among declarations: the macro has a \`;\` of its own.`,
    exhibits: open && [{ label: 'The other definition', at: { file: open.file, span: open } }],
    isRemote: true,
    rewrite: { edits: aligned(define, withoutFinalSemicolons(define)), safe: true },
  };
}
