/** A change to a variable and another use of it, which C lets happen in either order. */
import { isMutation, isUnevaluated, targetOf, type Mutation } from '../c/effects.js';
import type { Call, Node } from '../c/syntax.js';
import { calleeName, childrenOf, descendants, keyOf, withoutParentheses } from '../c/tree.js';
import type { View } from '../macros/view.js';
import { accessOf } from './access.js';
import { libraryFunction } from './library.js';

/** The uses of what the mutation changes that no sequence point parts from it. */
export function unorderedUsesOf(view: View, mutation: Mutation): Node[] {
  const target = withoutParentheses(targetOf(mutation));
  if (target.kind !== 'name' && target.kind !== 'member') return [];
  if (descendants([target]).some((node) => node.kind === 'call' || isMutation(node))) return [];
  const rivals: Node[] = [];
  let inner: Node = mutation;
  for (let outer = inner.parent; outer && isOperation(view, outer); outer = outer.parent) {
    if (!isOrdered(outer)) rivals.push(...childrenOf(outer).filter((each) => each !== inner));
    inner = outer;
  }
  if (isNeverRun(inner)) return [];
  const key = bareKeyOf(target);
  const mayRun = (node: Node): boolean =>
    !isUnevaluated(node) && (isOperation(view, node) || node.kind === 'name');
  return descendants(rivals, mayRun).filter((node) => {
    if (node.kind !== target.kind || bareKeyOf(node) !== key) return false;
    // `x = x = 1` and `i = ++i % n` have only one result that anyone would expect.
    const access = accessOf(node);
    return access === 'write' ? mutation.kind === 'postfix' : access !== 'address';
  });
}

/** It, or something around it, is the operand of `sizeof` or its like. */
function isNeverRun(node: Node | undefined): boolean {
  return !!node && (isUnevaluated(node) || isNeverRun(node.parent));
}

function bareKeyOf(node: Node): string {
  return keyOf(node).replace(/[() ]/g, '');
}

const OPERATIONS =
  /^(parenthesised|prefix|postfix|binary|assignment|conditional|member|subscript|cast)$/;

export function wholeExpressionOf(node: Node): Node {
  const { parent } = node;
  const goesOn = parent && (parent.kind === 'call' || OPERATIONS.test(parent.kind));
  return goesOn ? wholeExpressionOf(parent) : node;
}

function isOperation(view: View, node: Node): boolean {
  return node.kind === 'call' ? isOfFunction(view, node) : OPERATIONS.test(node.kind);
}

/** An unknown name may be a macro, which can put its arguments in any order. */
function isOfFunction(view: View, call: Call): boolean {
  const name = calleeName(call);
  if (name === undefined) return true;
  return !name.startsWith('__builtin') && !!(libraryFunction(name) ?? view.globalNamed(name));
}

function isOrdered(node: Node): boolean {
  return node.kind === 'binary' ? /^(,|&&|\|\|)$/.test(node.operator) : node.kind === 'conditional';
}
