import type { Rule } from '../../rule.js';
import { hiddenVariable } from './hidden-variable.js';
import { sharedCounter } from './shared-counter.js';
import { weakerName } from './weaker-name.js';

export const nameCapture: Rule = {
  id: 'name-capture',
  family: 'macro-call',
  summary: "A macro's variable that hides, or spoils, one of its caller's",
  checks: [hiddenVariable, sharedCounter, weakerName],
};
