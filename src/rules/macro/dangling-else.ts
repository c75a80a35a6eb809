import { openIf } from '../../c/flow.js';
import { macrosIn } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { flawReport } from './shared/defects.js';
import { aligned, wrapped } from './shared/editing.js';
import { isSettled } from './shared/settled.js';
import { actsAsStatement } from './shared/statement-macros.js';
import { findUnguarded } from './unguarded-expansion.js';

export const danglingElse: Rule = {
  id: 'dangling-else',
  family: 'macro-definition',
  summary: "A macro that is an if with no else, and so takes its caller's",
  level: 'warning',
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      const [only, second] = realStatements(macro.body.statements);
      const open = only && !second && openIf(only);
      if (!open || !actsAsStatement(macro)) continue;
      const isClosed = [';', '}'].includes(macro.body.tokens.at(-1)?.text ?? '');
      const outcome = isClosed ? ', or not compile' : " instead of the caller's";
      yield* flawReport(macro, 'statement', findUnguarded, {
        message: `An \`else\` after a call of ${quote(macro.name)} would pair with the macro's \`if\` on ${quote(open.condition)}${outcome}.`,
        isRemote: isClosed && isSettled(macro),
        rewrite: {
          edits: aligned(macro.define, wrapped(macro.define, [only], 'do-while')),
          safe: true,
        },
      });
    }
  },
};
