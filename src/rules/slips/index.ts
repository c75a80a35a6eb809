import { memo } from '../../c/memo.js';
import { overlapFinder, type Span } from '../../c/span.js';
import type { Check, Report, Rule, RuleContext } from '../rule.js';
import { duplicateCondition } from './duplicate-condition/index.js';
import { duplicateOperand } from './duplicate-operand/index.js';
import { duplicateStatement } from './duplicate-statement/index.js';
import { identicalBranches } from './identical-branches.js';
import { missedRename, missedRenameCheck } from './missed-rename.js';
import { overwrittenAssignment } from './overwritten-assignment/index.js';

/** These see a repeat for certain, and never the same one. None has options. */
const duplicateRules = [
  duplicateStatement,
  duplicateOperand,
  duplicateCondition,
  identicalBranches,
  overwrittenAssignment,
];

/** A line that was not renamed at all is also a repeat, and one comment is enough. */
const foldingCheck: Check = {
  ...missedRenameCheck,
  run: (context, options) =>
    [...missedRenameCheck.run(context, options)].map((report) => {
      const [copy] = repeatFinder(context)(report.span).sort((a, b) => a.rank - b.rank);
      return copy?.defect ? { ...report, defect: { ...copy.defect, home: false } } : report;
    }),
};

export const slipRules: readonly Rule[] = [
  ...duplicateRules,
  { ...missedRename, checks: [foldingCheck] },
];

function warningsOf(checks: readonly Check[], context: RuleContext): Report[] {
  const reports = checks.flatMap((check) => [...check.run(context, {})]);
  return reports.filter(({ confidence }) => confidence !== 'possible');
}

/** Finds the repeats and the originals that they cite. */
const repeatFinder = memo((context: RuleContext) => {
  const reports = warningsOf(
    duplicateRules.flatMap(({ checks = [] }) => checks),
    context,
  );
  return overlapFinder(
    reports.flatMap(({ span, evidence = [], defect }, rank) => {
      const copies = [span, ...evidence.flatMap(({ at }) => at?.span ?? [])];
      return copies.map(({ start, end }) => ({ start, end, defect, rank }));
    }),
  );
});

const renameFinder = memo((context: RuleContext) =>
  overlapFinder(warningsOf([missedRenameCheck], context).map(({ span }) => span)),
);

/** Whether any of these rules, on or off, finds a slip in the span. It must be in a touched unit. */
export function holdsSlip(context: RuleContext, span: Span): boolean {
  return repeatFinder(context)(span).length > 0 || renameFinder(context)(span).length > 0;
}
