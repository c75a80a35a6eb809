import { replace } from '../../c/span.js';
import type { View } from '../../macros/view.js';
import type { Report, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { missedRenamesIn } from './missed-rename/detect.js';
import { lineAt, type Slip } from './missed-rename/slip.js';
import { linesOf } from './slip.js';

export const missedRename: Rule = {
  id: 'missed-rename',
  family: 'slip',
  summary: 'A pasted copy in which one name, digit or string was not changed with the rest',
  level: 'warning',
  check: ({ view }) => missedRenamesIn(view).map((slip) => reportOf(view, slip)),
};

function reportOf({ file }: View, { stale, predicted, sibling, reason, compiles }: Slip): Report {
  return {
    span: { start: lineAt(file, stale.start).start, end: lineAt(file, stale.end).end },
    message: `${reason} Should ${quote(file.slice(stale))} be ${quote(predicted)}?`,
    identity: `${file.slice(stale)} ${predicted}`,
    exhibits: [{ label: 'Its sibling', at: { file, span: sibling }, code: linesOf(file, sibling) }],
    ...(compiles && { rewrite: { edits: [replace(stale, predicted)], safe: false } }),
  };
}
