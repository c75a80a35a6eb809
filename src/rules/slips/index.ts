import { memo } from '../../c/memo.js';
import { overlapFinder, type Span } from '../../c/span.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { duplicateCondition } from './duplicate-condition.js';
import { duplicateOperand } from './duplicate-operand.js';
import { duplicateStatement } from './duplicate-statement.js';
import { identicalBranches } from './identical-branches.js';
import { missedRename } from './missed-rename.js';
import { overwrittenAssignment } from './overwritten-assignment.js';

/** These see a repeat for certain, and never the same one. */
const exactRules = [
  duplicateStatement,
  duplicateOperand,
  duplicateCondition,
  identicalBranches,
  overwrittenAssignment,
].map(keepingReports);

const foldingMissedRename: Rule = {
  ...missedRename,
  check: (context, options) =>
    [...(missedRename.check?.(context, options) ?? [])].map((report) =>
      foldedIntoRepeat(report, context),
    ),
};

export const slipRules: readonly Rule[] = [...exactRules, foldingMissedRename];

/** Other rules ask what these find, so each keeps its reports. None has options. */
function keepingReports(rule: Rule): Rule {
  const check = (context: RuleContext): Report[] =>
    [...(rule.check?.(context, {}) ?? [])].map((report) => {
      const key = `slip ${context.view.file.path} ${report.span.start} ${report.span.end}`;
      return { ...report, defect: { key, home: true } };
    });
  return { ...rule, check: memo(check) };
}

/** A line that was not renamed at all is also a repeat, and one comment is enough. */
function foldedIntoRepeat(report: Report, context: RuleContext): Report {
  const [copy] = repeatFinder(context)(report.span).sort((a, b) => a.rank - b.rank);
  return copy?.defect ? { ...report, defect: { ...copy.defect, home: false } } : report;
}

function reportsOf(rules: readonly Rule[], context: RuleContext): Report[] {
  return rules.flatMap((rule) => [...(rule.check?.(context, {}) ?? [])]);
}

/** Finds the repeats and the originals that they cite. */
const repeatFinder = memo((context: RuleContext) =>
  overlapFinder(
    reportsOf(exactRules, context).flatMap(({ span, exhibits = [], defect }, rank) => {
      const copies = [span, ...exhibits.flatMap(({ at }) => at?.span ?? [])];
      return copies.map(({ start, end }) => ({ start, end, defect, rank }));
    }),
  ),
);

const slipFinder = memo((context: RuleContext) =>
  overlapFinder(reportsOf(slipRules, context).map(({ span }) => span)),
);

/** Whether any of these rules, on or off, finds a slip in the span. It must be in a touched unit. */
export function holdsSlip(context: RuleContext, span: Span): boolean {
  return slipFinder(context)(span).length > 0;
}
