/**
 * New grouping gives operators other operands. Numbers may be grouped in any way, but `*q++` compiles
 * for any pointer and `(*q)++` only for some. So all other operations must stay as they were.
 */
import { isMutation, targetOf } from '../c/effects.js';
import { parseBody } from '../c/parser/index.js';
import { declaredIn, isVisibleAt } from '../c/scope.js';
import type { Expression, Node } from '../c/syntax.js';
import type { Token } from '../c/token.js';
import { keyOf, textOf, withoutParentheses } from '../c/tree.js';
import type { Site } from '../semantics/site.js';
import { type Category, categoryOf, typeOf } from '../semantics/types.js';
import { Names } from './names.js';

const FOR_INTEGERS = /^([%&|^~]|<<|>>)$/;
const GIVES_TRUTH = /^([<>]=?|[=!]=|&&|\|\||!)$/;

export function staysWellTyped(
  before: readonly Token[],
  after: readonly Token[],
  names: Names,
): boolean {
  return typedOperationsIn(before, names) === typedOperationsIn(after, names);
}

function typedOperationsIn(tokens: readonly Token[], names: Names): string {
  const outer = names.site();
  const { nodes } = parseBody(tokens, (name) => names.isType(name));
  const own = declaredIn(nodes, 'local');
  const localAt: Site['localAt'] = (node, name) =>
    own.findLast((each) => each.name === name && isVisibleAt(each, node)) ??
    outer.localAt?.(node, name);
  const site = { ...outer, localAt };
  const describe = (node: Node): string =>
    `${operatorOf(node)}(${operandsOf(node)
      .map((each) => shapeOf(site, each))
      .join()})`;
  const typed = nodes.filter((node) => operandsOf(node).length > 0 && !isPlain(site, node));
  return typed.map(describe).sort().join();
}

/** Arithmetic, an offset from a pointer, or a step of a number. What is not in view is an integer. */
function isPlain(site: Site, node: Node): boolean {
  const operator = operatorOf(node);
  const kinds = operandsOf(node).map((operand) => kindOf(site, operand));
  if (isMutation(node)) return /^(\+\+|--)$/.test(operator) && isCounter(site, targetOf(node));
  if (isOffset(site, node)) return true;
  if (kinds.includes('pointer') || kinds.includes('record')) return false;
  if (node.kind === 'cast') return /^(integer|floating)$/.test(kindOf(site, node));
  if (node.kind === 'prefix' && /^[*&]$/.test(operator)) return false;
  const isArithmetic = /^(prefix|binary|conditional)$/.test(node.kind);
  return isArithmetic && !(FOR_INTEGERS.test(operator) && kinds.includes('floating'));
}

function isCounter(site: Site, target: Expression): boolean {
  const inner = withoutParentheses(target);
  if (inner.kind === 'name') return true;
  const type = inner.kind === 'prefix' ? typeOf(site, inner) : undefined;
  return !!type && !/\bconst\b/.test(type.base) && categoryOf(site.view, type) === 'integer';
}

function isOffset(site: Site, node: Node): boolean {
  const isSum = node.kind === 'binary' && /^[-+]$/.test(node.operator);
  return (
    isSum &&
    /^(integer|unknown)$/.test(kindOf(site, node.right)) &&
    kindOf(site, node.left) !== 'record'
  );
}

/** Equal for two operands of one type, as far as that can be told: `p` and `p + 1`, or two sums. */
function shapeOf(site: Site, operand: Expression): string {
  const node = withoutParentheses(operand);
  if (node.kind === 'binary' && isOffset(site, node)) return shapeOf(site, node.left);
  if (isMutation(node) && !mustBeObject(operand)) return shapeOf(site, targetOf(node));
  const kind = kindOf(site, node);
  if (/^(integer|floating)$/.test(kind) && !mustBeObject(operand)) return kind;
  const operands = operandsOf(node).map((each) => shapeOf(site, each));
  return operands.length > 0 ? `${operatorOf(node)}(${operands.join()})` : keyOf(node);
}

function mustBeObject(operand: Expression): boolean {
  const { parent } = operand;
  if (parent?.kind === 'prefix' && parent.operator === '&') return true;
  return !!parent && isMutation(parent) && operandsOf(parent)[0] === operand;
}

function kindOf(site: Site, operand: Expression): Category {
  const node = withoutParentheses(operand);
  if (node.kind === 'literal' && /^[\d.]/.test(textOf(node))) {
    return /^(0x[\da-f]+|\d+)[ul]*$/i.test(textOf(node)) ? 'integer' : 'floating';
  }
  const operator = operatorOf(node);
  if (node.kind === 'prefix' && operator === '&') return 'pointer';
  if (GIVES_TRUTH.test(operator) || FOR_INTEGERS.test(operator)) return 'integer';
  const type = typeOf(site, node);
  if (type) return categoryOf(site.view, type);
  const isAccess = node.kind === 'prefix' && operator === '*';
  if (isAccess || /^(subscript|member|call|cast)$/.test(node.kind)) return 'unknown';
  const kinds = operandsOf(node).map((each) => kindOf(site, each));
  if (operator === '-' && kinds[1] === 'pointer') return 'integer';
  const widest = (['record', 'pointer', 'floating'] as const).find((each) => kinds.includes(each));
  return widest ?? (kinds.length > 0 ? 'integer' : 'unknown');
}

/** None for what is no operation. A call's arguments are not among them. */
function operandsOf(node: Node): Expression[] {
  if ('operand' in node && node.kind !== 'unevaluated') return [node.operand];
  if (node.kind === 'binary' || node.kind === 'assignment') return [node.left, node.right];
  if (node.kind === 'conditional')
    return [node.condition, node.then ?? node.condition, node.otherwise];
  if (node.kind === 'subscript') return [node.object, node.index];
  if (node.kind === 'member') return [node.object];
  return node.kind === 'call' ? [node.callee] : [];
}

function operatorOf(node: Node): string {
  if (node.kind === 'cast') return keyOf(node.type);
  if (node.kind === 'member') return node.operator + node.member.text;
  return 'operator' in node ? node.operator : node.kind;
}
