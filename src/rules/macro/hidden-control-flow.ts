import { escapingJumps } from '../../c/flow.js';
import type { Macro } from '../../macros/macro.js';
import type { Fault, Options, Rule, RuleContext } from '../rule.js';
import { quote } from '../wording.js';
import { definitionCheck } from './shared/definition-check.js';

export const hiddenControlFlow: Rule = {
  id: 'hidden-control-flow',
  family: 'macro-definition',
  summary: 'A return, goto, break or continue that leaves the macro',
  offByDefault: true,
  options: {
    names: {
      type: 'words',
      default: ['return', 'ret', 'goto', 'break', 'continue', 'exit', 'bail', 'throw', 'try'],
      description: 'A macro whose name has one of these words says what it does.',
    },
  },
  checks: [definitionCheck({ confidence: 'unlikely' }, hiddenJump)],
};

function hiddenJump(macro: Macro, _: RuleContext, { names }: Options): Fault | undefined {
  const { body, name } = macro;
  const [jump] = escapingJumps(body.statements);
  if (!jump || macro.isLocal || macro.shape === 'fragment') return undefined;
  const words = name.toLowerCase().split('_');
  const saysSo =
    typeof names === 'object' && names.some((word) => words.includes(word.toLowerCase()));
  if (saysSo || body.statements.some(({ kind }) => kind === 'case')) return undefined;
  return {
    message: `${quote(name)} reads like a call, but its ${quote(jump.keyword)} jumps in the caller's code.`,
  };
}
