import type { Rule } from '../../rule.js';
import { bareCondition } from './bare-condition.js';
import { endless } from './endless.js';

export const brokenWrapper: Rule = {
  id: 'broken-wrapper',
  family: 'macro-definition',
  summary: 'A do/while wrapper that never ends, or does not compile',
  checks: [endless, bareCondition],
};
