/** What evaluating an expression does, as far as its own tokens show. */
import type { Assignment, Call, Expression, Node, Postfix, Prefix } from './syntax.js';
import { words } from './token.js';
import { calleeName, descendants, keyOf, withoutParentheses } from './tree.js';

export type Mutation = Assignment | Postfix | (Prefix & { operator: '++' | '--' });

const UNEVALUATING_BUILTINS = words(`
  __builtin_constant_p __builtin_types_compatible_p __builtin_object_size __builtin_classify_type
  __builtin_dynamic_object_size __builtin_offsetof offsetof _Static_assert static_assert`);

/** Whether nothing inside the node is run: `sizeof`, `typeof`, a lambda's body and their like. */
export function isUnevaluated(node: Node): boolean {
  if (node.kind === 'call') return UNEVALUATING_BUILTINS.has(calleeName(node) ?? '');
  if (node.kind === 'function') return node.parent?.kind === 'lambda';
  return node.kind === 'unevaluated' || node.kind === 'type';
}

/** The node and the parts of it that may be run. */
export function evaluatedNodes(root: Node): Node[] {
  return descendants([root], (node) => !isUnevaluated(node));
}

export function isMutation(node: Node): node is Mutation {
  if (node.kind === 'prefix') return node.operator === '++' || node.operator === '--';
  return node.kind === 'assignment' || node.kind === 'postfix';
}

export function targetOf(mutation: Mutation): Expression {
  return mutation.kind === 'assignment' ? mutation.left : mutation.operand;
}

export function mutationsIn(root: Node): Mutation[] {
  return evaluatedNodes(root).filter(isMutation);
}

export function callsIn(root: Node): Call[] {
  return evaluatedNodes(root).filter(
    (node): node is Call => node.kind === 'call' && !isUnevaluated(node),
  );
}

/** Equal for mutations of one target, as it is written. */
export function targetKeyOf(mutation: Mutation): string {
  return keyOf(withoutParentheses(targetOf(mutation)));
}
