import { macrosIn } from '../../macros/macro.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { asInlineFunction, needsNoMacro } from './shared/inline-function.js';

export const preferFunction: Rule = {
  id: 'prefer-function',
  family: 'macro-definition',
  summary: 'A macro that needs nothing that only macros have',
  level: 'warning',
  offByDefault: true,
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      const usesItsParameters = macro.parameters.every(({ uses }) => uses.length > 0);
      if (macro.parameters.length === 0 || !usesItsParameters || macro.isLocal) continue;
      if (!needsNoMacro(macro)) continue;
      yield {
        span: macro.define,
        identity: macro.name,
        message: `${quote(macro.name)} could be a \`static inline\` function, which would check the types of its arguments and evaluate each once.`,
        rewrite: asInlineFunction(macro),
      };
    }
  },
};
