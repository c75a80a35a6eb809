import { definesOf } from '../../../macros/events.js';
import { Macro } from '../../../macros/macro.js';
import type { RuleContext } from '../../rule.js';

/** The same variant of the macro before the change, if the file had it then. */
export function beforeChange({ base, view }: RuleContext, macro: Macro): Macro | undefined {
  if (!base) return undefined;
  const now = definesOf(view.file, macro.name);
  const before = definesOf(base, macro.name);
  const define = before.length === now.length ? before[now.indexOf(macro.define)] : undefined;
  const unit = define && base.unitAt(define.start);
  return unit && new Macro(view.ofVersion(base), unit, define);
}
