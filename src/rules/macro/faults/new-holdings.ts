/** A change that takes something, or no longer gives it back, before a hidden exit that it leaves alone. */
import { keyOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { View } from '../../../macros/view.js';
import { leavingCallsIn } from '../../../semantics/ways-out.js';
import type { Report, RuleContext } from '../../rule.js';
import { functionNamed } from '../shared/base.js';
import { findHiddenExit } from './hidden-exit.js';

export function* newHoldings({ view, base }: RuleContext): Generator<Report> {
  if (!base) return;
  const before = view.ofVersion(base);
  for (const unit of view.units.filter(({ kind }) => kind === 'function')) {
    const told = new Set<string | undefined>();
    for (const call of leavingCallsIn({ view, unit })) {
      const [report] = findHiddenExit(call);
      const taken = report?.exhibits?.[0]?.at?.span;
      if (!report || !taken || told.has(report.identity)) continue;
      told.add(report.identity);
      const span = { start: taken.start, end: call.span.end };
      if (view.touches(call.surroundings) || !view.touches(span)) continue;
      if (wasSound(before, call)) {
        yield { ...report, span, level: 'warning', identity: keyOf(call.node) };
      }
    }
  }
}

function wasSound(before: View, { unit, node }: MacroCall): boolean {
  const old = functionNamed(before, unit.name);
  const calls = old ? leavingCallsIn({ view: before, unit: old }) : [];
  const same = calls.filter((each) => keyOf(each.node) === keyOf(node));
  return same.length > 0 && same.every((each) => findHiddenExit(each).length === 0);
}
