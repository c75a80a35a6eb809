import { Macro } from '../../../macros/macro.js';
import { View } from '../../../macros/view.js';
import type { RuleContext } from '../../rule.js';

/** The same variant of the macro before the change, if the file had it then. */
export function beforeChange({ base, view }: RuleContext, macro: Macro): Macro | undefined {
  if (!base) return undefined;
  const isNamesake = ({ name }: { name: string }): boolean => name === macro.name;
  const now = view.file.macros.filter(isNamesake);
  const before = base.macros.filter(isNamesake);
  const unit = before.length === now.length ? before[now.indexOf(macro.body)] : undefined;
  return unit?.define && new Macro(new View(base, { headers: view.headers }), unit, unit.define);
}
