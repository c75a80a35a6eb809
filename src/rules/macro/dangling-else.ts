import { openIf } from '../../c/flow.js';
import type { Macro } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { definitionCheck, flawed } from './shared/definition-check.js';
import { aligned, wrapped } from './shared/editing.js';
import { isSettled } from './shared/facts.js';
import { actsAsStatement } from './shared/statement-macros.js';
import { findUnguarded } from './unguarded-expansion/index.js';

export const danglingElse: Rule = {
  id: 'dangling-else',
  family: 'macro-definition',
  summary: "A macro that is an if with no else, and so takes its caller's",
  checks: [definitionCheck({ confidence: 'hazard' }, openIfIn)],
};

function openIfIn(macro: Macro): Fault | undefined {
  const { body, define, name } = macro;
  const [only, second] = realStatements(body.statements);
  const open = only && !second && openIf(only);
  if (!open || !actsAsStatement(macro)) return undefined;
  const isClosed = [';', '}'].includes(body.tokens.at(-1)?.text ?? '');
  const outcome = isClosed ? ', or not compile' : " instead of the caller's";
  return flawed(macro, 'statement', findUnguarded, {
    message: `An \`else\` after a call of ${quote(name)} would pair with the macro's \`if\` on ${quote(open.condition)}${outcome}.`,
    confidence: isClosed && isSettled(macro) ? 'unlikely' : 'hazard',
    rewrite: { edits: aligned(define, wrapped(define, [only], 'do-while')), safe: true },
  });
}
