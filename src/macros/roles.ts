/** What a macro does with each use of a parameter. */
import { targetOf, isMutation } from '../c/effects.js';
import { Precedence } from '../c/operators.js';
import type { Node } from '../c/syntax.js';

import { calleeName, precedenceOf, withParentheses } from '../c/tree.js';

export type Role =
  /** A bare operand, which its operator could regroup. */
  | 'operand'
  /** A whole argument, subscript, condition or initializer, or in parentheses. */
  | 'value'
  | 'callee'
  | 'statement'
  /** A type, a member, a label or a declared name: never an expression. */
  | 'name'
  /** A joined string, an operator or anything else that is not understood. */
  | 'text';

const TAKES_MEMBER_NAME = /offsetof|offset_of|container_?of/i;

/** The role of a parameter, given the smallest node that holds it. */
export function roleOf(node: Node | undefined): Role {
  if (!node || node.kind === 'literal' || node.kind === 'opaque' || node.kind === 'asm')
    return 'text';
  if (node.kind !== 'name') return 'name';
  const { parent } = node;
  if (isInUnknownCompany(node)) return 'text';
  if (startsMemberName(node)) return 'name';
  if (parent?.kind === 'jump' && parent.keyword === 'goto') return 'name';
  if (parent?.kind === 'call' && parent.callee === node) return 'callee';
  if (parent?.kind === 'macro-loop') return 'text';
  if (parent?.kind === 'expression') return givesValue(parent) ? 'value' : 'statement';
  return bindingOn(node) > Precedence.conditional ? 'operand' : 'value';
}

/** It is a whole body, or ends a statement expression. */
function givesValue(statement: Node): boolean {
  const block = statement.parent;
  if (!block) return statement.tokens.length === 1;
  return block.parent?.kind === 'statement-expression' && statement.to === block.to - 1;
}

/** How tightly an expression must bind to take this node's place without regrouping. */
export function bindingOn(node: Node): number {
  const { parent } = node;
  switch (parent?.kind) {
    case 'binary':
      return precedenceOf(parent) + Number(node === parent.right);
    case 'assignment':
      return node === parent.left ? Precedence.conditional : Precedence.assignment;
    case 'conditional':
      if (node === parent.then) return 0;
      return Precedence.conditional + Number(node === parent.condition);
    case 'prefix':
      // These take an lvalue, which binds at least as tightly as they do.
      return ['&', '++', '--', '&&'].includes(parent.operator)
        ? Precedence.conditional
        : Precedence.unary;
    case 'cast':
    case 'unevaluated':
      return Precedence.unary;
    case 'postfix':
    case 'member':
      return Precedence.postfix;
    case 'subscript':
      return node === parent.object ? Precedence.postfix : 0;
    default:
      return 0;
  }
}

export function isAssigned(node: Node): boolean {
  const whole = withParentheses(node);
  return whole.parent !== undefined && isMutation(whole.parent) && targetOf(whole.parent) === whole;
}

/** The largest expression that the node is part of, short of the brackets or statement around it. */
export function operatorChainOf(node: Node): Node {
  let top = node;
  for (let outer = top.parent; outer && isOperandOf(top, outer); outer = top.parent) top = outer;
  return top;
}

function isOperandOf(node: Node, parent: Node): boolean {
  if (parent.kind === 'call') return node === parent.callee;
  if (parent.kind === 'subscript') return node === parent.object;
  return precedenceOf(parent) < Precedence.primary;
}

/** As in `a op -b`, where only the parts are understood. */
function isInUnknownCompany(node: Node): boolean {
  return operatorChainOf(node).parent?.kind === 'opaque';
}

/** The `m` of `offsetof(struct s, m.x)`. */
function startsMemberName(node: Node): boolean {
  const top = operatorChainOf(node);
  const call = top.parent;
  if (call?.kind !== 'call' || top.from !== node.from) return false;
  return TAKES_MEMBER_NAME.test(calleeName(call) ?? '') && call.arguments.at(-1) === top;
}
