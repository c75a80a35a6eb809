import { textOf } from '../../c/tree.js';
import type { Macro } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Fault, Options, Rule, RuleContext } from '../rule.js';
import { quote } from '../wording.js';
import { definitionCheck, flawed } from './shared/definition-check.js';
import { aligned, wrapped } from './shared/editing.js';
import { isSettled } from './shared/facts.js';
import { actsAsStatement } from './shared/statement-macros.js';
import { findUnguarded } from './unguarded-expansion/index.js';

export const multiStatement: Rule = {
  id: 'multi-statement',
  family: 'macro-definition',
  summary: 'A macro of several statements, or a bare block, with no do/while (0) around it',
  options: {
    style: {
      type: 'choice',
      values: ['do-while', 'braces'],
      default: 'do-while',
      description: 'With `braces`, a bare block is accepted and is what the rewrite makes.',
    },
  },
  checks: [definitionCheck({ confidence: 'hazard' }, missingWrapper)],
};

function missingWrapper(macro: Macro, _: RuleContext, options: Options): Fault | undefined {
  const { body, define, name } = macro;
  const style = options.style === 'braces' ? 'braces' : 'do-while';
  const statements = realStatements(body.statements);
  const [first, second] = statements;
  const isLoose = second || (first?.kind === 'block' && style === 'do-while');
  if (!isLoose || !actsAsStatement(macro)) return undefined;
  return flawed(macro, 'statement', findUnguarded, {
    message: second
      ? `Under an \`if\` with no braces, ${quote(textOf(second).replace(/ ?;$/, ''))} would run whatever the condition, because ${quote(name)} is ${statements.length} statements with no wrapper.`
      : `An \`else\` after a call of ${quote(name)} would not compile: the macro is a bare block, so the call's \`;\` ends the \`if\`.`,
    // Of a bare block, the compiler would say so.
    confidence: !second && isSettled(macro) ? 'unlikely' : 'hazard',
    rewrite: { edits: aligned(define, wrapped(define, statements, style)), safe: true },
  });
}
