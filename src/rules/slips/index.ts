import { memo } from '../../c/memo.js';
import { overlaps, type Span } from '../../c/span.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { duplicateCondition } from './duplicate-condition.js';
import { duplicateOperand } from './duplicate-operand.js';
import { duplicateStatement } from './duplicate-statement.js';
import { identicalBranches } from './identical-branches.js';
import { missedRename } from './missed-rename.js';
import { overwrittenAssignment } from './overwritten-assignment.js';

export const slipRules: readonly Rule[] = [
  duplicateStatement,
  duplicateOperand,
  duplicateCondition,
  identicalBranches,
  overwrittenAssignment,
  missedRename,
].map(runOnce);

/** Other rules ask what these find, so each keeps its reports. None has options. */
function runOnce(rule: Rule): Rule {
  return { ...rule, check: memo((context: RuleContext): Report[] => [...rule.check(context, {})]) };
}

const slipsOf = memo((context: RuleContext): Span[] =>
  slipRules.flatMap((rule) => [...rule.check(context, {})].map((report) => report.span)),
);

/** Whether any of these rules, on or off, finds a slip in the span. It must be in a touched unit. */
export function holdsSlip(context: RuleContext, span: Span): boolean {
  return slipsOf(context).some((slip) => overlaps(slip, span));
}
