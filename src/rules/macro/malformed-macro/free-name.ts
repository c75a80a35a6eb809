import { isUpperCase } from '../../../c/keywords.js';
import type { Macro } from '../../../macros/macro.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { definitionCheck } from '../shared/definition-check.js';
import { freeNames, isCallersLocal, localNamesOf } from '../shared/names.js';
import { ignored } from './ignored-parameter.js';

/** A macro that needed nothing but its arguments now takes a name from wherever it is called. */
export const freeName = definitionCheck(
  { name: 'free-name', summary: "A change that takes in a caller's name", confidence: 'hazard' },
  (macro, context) => {
    const old = beforeChange(context, macro);
    if (!old || macro.shape === 'fragment') return undefined;
    const own = [...(old.define.parameters ?? []), ...localNamesOf(old)];
    const isVariable = (name: string): boolean => own.includes(name) || !isUpperCase(name);
    const taken = freeNames(old, isVariable).map(({ name }) => name);
    const added = freeNames(macro, (name) => isVariable(name) && !taken.includes(name));
    if (added.length === 0 || macro.parameters.some((each) => ignored(macro, each)))
      return undefined;

    // It is the same finding as that of `ignored-parameter`, should a later call show that too.
    const unused = macro.parameters.find(({ uses }) => uses.length === 0);
    const common = { identity: unused ? `unused ${unused.name}` : 'parameter slip' };
    for (const { name } of added) {
      const outcome = `takes that name from wherever it is called`;
      if (own.includes(name)) {
        const message = `${quote(macro.name)} still uses ${quote(name)}, which is no longer its own, so it ${outcome}.`;
        return {
          ...common,
          message,
          confidence: isCallersLocal(macro, name) ? 'unlikely' : 'hazard',
        };
      }
      const replaced = replacedBy(macro, old, name);
      if (replaced) {
        const message = `${quote(macro.name)} now has ${quote(name)} where it had its parameter ${quote(replaced)}, and ${outcome}.`;
        return { ...common, message };
      }
      if (taken.length === 0 && isCallersLocal(macro, name)) {
        const message = `${quote(macro.name)} now uses its caller's ${quote(name)}, which no call shows.`;
        return { ...common, message, confidence: 'unlikely' };
      }
    }
    return undefined;
  },
);

/** The parameter that stood there, if the body is otherwise as long as it was. */
function replacedBy(macro: Macro, old: Macro, name: string): string | undefined {
  const wordsOf = ({ define }: Macro): string[] =>
    define.body.map(({ text }) => text).filter((text) => text !== '(' && text !== ')');
  const [now, before] = [wordsOf(macro), wordsOf(old)];
  const was = now.length === before.length ? before[now.indexOf(name)] : undefined;
  return old.define.parameters?.find((parameter) => parameter === was);
}
