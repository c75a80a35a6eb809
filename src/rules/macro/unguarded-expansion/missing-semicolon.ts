import { isMutation } from '../../../c/effects.js';
import { isUpperCase } from '../../../c/keywords.js';
import { tokenAt } from '../../../c/token.js';
import { calleeName, endsWithSemicolon, withoutParentheses } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Expansion } from '../../../macros/expansion.js';
import { restsOnUnknown } from '../../../macros/shape.js';
import { quote } from '../../wording.js';
import { isKnownFunction, isPragma } from '../shared/facts.js';
import { judgeCall, type CallReport } from '../shared/judge.js';

export function findMissingSemicolon(call: MacroCall): CallReport[] {
  const { node, unit, view, span, name } = call;
  const statement = node.parent;
  if (unit.kind !== 'function' || statement?.kind !== 'expression') return [];
  const next = tokenAt(node.tokens, node.to);
  if (endsWithSemicolon(statement) || (next.indent < 0 && next.text !== '}')) return [];
  const mayBeMacro = next.kind === 'identifier' && isUpperCase(next.text) && next.text !== name;
  const directives = view.file.directivesIn({ start: span.start, end: next.start });
  if (mayBeMacro || next.text === '{' || directives.length > 0) return [];
  const message = `Neither ${quote(name)} nor this call of it ends in a \`;\`, so this does not compile.`;
  return judgeCall(call, (each) =>
    isOpen(call, each) ? { message, breaksBuild: true } : undefined,
  );
}

function isOpen({ view }: MacroCall, { statements, nodes, tokens }: Expansion): boolean {
  const last = statements.at(-1);
  if (!last || endsWithSemicolon(last) || restsOnUnknown(nodes) || tokens.some(isPragma))
    return false;
  if (last.kind === 'do') return tokens.at(-1)?.text === ')';
  if (last.kind !== 'expression') return last.kind === 'jump';
  const action = withoutParentheses(last.expression);
  return (
    isMutation(action) || (action.kind === 'call' && isKnownFunction(view, calleeName(action)))
  );
}
