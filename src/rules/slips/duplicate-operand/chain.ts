import type { CFile } from '../../../c/file.js';
import { isUpperCase } from '../../../c/keywords.js';
import type { Binary, Expression, Node } from '../../../c/syntax.js';
import { words } from '../../../c/token.js';
import { descendants, firstToken, spanOf, tokensOf, withoutParentheses } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { conditionOf } from '../../../macros/conditions.js';
import * as conditions from '../../../semantics/conditions.js';
import { constantValueOf, looksConstant } from '../../../semantics/constants.js';
import { mayBeOverloaded } from '../../../semantics/cpp.js';
import { suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { fewOf, mapPair, pick, repeatsIn, type Twins } from '../../../siblings/repeats.js';
import { operandRemoval } from '../../removal.js';
import { quote } from '../../wording.js';
import { keepsItsValue } from '../duplicates/chains.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { atEach, duplicateCheck, isExcused, type Duplicate } from '../duplicates/rule.js';

const CHAINING = words('&& || & |');

export const chain = duplicateCheck(
  'chain',
  'The same operand twice in a chain of `&&`, `||`, `&` or `|`',
  atEach(['binary'], (site, node) =>
    isChain(node) ? repeatedOperands(site.view.file, node, site) : [],
  ),
  inDirectives,
);

function inDirectives(view: View): Duplicate[] {
  const { file } = view;
  return file.directives
    .filter((each) => each.name.endsWith('if') && !each.branch?.dead && view.touches(each))
    .flatMap((directive) => descendants([conditionOf(directive) ?? []].flat()))
    .filter(isChain)
    .flatMap((chain) => repeatedOperands(file, chain));
}

function isChain(node: Node): node is Binary {
  if (node.kind !== 'binary' || !CHAINING.has(node.operator)) return false;
  return node.parent?.kind !== 'opaque' && conditions.isWholeChain(node);
}

/** With no site the chain is in an `#if`, where nothing has an effect. */
function repeatedOperands(file: CFile, chain: Binary, site?: Site): Duplicate[] {
  const { operator } = chain;
  const operands = conditions.operandsOf(chain, operator);
  const tests = operands.map(operator.length === 2 ? conditions.testOf : conditions.valueAsTest);
  const repeats = repeatsIn(tests, conditions.hashOfTest, conditions.askTheSame);
  return fewOf(repeats).flatMap((indexes) => {
    const copies = pick(operands, indexes);
    const spans = mapPair(copies, spanOf);
    if (isFiller(copies.later) || (site && isExcused(file, spans))) return [];
    const isFlag = operator === '|' && copies.later.kind === 'name';
    if (site && isFlag && constantValueOf(site, copies.later) === 0n) return [];
    // `archive & a & a` and `range | view | view` are calls.
    if (site && !looksConstant(copies.later) && mayBeOverloaded(site, chain)) return [];
    if (site && !keepsItsValue(site, operands, indexes)) return [];
    const pair = pick(tests, indexes);
    const fix: Duplicate['fix'] = (side) =>
      site && (predictedCopy(site, copies[side], operands) ?? operandRemoval(file, copies[side]));
    const contradicts = pair.earlier.denied !== pair.later.denied;
    return { ...spans, message: describe(pair, operator), ...(!contradicts && { fix }) };
  });
}

/** A plain number, the `(0 << SHIFT)` that stands for a field left clear, or a placeholder. */
function isFiller(operand: Expression): boolean {
  const inner = withoutParentheses(operand);
  const isClear =
    inner.kind === 'binary' && inner.operator === '<<' && firstToken(inner).text === '0';
  const names = tokensOf(operand).filter((token) => token.kind === 'identifier');
  return isClear || names.every(({ text }) => isUpperCase(text) && suggests(text, 'placeholder'));
}

function describe({ earlier, later }: Twins<conditions.Test>, operator: string): string {
  const [first, second] = [earlier, later].map((test) => quote(withoutParentheses(test.written)));
  if (earlier.denied !== later.denied) {
    return `${second} is the opposite of ${first}, so this \`${operator}\` is always ${operator === '||'}.`;
  }
  const repeat = first === second ? `${first} appears twice` : `${second} repeats ${first}`;
  return `${repeat} in this \`${operator}\` chain. Was one of them meant to be something else?`;
}
