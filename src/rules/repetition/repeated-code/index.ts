import type { Check, Rule } from '../../rule.js';
import type { Extraction } from './extraction.js';
import { staticFunction } from './function.js';
import { loop } from './loop.js';
import { paste } from './paste.js';
import { planOf } from './plan.js';
import { stringify } from './stringify.js';
import { xMacro } from './x-macro.js';

/** Best first. A macro is for what a function cannot do: keep a name and its string together. */
const EXTRACTIONS: readonly Extraction[] = [xMacro, loop, stringify, staticFunction, paste];

function checkOf(extraction: Extraction): Check {
  return {
    name: extraction.name,
    summary: extraction.summary,
    confidence: 'possible',
    run: (context, options) =>
      planOf(context, options['min-repeats'] as number, EXTRACTIONS).get(extraction) ?? [],
  };
}

export const repeatedCode: Rule = {
  id: 'repeated-code',
  family: 'repetition',
  summary: 'Adjacent copies that a loop, a function or a macro would say once',
  options: {
    'min-repeats': {
      type: 'count',
      minimum: 2,
      default: 4,
      description: 'The fewest adjacent copies that are reported',
    },
  },
  checks: EXTRACTIONS.map(checkOf),
};
