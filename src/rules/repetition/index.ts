import type { Rule } from '../rule.js';

export const repetitionRules: readonly Rule[] = [];
