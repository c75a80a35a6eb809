import type { Rule } from '../../rule.js';
import { argument } from './argument.js';
import { result } from './result.js';
import { truthValue } from './truth-value.js';

export const precedenceChange: Rule = {
  id: 'precedence-change',
  family: 'macro-call',
  summary: 'An argument, or an operator beside the call, that regroups once expanded',
  checks: [argument, result, truthValue],
};
