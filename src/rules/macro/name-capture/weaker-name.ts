import type { Macro } from '../../../macros/macro.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { definitionCheck } from '../shared/definition-check.js';
import { localNamesOf } from '../shared/names.js';
import { exposedLocals } from './hidden-variable.js';

/** A local has lost what set it apart: its underscores, its prefix, or a number for each use. */
export const weakerName = definitionCheck(
  {
    name: 'weaker-name',
    summary: "A change that makes a local's name commoner",
    confidence: 'unlikely',
  },
  (macro, context) => {
    const old = macro.body.nodesOf('declarator').length > 0 && beforeChange(context, macro);
    if (!old) return undefined;
    const [names, before] = [localNamesOf(macro), localNamesOf(old)];
    const gone = before.filter((name) => !names.includes(name));
    const identity = `${macro.name} shadows`;
    for (const name of names.filter((each) => !before.includes(each))) {
      const guarded = gone.find((each) => isGuardedForm(each, name));
      if (!guarded && (!pastesNumber(old) || pastesNumber(macro))) continue;
      if (exposedLocals(macro)) break;
      const message = guarded
        ? `${quote(macro.name)} now calls its local ${quote(name)}, not ${quote(guarded)}, so it hides any other ${quote(name)} where it is used.`
        : `Every use of ${quote(macro.name)} now calls its local ${quote(name)}, so in nested uses one hides the other.`;
      return { identity, message };
    }
    return undefined;
  },
);

function isGuardedForm(guarded: string, name: string): boolean {
  const core = name.replace(/^_+|_+$/g, '');
  return guarded.length > name.length && `_${guarded}_`.includes(`_${core}_`);
}

function pastesNumber(macro: Macro): boolean {
  return macro
    .expansions()
    .flatMap(({ tokens }) => tokens)
    .some(({ madeBy, text }) => madeBy === '##' && /(\d|__LINE__|__COUNTER__)_*$/.test(text));
}
