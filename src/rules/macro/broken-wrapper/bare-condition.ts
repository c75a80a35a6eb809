import { isWrapper } from '../../../c/flow.js';
import { parenthesise } from '../../../c/span.js';
import { tokenAt } from '../../../c/token.js';
import { spanOf, textOf } from '../../../c/tree.js';
import { quote } from '../../wording.js';
import { breakingEveryUse, definitionCheck } from '../shared/definition-check.js';
import { aligned } from '../shared/editing.js';

export const bareCondition = definitionCheck(
  { name: 'bare-condition', summary: 'A while 0 with no parentheses', confidence: 'hazard' },
  (macro) => {
    const [loop] = macro.body.statements;
    if (!isWrapper(loop) || loop.condition.kind !== 'literal') return undefined;
    const { condition } = loop;
    if (tokenAt(condition.tokens, condition.from - 1).text !== 'while') return undefined;
    return breakingEveryUse(macro, {
      message: `${quote(macro.name)} ends in \`while ${textOf(condition)}\` with no parentheses, so no use of it compiles.`,
      rewrite: { edits: aligned(macro.define, parenthesise(spanOf(condition))), safe: true },
    });
  },
);
