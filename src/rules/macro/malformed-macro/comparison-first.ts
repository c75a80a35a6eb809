import { parenthesise } from '../../../c/span.js';
import { isTruthValue, spanOf } from '../../../c/tree.js';
import { looksConstant } from '../../../semantics/constants.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

/** `a & MASK == value` compares first. */
export const comparisonFirst = definitionCheck(
  { name: 'comparison-first', summary: 'An == that binds before its &', confidence: 'hazard' },
  (macro) => {
    for (const { operator, left, right } of macro.body.nodesOf('binary')) {
      if (operator !== '&' || right.kind !== 'binary' || !/^[=!]=$/.test(right.operator)) continue;
      if (isTruthValue(left) || !looksConstant(right.left) || macro.shape === 'fragment') continue;
      const masked = { start: spanOf(left).start, end: spanOf(right.left).end };
      return {
        identity: 'mask',
        message: `${quote(macro.name)} computes ${quote(right)} first, and applies the \`&\` to its result.`,
        rewrite: { edits: aligned(macro.define, parenthesise(masked)), safe: false },
      };
    }
    return undefined;
  },
);
