import type { Rule } from '../../rule.js';
import { callCheck } from '../shared/call-check.js';
import type { CallTest } from '../shared/judge.js';
import { findCutShort } from './cut-short.js';
import { findMissingSemicolon } from './missing-semicolon.js';
import { findSpill } from './spill.js';
import { findStatementAsValue } from './statement-as-value.js';

const CHECKS: readonly [string, string, CallTest][] = [
  ['spill', 'An expansion that spills out of its if, else or loop', findSpill],
  ['cut-short', "A macro's semicolon that ends an expression early", findCutShort],
  ['statement-as-value', 'A statement where a value is needed', findStatementAsValue],
  ['missing-semicolon', 'A call that neither it nor its macro ends', findMissingSemicolon],
];

export const unguardedExpansion: Rule = {
  id: 'unguarded-expansion',
  family: 'macro-call',
  summary: 'A call whose expansion spills out of its if, else, loop or expression',
  checks: CHECKS.map(([name, summary, test]) =>
    callCheck({ name, summary, confidence: 'proven' }, test),
  ),
};

/** Every way in which a macro that is not one open statement can break a call. */
export const findUnguarded: CallTest = (call) => CHECKS.flatMap(([, , test]) => test(call));
