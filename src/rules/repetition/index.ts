import type { Rule } from '../rule.js';
import { duplicateBlock } from './duplicate-block.js';
import { repeatedCode } from './repeated-code.js';
import { useExistingMacro } from './use-existing-macro.js';

export const repetitionRules: readonly Rule[] = [repeatedCode, duplicateBlock, useExistingMacro];
