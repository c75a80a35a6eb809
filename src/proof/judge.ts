/** tree-sitter's judgement of one shape of difference. */
import { LRUCache } from 'lru-cache';
import type { StrictNode } from '../c/grammar.js';
import type { Language } from '../c/language.js';
import type { Place } from './differences.js';
import { declaredIn, meaningOf, type Declared } from './meaning.js';
import type { NumberedSpelling } from './spelling.js';
import { fieldOf, nodesOf, operandOf, operatorOf, READINGS } from './strict-tree.js';
import { treeOf, withoutParentheses } from './strict-tree.js';

export interface Judgement {
  outcome: 'same' | 'regrouped' | 'repaired' | 'unparsed' | 'differs' | 'breaks';
  /** The names whose declarations are now in a block of their own. */
  enclosed?: string[];
  /** It has the same operators and operands, in another grouping. */
  isRegrouped?: boolean;
}

const judgements = new LRUCache<string, Judgement>({
  maxSize: 1_000_000,
  sizeCalculation: (_, key) => key.length,
});

export function judge(
  { before, after }: NumberedSpelling,
  place: Place,
  language: Language,
): Judgement {
  const key = `${language} ${place}\n${before}\n${after}`;
  let judgement = judgements.get(key);
  if (!judgement) {
    judgement = parseAndCompare(before, after, place, language);
    judgements.set(key, judgement);
  }
  return judgement;
}

function parseAndCompare(
  before: string,
  after: string,
  place: Place,
  language: Language,
): Judgement {
  for (const reading of READINGS[place]) {
    const old = treeOf(before, reading, language);
    if (!old) continue;
    const fresh = treeOf(after, reading, language);
    if (!fresh) return { outcome: 'breaks' };
    return { ...compareTrees(old, fresh, place), enclosed: newlyEnclosed(old, fresh) };
  }
  const parses = READINGS[place].some((reading) => treeOf(after, reading, language));
  return { outcome: parses ? 'repaired' : 'unparsed' };
}

function compareTrees(old: StrictNode, fresh: StrictNode, place: Place): Judgement {
  const losesValue = place === 'statement-expression' && endsInValue(old) && !endsInValue(fresh);
  if (losesValue) return { outcome: 'breaks' };
  const [before, after] = [meaningOf(old), meaningOf(fresh)];
  if (before.structure === after.structure) return { outcome: 'same' };
  if (before.content !== after.content) return { outcome: 'differs' };
  const grows = (test: (node: StrictNode) => boolean): boolean =>
    nodesOf(fresh).filter(test).length > nodesOf(old).filter(test).length;
  if (grows(selectsFromOtherType)) return { outcome: 'breaks' };
  const isUnmeant = grows(isTruncatedFraction) || grows(isDiscardedResult);
  return { outcome: isUnmeant ? 'differs' : 'regrouped', isRegrouped: true };
}

function endsInValue(root: StrictNode): boolean {
  const statements = nodesOf(root).find(({ type }) => type === 'compound_statement')?.children;
  const last = statements?.findLast(({ children: [first] }) => first && first.type !== ';');
  return last?.type === 'expression_statement';
}

/** `&s.m` and `(&s).m` cannot both compile, and the first is what callers have relied on. */
function selectsFromOtherType(node: StrictNode): boolean {
  const object = operandOf(node);
  if (node.type === 'subscript_expression') return operatorOf(object) === '&';
  return node.type === 'field_expression' && /^(pointer|cast)_expression$/.test(object.type);
}

/** `n * 3 / 2` is written bare on purpose: `3 / 2` is 1. */
function isTruncatedFraction(node: StrictNode): boolean {
  if (operatorOf(node) !== '/') return false;
  const [left, right] = ['left', 'right'].map(
    (side) => withoutParentheses(fieldOf(node, side) ?? node).text,
  );
  return /^\d+$/.test(`${left}`) && /^\d+$/.test(`${right}`) && Number(left) % Number(right) !== 0;
}

/** Nothing says that `M(x) + 1;` was meant as one expression, and `M` may have no value. */
function isDiscardedResult({ type, children: [first] }: StrictNode): boolean {
  if (type !== 'expression_statement' || first?.type !== 'binary_expression') return false;
  return !/^(&&|\|\|)$/.test(operatorOf(first) ?? '');
}

/** A name that had a block of its own within the difference loses nothing if that is wrapped. */
function newlyEnclosed(old: StrictNode, fresh: StrictNode): string[] {
  const after = declaredIn(fresh);
  const scopeOf = ({ blocks }: Declared): string => meaningOf(blocks.at(-1) ?? old).content;
  return declaredIn(old)
    .filter((declared, index) => {
      const now = after[index];
      if (!now || now.blocks.length <= declared.blocks.length) return false;
      return declared.blocks.length <= 1 || scopeOf(declared) !== scopeOf(now);
    })
    .map(({ symbol }) => symbol);
}
