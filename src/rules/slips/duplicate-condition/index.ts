import type { Rule } from '../../rule.js';
import { chain } from './chain.js';
import { guard } from './guard.js';
import { loopCounter } from './loop-counter.js';

export const duplicateCondition: Rule = {
  id: 'duplicate-condition',
  family: 'slip',
  summary: 'The same condition twice in an `else if` chain, or in consecutive `if`s',
  checks: [chain, guard, loopCounter],
};
