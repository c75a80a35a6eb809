import type { Rule } from '../../rule.js';
import { statement } from './statement.js';
import { release } from './release.js';
import { row } from './row.js';
import { accessor } from './accessor.js';
import { declaration } from './declaration.js';
import { flag } from './flag.js';
import { includeGuard } from './include-guard.js';

export const duplicateStatement: Rule = {
  id: 'duplicate-statement',
  family: 'slip',
  summary: 'A statement, table row or `#define` that repeats another exactly',
  checks: [statement, release, row, declaration, flag, accessor, includeGuard],
};
