/** `ASSERT(a = b)`, which is a slip whatever the macro does with it. */
import { replace } from '../../../c/span.js';
import { tokenAt } from '../../../c/token.js';
import { calleeName, spanOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';

export function* assertedAssignments(view: View): Generator<Report> {
  for (const condition of view.units.flatMap((unit) => unit.nodesOf('assignment'))) {
    const call = condition.parent;
    if (call?.kind !== 'call' || call.arguments.length !== 1 || condition.operator !== '=')
      continue;
    const name = calleeName(call) ?? '';
    // Keeping a call's result while testing it is a habit, where assertions are always on.
    const isPlain = /^(name|literal|member)$/.test(condition.right.kind);
    if (!isPlain || !/assert$/i.test(name)) continue;
    const operator = tokenAt(condition.tokens, condition.left.to);
    yield {
      span: spanOf(call),
      level: 'warning',
      message: `${quote(name)} is given the assignment ${quote(condition)}. Was \`==\` meant?`,
      rewrite: { edits: [replace(operator, '==')], safe: false },
    };
  }
}
