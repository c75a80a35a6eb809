import { insert } from '../../c/span.js';
import { endsWithSemicolon } from '../../c/tree.js';
import { macrosIn } from '../../macros/macro.js';
import type { Use } from '../../macros/uses.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';

export const emptyMacro: Rule = {
  id: 'empty-macro',
  family: 'macro-definition',
  summary: 'An empty function-like macro that is used as a statement',
  level: 'warning',
  offByDefault: true,
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      const { define } = macro;
      if (!define.parameters || define.body.length > 0 || macro.isLocal) continue;
      if (macro.uses.length === 0 || !macro.uses.every(isStatement)) continue;
      yield {
        span: define,
        identity: macro.name,
        message: `${quote(macro.name)} expands to nothing, so as the body of an \`if\` it leaves a bare \`;\`, which compilers warn of.`,
        rewrite: { edits: [insert(define.headEnd, ' do { } while (0)')], safe: true },
      };
    }
  },
};

function isStatement({ call, unit }: Use): boolean {
  const statement = call?.node.parent;
  return (
    unit.kind === 'function' && statement?.kind === 'expression' && endsWithSemicolon(statement)
  );
}
