import { isUpperCase } from '../../c/keywords.js';
import type { Binary, Expression } from '../../c/syntax.js';
import { words } from '../../c/token.js';
import { spanOf, tokensOf, withoutParentheses } from '../../c/tree.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import {
  askTheSame,
  hashOfTest,
  isWholeChain,
  operandsOf,
  testOf,
  valueAsTest,
  type Test,
} from './conditions.js';
import { predictedCopy } from './prediction.js';
import { isSaidToBeMeant } from './remarks.js';
import { operandRemoval } from './removal.js';
import { fewOf, pick, repeatsIn } from './repeats.js';
import { selfOperands } from './self-operand.js';
import { areCompiledTogether, reportOf, type Pair, type Slip } from './slip.js';
import { Series } from './series.js';
import { sitesOf, type Site } from './site.js';

const CHAINING = words('&& || & |');

export const duplicateOperand: Rule = {
  id: 'duplicate-operand',
  family: 'slip',
  summary: 'The same operand twice in a chain, or on both sides of an operator',
  level: 'warning',
  *check(context) {
    const { view } = context;
    for (const site of sitesOf(view)) {
      const { unit } = site;
      for (const slip of selfOperands(site)) yield reportOf(context, slip);
      for (const binary of unit.nodesOf('binary')) {
        if (!CHAINING.has(binary.operator) || !isWholeChain(binary)) continue;
        if (binary.parent?.kind === 'opaque') continue;
        for (const slip of repeatedOperands(site, binary)) yield reportOf(context, slip);
      }
    }
  },
};

function repeatedOperands(site: Site, chain: Binary): Slip[] {
  const { file } = site.view;
  const { operator } = chain;
  const operands = operandsOf(chain, operator);
  const tests = operands.map(operator.length === 2 ? testOf : valueAsTest);
  const repeats = fewOf(repeatsIn(tests, hashOfTest, askTheSame));
  if (repeats.length === 0) return [];
  const series = new Series(site, operands);
  return repeats.flatMap((indexes) => {
    const copies = pick(operands, indexes);
    const [earlier, later] = [spanOf(copies.earlier), spanOf(copies.later)];
    if (isFiller(copies.later) || !areCompiledTogether(file, earlier, later)) return [];
    if (isSaidToBeMeant(file, earlier, later) || !series.staysTheSame(indexes)) return [];
    const pair = pick(tests, indexes);
    const contradicts = pair.earlier.denied !== pair.later.denied;
    const mend: Slip['mend'] = (side) =>
      contradicts
        ? undefined
        : (predictedCopy(site, copies[side], operands) ?? operandRemoval(file, copies[side]));
    return [{ earlier, later, message: describe(pair, operator), mend }];
  });
}

/** A plain number, such as the `(0 << 3)` that stands for a field left clear, or a placeholder. */
function isFiller(operand: Expression): boolean {
  const names = tokensOf(operand).filter((token) => token.kind === 'identifier');
  const inner = withoutParentheses(operand);
  if (inner.kind === 'binary' && tokensOf(inner)[0]?.text === '0' && inner.operator === '<<')
    return true;
  return names.every(
    ({ text }) => isUpperCase(text) && /^(NULL|TRUE|FALSE)$|NONE|RESERVED|UNUSED/.test(text),
  );
}

function describe({ earlier, later }: Pair<Test>, operator: string): string {
  const [first, second] = [earlier, later].map((test) => quote(withoutParentheses(test.written)));
  if (earlier.denied !== later.denied) {
    return `${second} is the opposite of ${first}, so this \`${operator}\` is always ${operator === '||'}.`;
  }
  const repeat = first === second ? `${first} appears twice` : `${second} repeats ${first}`;
  return `${repeat} in this \`${operator}\` chain. Was one of them meant to be something else?`;
}
