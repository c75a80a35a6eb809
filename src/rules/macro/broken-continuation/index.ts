import type { Define } from '../../../c/define.js';
import { macrosIn } from '../../../macros/macro.js';
import type { Check, Report, Rule } from '../../rule.js';
import { swallowingComment } from './line-comment.js';
import { missingBackslash } from './missing-backslash.js';
import { spaceAfterBackslash } from './space.js';
import { swallowedLine } from './stray-backslash.js';

type LineTest = (define: Define) => Report | undefined;

/** One broken line makes the others look broken, so only the first of these speaks. */
const TESTS = [swallowingComment, swallowedLine, missingBackslash, spaceAfterBackslash];

export const brokenContinuation: Rule = {
  id: 'broken-continuation',
  family: 'macro-definition',
  summary: 'A backslash that is missing, stray, or followed by a space',
  checks: [
    lineCheck('missing-backslash', 'A body that ends before its last line', missingBackslash),
    lineCheck('stray-backslash', 'A last backslash that takes in the next line', swallowedLine),
    lineCheck('line-comment', 'A // comment that swallows the next line', swallowingComment),
    lineCheck('space', 'A space after a backslash', spaceAfterBackslash),
  ],
};

function lineCheck(name: string, summary: string, test: LineTest): Check {
  return {
    name,
    summary,
    confidence: 'hazard',
    *run({ view }) {
      for (const { define } of macrosIn(view)) {
        const report = test(define);
        if (report && TESTS.find((each) => each(define)) === test) {
          yield { ...report, identity: define.name };
        }
      }
    },
  };
}

/** It holds other lines than it was meant to, which explains whatever else is odd about it. */
export function hasBrokenLine(define: Define): boolean {
  return TESTS.some((test) => test !== spaceAfterBackslash && test(define));
}
