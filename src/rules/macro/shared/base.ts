import type { Define } from '../../../c/define.js';
import { topLevelDeclarations } from '../../../c/scope.js';
import { definesOf } from '../../../macros/events.js';
import { Macro } from '../../../macros/macro.js';
import { isFunction } from '../../../semantics/bindings.js';
import type { RuleContext } from '../../rule.js';

/** The same variant of the macro before the change, if the file had it then. */
export function earlierDefinitionOf({ base, view }: RuleContext, macro: Macro): Define | undefined {
  if (!base) return undefined;
  const now = definesOf(view.file, macro.name);
  const before = definesOf(base, macro.name);
  return before.length === now.length ? before[now.indexOf(macro.define)] : undefined;
}

export function beforeChange(context: RuleContext, macro: Macro): Macro | undefined {
  const define = earlierDefinitionOf(context, macro);
  const unit = define?.file.unitAt(define.start);
  return define && unit && new Macro(context.view.ofVersion(define.file), unit, define);
}

/** The change turns a function of this file into the macro. */
export function wasFunction({ base }: RuleContext, { name }: Macro): boolean {
  if (!base || definesOf(base, name).length > 0) return false;
  return topLevelDeclarations(base, name).some(isFunction);
}
