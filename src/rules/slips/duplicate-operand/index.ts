import type { Rule } from '../../rule.js';
import { chain } from './chain.js';
import { self } from './self.js';
import { stream } from './stream.js';
import { initializer } from './initializer.js';

export const duplicateOperand: Rule = {
  id: 'duplicate-operand',
  family: 'slip',
  summary: 'The same operand twice in a chain, or on both sides of an operator',
  checks: [chain, self, stream, initializer],
};
