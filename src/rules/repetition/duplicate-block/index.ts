import type { Rule } from '../../rule.js';
import { pasted } from './pasted.js';
import { traversal } from './traversal.js';

export const duplicateBlock: Rule = {
  id: 'duplicate-block',
  family: 'repetition',
  summary: 'A block pasted from elsewhere, or one traversal written out around several bodies',
  options: {
    'min-lines': {
      type: 'count',
      minimum: 6,
      default: 10,
      description: 'The fewest lines of code in a pasted block that is reported',
    },
  },
  checks: [pasted, traversal],
};
