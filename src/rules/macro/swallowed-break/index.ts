import type { Rule } from '../../rule.js';
import { callersJump } from './callers-jump.js';
import { ownJump } from './own-jump.js';

export const swallowedBreak: Rule = {
  id: 'swallowed-break',
  family: 'macro-call',
  summary: "A break or continue that binds to the macro's own loop",
  checks: [callersJump, ownJump],
};
