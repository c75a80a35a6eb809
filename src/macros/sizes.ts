/** Expressions that hold only for an array, known by their shape. */
import { valueOf } from '../c/integers.js';
import type { Expression, Node } from '../c/syntax.js';
import { keyOf, withoutParentheses } from '../c/tree.js';

export interface Measure {
  kind: 'element-count' | 'string-length';
  array: Expression;
}

/** `sizeof(a) / sizeof(a[0])`, `sizeof a / sizeof *a`, `sizeof(a) / sizeof(int)` or `sizeof(s) - 1`. */
export function measureOf(node: Node): Measure | undefined {
  if (node.kind !== 'binary') return undefined;
  const array = sizeOperand(node.left);
  if (!array) return undefined;
  if (node.operator === '-' && valueOf(node.right) === 1n) return { kind: 'string-length', array };
  const element = node.operator === '/' ? sizeOperand(node.right) : undefined;
  if (element?.kind === 'type' && array.kind === 'name') return { kind: 'element-count', array };
  const owner = element && ownerOf(element);
  return owner && keyOf(withoutParentheses(owner)) === keyOf(array)
    ? { kind: 'element-count', array }
    : undefined;
}

function sizeOperand(expression: Expression): Expression | undefined {
  const inner = withoutParentheses(expression);
  const isSize = inner.kind === 'unevaluated' && inner.operator === 'sizeof';
  return isSize ? withoutParentheses(inner.operand) : undefined;
}

function ownerOf(element: Expression): Expression | undefined {
  if (element.kind === 'prefix' && element.operator === '*') return element.operand;
  if (element.kind !== 'subscript') return undefined;
  return element.object.kind === 'literal' ? element.index : element.object;
}
