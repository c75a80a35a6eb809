import { escapingJumps } from '../../c/flow.js';
import { macrosIn } from '../../macros/macro.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';

export const hiddenControlFlow: Rule = {
  id: 'hidden-control-flow',
  family: 'macro-definition',
  summary: 'A return, goto, break or continue that leaves the macro',
  level: 'warning',
  offByDefault: true,
  options: {
    names: {
      type: 'words',
      default: ['return', 'ret', 'goto', 'break', 'continue', 'exit', 'bail', 'throw', 'try'],
      description: 'A macro whose name has one of these words says what it does.',
    },
  },
  *check({ view }, { names }) {
    const telling = typeof names === 'object' ? names.map((word) => word.toLowerCase()) : [];
    for (const macro of macrosIn(view)) {
      const [jump] = escapingJumps(macro.body.statements);
      const nameParts = macro.name.toLowerCase().split('_');
      if (!jump || macro.isLocal || macro.shape === 'fragment') continue;
      const isCase = macro.body.statements.some(({ kind }) => kind === 'case');
      if (isCase || telling.some((word) => nameParts.includes(word))) continue;
      yield {
        span: macro.define,
        identity: macro.name,
        message: `${quote(macro.name)} reads like a call, but its ${quote(jump.keyword)} jumps in the caller's code.`,
      };
    }
  },
};
