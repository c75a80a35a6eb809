import type { Rule } from '../rule.js';

export const macroRules: readonly Rule[] = [];
