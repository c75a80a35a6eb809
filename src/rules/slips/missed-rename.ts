import { replace } from '../../c/span.js';
import type { View } from '../../macros/view.js';
import type { Check, Report, Rule } from '../rule.js';
import { listOf, quote } from '../wording.js';
import { missedRenamesIn } from './missed-rename/detect.js';
import { SENSITIVITIES } from './missed-rename/score.js';
import { lineAt, linesOf, type Slip } from './slip.js';

export const missedRenameCheck: Check = {
  confidence: 'likely',
  run(context, options) {
    const sensitivity = SENSITIVITIES.find((each) => each === options.sensitivity) ?? 'normal';
    return missedRenamesIn(context, sensitivity).map((slip) => reportOf(context.view, slip));
  },
};

export const missedRename: Rule = {
  id: 'missed-rename',
  family: 'slip',
  summary: 'A pasted copy in which one name, digit or string was not changed with the rest',
  level: 'warning',
  options: {
    sensitivity: {
      type: 'choice',
      values: SENSITIVITIES,
      default: 'normal',
      description: 'A higher one finds more slips, and is wrong more often.',
    },
  },
  check: (context, options) => missedRenameCheck.run(context, options),
};

function reportOf({ file }: View, slip: Slip): Report {
  const { stale, predicted, siblings, reason, compiles, alsoStale = [] } = slip;
  const edits = [replace(stale, predicted), ...alsoStale].sort((a, b) => a.start - b.start);
  const mends = edits.map((edit) => `${quote(file.slice(edit))} be ${quote(edit.text)}`);
  return {
    span: { start: lineAt(file, stale.start).start, end: lineAt(file, stale.end).end },
    message: `${reason} Should ${listOf([...new Set(mends)])}?`,
    identity: `${file.slice(stale)} ${predicted}`,
    exhibits: siblings.map(({ label, ...at }) => ({ label, at, code: linesOf(at.file, at.span) })),
    ...(compiles && { rewrite: { edits, safe: false } }),
  };
}
