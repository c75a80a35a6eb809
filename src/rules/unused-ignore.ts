import type { Rule } from './rule.js';

/** It judges by what all other rules found, so the engine makes its reports after they have run. */
export const unusedIgnore: Rule = {
  id: 'unused-ignore',
  family: 'slip',
  summary: 'An ignore comment that is mistyped, or that silences nothing',
  checks: [{ confidence: 'possible', run: () => [] }],
};
