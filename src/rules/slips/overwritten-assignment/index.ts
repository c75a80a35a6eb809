import type { Rule } from '../../rule.js';
import { store } from './store.js';
import { designator } from './designator.js';

export const overwrittenAssignment: Rule = {
  id: 'overwritten-assignment',
  family: 'slip',
  summary: 'A target assigned twice with no read between, or initialized twice',
  checks: [store, designator],
};
