import type { Rule } from '../../rule.js';
import { block } from './block.js';
import { changedExit } from './changed-exit.js';
import { leak } from './leak.js';

export const scopeEscape: Rule = {
  id: 'scope-escape',
  family: 'macro-call',
  summary: 'A jump out of a macro, or out of its block, that skips a release',
  checks: [block, leak, changedExit],
};
