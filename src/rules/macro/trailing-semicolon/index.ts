import type { Rule } from '../../rule.js';
import { declaration } from './declaration.js';
import { statement } from './statement.js';

export const trailingSemicolon: Rule = {
  id: 'trailing-semicolon',
  family: 'macro-definition',
  summary: 'A macro that ends in a semicolon',
  checks: [statement, declaration],
};
