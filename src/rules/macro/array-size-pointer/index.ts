import type { Rule } from '../../rule.js';
import { byteCount } from './byte-count.js';
import { pointer } from './pointer.js';

export const arraySizePointer: Rule = {
  id: 'array-size-pointer',
  family: 'macro-call',
  summary: 'An element count taken of a pointer, or used as a count of bytes',
  checks: [pointer, byteCount],
};
