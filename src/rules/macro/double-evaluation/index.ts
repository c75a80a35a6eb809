import type { Rule } from '../../rule.js';
import { argument } from './argument.js';
import { unsequenced } from './unsequenced.js';

export const doubleEvaluation: Rule = {
  id: 'double-evaluation',
  family: 'macro-call',
  summary: 'An argument with a side effect that the macro evaluates more than once',
  checks: [argument, unsequenced],
};
