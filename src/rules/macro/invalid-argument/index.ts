import type { Rule } from '../../rule.js';
import { count } from './count.js';
import { pastedCounter } from './pasted-counter.js';

export const invalidArgument: Rule = {
  id: 'invalid-argument',
  family: 'macro-call',
  summary: 'An argument that cannot work in the place where the macro puts it',
  checks: [count, pastedCounter],
};
