/** Reading and walking syntax trees. */
import { COMPARISONS, infixPrecedence, KEYWORD_CALLS, Precedence } from './operators.js';
import type { Span } from './span.js';
import type { Call, Do, Expression, For, MacroLoop, Node, Statement, While } from './syntax.js';
import { identityOf, spell, tokenAt, tokenKey, type Token } from './token.js';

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

/** The parser passed over it. */
export function isUnread(node: Node): boolean {
  return node.kind === 'stray' || (node.kind === 'opaque' && !isEmpty(node));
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
    const identity = identityOf(tokenAt(a.tokens, a.from + offset));
    if (identity !== identityOf(tokenAt(b.tokens, b.from + offset))) return false;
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

/** `new T`, `delete p` or `throw e`, whose arguments stand in no parentheses. */
export function isKeywordCall({ callee }: Call): boolean {
  const { kind, text } = firstToken(callee);
  return callee.kind === 'name' && kind === 'keyword' && KEYWORD_CALLS.has(text);
}

export function isLoop(node: Node): node is While | Do | For | MacroLoop {
  const { kind } = node;
  return kind === 'while' || kind === 'do' || kind === 'for' || kind === 'macro-loop';
}

export function isBraceless(node: Node | undefined): boolean {
  return node?.kind === 'block' && firstToken(node).text !== '{';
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
      return expression.operand.kind !== 'list' && firstToken(expression).text === '('
        ? Precedence.unary
        : Precedence.postfix;
    case 'call':
      if (!isKeywordCall(expression)) return Precedence.postfix;
      return calleeName(expression) === 'throw' ? Precedence.assignment : Precedence.unary;
    case 'prefix':
    case 'unevaluated':
      return Precedence.unary;
    case 'postfix':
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
  const children: Node[] = [];
  stackChildren(children, node);
  return children.reverse();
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
    if (!enter || enter(node)) stackChildren(pending, node);
  }
  return found;
}

/** The same for a tree that is fresh from the parser, whose nodes it gives their parents. */
export function linked(roots: readonly Node[]): Node[] {
  const found: Node[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    const firstChild = pending.length;
    stackChildren(pending, node);
    for (let at = firstChild; at < pending.length; at++) (pending[at] as Node).parent = node;
  }
  return found;
}

/** The last first, so that they come off the stack in source order. */
function stackChildren(stack: Node[], node: Node): unknown {
  switch (node.kind) {
    case 'name':
    case 'literal':
      return;
    case 'call':
      return stackAll(stack, node.arguments).push(node.callee);
    case 'binary':
    case 'assignment':
      return stack.push(node.right, node.left);
    case 'member':
      return stack.push(node.object);
    case 'expression':
      return stack.push(node.expression);
    case 'declarator':
      if (node.initializer) stack.push(node.initializer);
      if (node.parameters) stackAll(stack, node.parameters);
      return stackAll(stack, node.sizes);
    case 'declaration':
      stackAll(stackAll(stack, node.declarators), node.enumerators);
      return stackAll(stackAll(stack, node.members), node.operands);
    case 'prefix':
    case 'postfix':
    case 'unevaluated':
      return stack.push(node.operand);
    case 'conditional':
    case 'if':
      return stackAll(stack, [node.condition, node.then, node.otherwise]);
    case 'block':
      return stackAll(stack, node.statements);
    case 'case':
    case 'jump':
      return node.value && stack.push(node.value);
    case 'parenthesised':
      return stack.push(node.inner);
    case 'subscript':
      return stack.push(node.index, node.object);
    case 'cast':
      return stack.push(node.operand, node.type);
    case 'type':
    case 'asm':
      return stackAll(stack, node.operands);
    case 'list':
      return stackAll(stack, node.items);
    case 'designated':
      stack.push(node.value);
      return stackAll(stack, node.indexes);
    case 'statement-expression':
      return stack.push(node.body);
    case 'opaque':
      return stackAll(stack, node.parts);
    case 'while':
    case 'switch':
      return stack.push(node.body, node.condition);
    case 'do':
      return stack.push(node.condition, node.body);
    case 'for':
      return stackAll(stack, [node.setup, node.condition, node.step, node.body]);
    case 'macro-loop':
      return stack.push(node.body, node.head);
    case 'function':
      return stackAll(stack, [node.head, ...node.initializers, node.body]);
    case 'lambda':
      return stackAll(stack, [...node.captures, node.definition]);
    case 'try':
      return stackAll(stack, [node.body, ...node.handlers]);
    case 'catch':
      return stackAll(stack, [node.parameter, node.body]);
    case 'label':
    case 'empty':
    case 'stray':
      return;
  }
}

function stackAll(stack: Node[], nodes: readonly (Node | undefined)[]): Node[] {
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    if (node) stack.push(node);
  }
  return stack;
}
