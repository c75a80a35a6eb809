/** Reading and walking syntax trees. */
import { COMPARISONS, infixPrecedence, Precedence } from './operators.js';
import type { Span } from './span.js';
import type { Call, Do, Expression, For, MacroLoop, Node, Statement, While } from './syntax.js';
import { spell, tokenAt, tokenKey, type Token } from './token.js';

export function tokensOf(node: Node): Token[] {
  return node.tokens.slice(node.from, node.to);
}

export function firstToken(node: Node): Token {
  return tokenAt(node.tokens, node.from);
}

export function lastToken(node: Node): Token {
  return tokenAt(node.tokens, node.to - 1);
}

export function spanOf(node: Node): Span {
  const { end } = lastToken(node);
  return { start: isEmpty(node) ? end : firstToken(node).start, end };
}

/** It has no tokens. */
export function isEmpty(node: Node): boolean {
  return node.to <= node.from;
}

/** The node on one line, for messages. */
export function textOf(node: Node): string {
  return spell(tokensOf(node));
}

/** Equal for nodes with equal tokens. */
export function keyOf(node: Node): string {
  return tokenKey(tokensOf(node));
}

export function sameTokens(a: Node, b: Node): boolean {
  const length = a.to - a.from;
  if (length !== b.to - b.from) return false;
  for (let offset = 0; offset < length; offset++) {
    const { text } = tokenAt(a.tokens, a.from + offset);
    if (text !== tokenAt(b.tokens, b.from + offset).text) return false;
  }
  return true;
}

export function isInside(inner: Node, outer: Node): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesised') inner = inner.inner;
  return inner;
}

/** The node with the parentheses around it. */
export function withParentheses(node: Node): Node {
  let outer = node;
  while (outer.parent?.kind === 'parenthesised') outer = outer.parent;
  return outer;
}

/** By its outermost operator it is 0 or 1. */
export function isTruthValue(expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  if (inner.kind === 'prefix') return inner.operator === '!';
  if (inner.kind !== 'binary') return false;
  return COMPARISONS.has(inner.operator) || inner.operator === '&&' || inner.operator === '||';
}

export function calleeName(call: Call): string | undefined {
  return call.callee.kind === 'name' ? call.callee.name : undefined;
}

export function isLoop(node: Node): node is While | Do | For | MacroLoop {
  const { kind } = node;
  return kind === 'while' || kind === 'do' || kind === 'for' || kind === 'macro-loop';
}

export function endsWithSemicolon(statement: Statement): boolean {
  return !isEmpty(statement) && lastToken(statement).text === ';';
}

/** How tightly the expression's outermost operator binds. */
export function precedenceOf(expression: Node): number {
  switch (expression.kind) {
    case 'binary':
    case 'assignment':
      return infixPrecedence(expression.operator);
    case 'conditional':
      return Precedence.conditional;
    case 'cast':
      return expression.operand.kind === 'list' ? Precedence.postfix : Precedence.unary;
    case 'prefix':
    case 'unevaluated':
      return Precedence.unary;
    case 'postfix':
    case 'call':
    case 'member':
    case 'subscript':
      return Precedence.postfix;
    default:
      return Precedence.primary;
  }
}

/** Innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

/** In source order. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'label':
    case 'empty':
    case 'stray':
      return NONE;
    case 'parenthesised':
      return [node.inner];
    case 'prefix':
    case 'postfix':
    case 'unevaluated':
      return [node.operand];
    case 'binary':
    case 'assignment':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return present(node.condition, node.then, node.otherwise);
    case 'call':
      return [node.callee, ...node.arguments];
    case 'member':
      return [node.object];
    case 'subscript':
      return [node.object, node.index];
    case 'cast':
      return [node.type, node.operand];
    case 'type':
    case 'asm':
      return node.operands;
    case 'list':
      return node.items;
    case 'designated':
      return [...node.indexes, node.value];
    case 'statement-expression':
      return [node.body];
    case 'opaque':
      return node.parts;
    case 'block':
      return node.statements;
    case 'while':
    case 'switch':
      return [node.condition, node.body];
    case 'do':
      return [node.body, node.condition];
    case 'for':
      return present(node.setup, node.condition, node.step, node.body);
    case 'macro-loop':
    case 'function':
      return [node.head, node.body];
    case 'case':
    case 'jump':
      return present(node.value);
    case 'expression':
      return [node.expression];
    case 'declarator':
      return [...node.sizes, ...(node.parameters ?? NONE), ...present(node.initializer)];
    case 'declaration':
      return [...node.operands, ...node.members, ...node.enumerators, ...node.declarators];
  }
}

const NONE: readonly Node[] = [];

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

/**
 * The roots and all below them, each node before its children. `enter` can keep the walk out of a
 * node's children. It does not recurse, since a long chain of operators is a deep tree.
 */
export function descendants(roots: readonly Node[], enter?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (enter && !enter(node)) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index] as Node;
      child.parent = node;
      pending.push(child);
    }
  }
  return found;
}
