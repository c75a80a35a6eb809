import type { Rule } from '../../rule.js';
import { comparisonFirst } from './comparison-first.js';
import { freeName } from './free-name.js';
import { ignoredParameter } from './ignored-parameter.js';
import { invalidList } from './invalid-list.js';
import { loneBracket } from './lone-bracket.js';
import { missingDo } from './missing-do.js';
import { missingList } from './missing-list.js';
import { missingWhile } from './missing-while.js';
import { pastedLine } from './pasted-line.js';
import { replacedMember } from './replaced-member.js';
import { spaceBeforeList } from './space-before-list.js';

export const malformedMacro: Rule = {
  id: 'malformed-macro',
  family: 'macro-definition',
  summary: 'A typo in a definition: a stray space, a lone bracket, an ignored parameter',
  checks: [
    spaceBeforeList,
    invalidList,
    missingList,
    loneBracket,
    missingWhile,
    missingDo,
    comparisonFirst,
    pastedLine,
    ignoredParameter,
    replacedMember,
    freeName,
  ],
};
