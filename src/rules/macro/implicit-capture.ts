import { insert, parenthesise, type Edit } from '../../c/span.js';
import type { Name } from '../../c/syntax.js';
import { spanOf } from '../../c/tree.js';
import type { Macro } from '../../macros/macro.js';
import { roleOf } from '../../macros/roles.js';
import { callsOf, usesOf } from '../../project/index.js';
import type { Fault, Rewrite, Rule } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { definitionCheck } from './shared/definition-check.js';
import { aligned } from './shared/editing.js';
import { freeNames, isCallersLocal } from './shared/names.js';

export const implicitCapture: Rule = {
  id: 'implicit-capture',
  family: 'macro-definition',
  summary: "A body that uses a caller's local that is not a parameter",
  offByDefault: true,
  checks: [definitionCheck({ confidence: 'unlikely' }, capturesIn)],
};

function capturesIn(macro: Macro): Fault | undefined {
  if (macro.isLocal || macro.shape === 'fragment') return undefined;
  const uses = freeNames(macro, (name) => isCallersLocal(macro, name));
  const names = [...new Set(uses.map(({ name }) => name))];
  if (names.length === 0) return undefined;
  return {
    identity: `${macro.name} ${names.join()}`,
    message: `${quote(macro.name)} uses its caller's ${listOf(names.map(quote))}, which no call shows.`,
    rewrite: asParameters(macro, names, uses),
  };
}

/** Every call must change too, so all of them must be in this file. */
function asParameters(macro: Macro, names: string[], uses: Name[]): Rewrite | undefined {
  const { define } = macro;
  const { parameters, variadic, file } = define;
  const isHere = usesOf(macro).allInReach?.every(({ call, view }) => call && view.file === file);
  if (!parameters || variadic || file.isHeader || !isHere) return undefined;
  const added = (closeEnd: number): Edit =>
    insert(closeEnd - 1, (parameters.length > 0 ? ', ' : '') + names.join(', '));
  const operands = uses.filter((use) => roleOf(use) === 'operand').map(spanOf);
  const edits = [
    ...aligned(define, [added(define.headEnd), ...operands.flatMap(parenthesise)]),
    ...callsOf(macro).atLeast.map((call) => added(call.span.end)),
  ];
  return { edits, safe: false, scattered: true, restructures: true };
}
