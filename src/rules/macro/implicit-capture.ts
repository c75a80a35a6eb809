import { localAt } from '../../c/scope.js';
import { insert, parenthesise, type Edit } from '../../c/span.js';
import type { Name } from '../../c/syntax.js';
import { spanOf } from '../../c/tree.js';
import { macrosIn, type Macro } from '../../macros/macro.js';
import { roleOf } from '../../macros/roles.js';
import type { Rewrite, Rule } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { aligned } from './shared/editing.js';
import { freeNames } from './shared/names.js';

export const implicitCapture: Rule = {
  id: 'implicit-capture',
  family: 'macro-definition',
  summary: "A body that uses a caller's local that is not a parameter",
  level: 'warning',
  offByDefault: true,
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      if (macro.isLocal || macro.shape === 'fragment') continue;
      const isCallersLocal = (name: string): boolean =>
        macro.calls.some((call) => {
          const role = localAt(call.unit, call.node, name)?.role;
          return role === 'local' || role === 'parameter';
        });
      const uses = freeNames(macro, isCallersLocal);
      const names = [...new Set(uses.map(({ name }) => name))];
      if (names.length === 0) continue;
      yield {
        span: macro.define,
        identity: `${macro.name} ${names.join()}`,
        message: `${quote(macro.name)} uses its caller's ${listOf(names.map(quote))}, which no call shows.`,
        rewrite: asParameters(macro, names, uses),
      };
    }
  },
};

/** Every call must change too, so all of them must be in this file. */
function asParameters(macro: Macro, names: string[], uses: Name[]): Rewrite | undefined {
  const { define } = macro;
  const { parameters, variadic, file } = define;
  if (!parameters || variadic || file.isHeader || macro.calls.length < macro.uses.length)
    return undefined;
  const added = (closeEnd: number): Edit =>
    insert(closeEnd - 1, (parameters.length > 0 ? ', ' : '') + names.join(', '));
  const operands = uses.filter((use) => roleOf(use) === 'operand');
  const inDefinition = [
    added(define.headEnd),
    ...operands.flatMap((use) => parenthesise(spanOf(use))),
  ];
  const inCalls = macro.calls.map((call) => added(call.span.end));
  return { edits: [...aligned(define, inDefinition), ...inCalls], safe: false, scattered: true };
}
