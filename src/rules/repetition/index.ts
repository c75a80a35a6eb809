import type { Rule } from '../rule.js';
import { duplicateBlock } from './duplicate-block/index.js';
import { repeatedCode } from './repeated-code/index.js';
import { useExistingMacro } from './use-existing-macro/index.js';

export const repetitionRules: readonly Rule[] = [repeatedCode, duplicateBlock, useExistingMacro];
