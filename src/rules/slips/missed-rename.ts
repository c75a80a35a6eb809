import { memoByKey } from '../../c/memo.js';
import { replace } from '../../c/span.js';
import type { View } from '../../macros/view.js';
import type { Check, Report, Rule, RuleContext } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { missedRenamesIn, SENSITIVITIES } from './missed-rename/detect.js';
import { lineAt, linesOf, type Slip } from './slip.js';

/** The repetition rules ask again, so as not to extract a copy with a slip in it. */
const reportsIn = memoByKey((context: RuleContext, sensitivity: string): Report[] =>
  missedRenamesIn(context, sensitivity).map((slip) => reportOf(context.view, slip)),
);

export const missedRenameCheck: Check = {
  confidence: 'likely',
  run: (context, { sensitivity = 'normal' }) => reportsIn(context, String(sensitivity)),
};

export const missedRename: Rule = {
  id: 'missed-rename',
  family: 'slip',
  summary: 'A pasted copy in which one name, digit or string was not changed with the rest',
  options: {
    sensitivity: {
      type: 'choice',
      values: SENSITIVITIES,
      default: 'normal',
      description: 'A higher one finds more slips, and is wrong more often.',
    },
  },
  checks: [missedRenameCheck],
};

function reportOf({ file }: View, slip: Slip): Report {
  const { stale, predicted, siblings, reason, confidence, compiles, alsoStale = [] } = slip;
  const edits = [replace(stale, predicted), ...alsoStale].sort((a, b) => a.start - b.start);
  const fixes = edits.map((edit) => `${quote(file.slice(edit))} be ${quote(edit.text)}`);
  const question = `Should ${listOf([...new Set(fixes)])}?`;
  const span = { start: lineAt(file, stale.start).start, end: lineAt(file, stale.end).end };
  return {
    span,
    confidence,
    message: confidence === 'likely' ? `${reason} ${question}` : `${question} ${reason}`,
    identity: `${file.slice(stale)} ${predicted}`,
    evidence: siblings.map(({ label, ...at }) => ({ label, at, code: linesOf(at.file, at.span) })),
    ...(compiles && { rewrite: { edits, safe: false } }),
  };
}
