import type { Macro } from '../../macros/macro.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { definitionCheck } from './shared/definition-check.js';
import { asInlineFunction, needsNoMacro } from './shared/inline-function.js';

export const preferFunction: Rule = {
  id: 'prefer-function',
  family: 'macro-definition',
  summary: 'A macro that needs nothing that only macros have',
  offByDefault: true,
  checks: [definitionCheck({ confidence: 'hazard' }, needlessMacro)],
};

function needlessMacro(macro: Macro): Fault | undefined {
  const { parameters, name } = macro;
  const usesItsParameters = parameters.length > 0 && parameters.every(({ uses }) => uses.length);
  if (!usesItsParameters || macro.isLocal || !needsNoMacro(macro)) return undefined;
  const rewrite = asInlineFunction(macro);
  return {
    message: `${quote(name)} could be a \`static inline\` function, which would check the types of its arguments and evaluate each once.`,
    confidence: rewrite ? 'hazard' : 'unlikely',
    rewrite,
  };
}
