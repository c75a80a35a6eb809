import type { Rule } from '../rule.js';

export const slipRules: readonly Rule[] = [];
