import { macroRules } from './macro/index.js';
import { repetitionRules } from './repetition/index.js';
import type { Rule } from './rule.js';
import { slipRules } from './slips/index.js';
import { unusedIgnore } from './unused-ignore.js';

export const rules: readonly Rule[] = [
  ...macroRules,
  ...slipRules,
  ...repetitionRules,
  unusedIgnore,
];
