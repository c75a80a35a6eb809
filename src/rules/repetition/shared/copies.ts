/** One copy of repeated code. */
import { isUpperCase } from '../../../c/keywords.js';
import { addTo } from '../../../c/memo.js';
import { localAt, type Variable } from '../../../c/scope.js';
import { contains, type Span } from '../../../c/span.js';
import type { Call, Name, Node } from '../../../c/syntax.js';
import { spanOfTokens, words, type Token } from '../../../c/token.js';
import { firstToken, spanOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { nodesIn, type Fragment } from '../../../proof/extraction/builds.js';
import { calledName } from '../../../semantics/calls.js';
import { suggests } from '../../../semantics/names.js';

export { nodesIn };

/** A few adjacent statements, a function, or a row of a list. */
export type Copy = Fragment & Span;

/** Among this many statements, one assertion is only a precaution. */
const STATEMENTS_PER_ASSERTION = 4;
const OPERATIONS = words('binary assignment conditional prefix postfix member cast');
const UNMOVABLE = words('opaque stray asm label');

export function copyOf(nodes: readonly Node[]): Copy {
  const tokens = nodes.flatMap(tokensOf);
  return { nodes, tokens, ...spanOfTokens(tokens) };
}

export function codeLinesOf({ tokens }: Copy): number {
  return tokens.filter(({ indent }) => indent >= 0).length;
}

export function callsOf(copy: Copy): Call[] {
  return nodesIn(copy).filter((node) => node.kind === 'call');
}

/** The name, literal or member access that ends in the token. */
export function nodeOfToken(copy: Copy, token: Token): Node | undefined {
  return nodesIn(copy).findLast((node) => {
    if (node.kind === 'member') return node.member === token;
    const isLeaf = node.kind === 'name' || node.kind === 'literal';
    return isLeaf && node.to - node.from === 1 && firstToken(node) === token;
  });
}

/** As a macro's parameter it would need parentheses. */
export function isOperand(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'subscript') return parent.object === node;
  return OPERATIONS.has(parent?.kind ?? '');
}

/** The function's variables that the copy uses but does not declare, each with its uses. */
export function outerLocalsOf(unit: Unit, copy: Copy): Map<Variable, Name[]> {
  const locals = new Map<Variable, Name[]>();
  for (const node of nodesIn(copy)) {
    if (node.kind !== 'name') continue;
    const variable = localAt(unit, node, node.name);
    if (!variable || variable.role === 'global') continue;
    if (!contains(copy, spanOf(variable.declarator))) addTo(locals, variable, node);
  }
  return locals;
}

/** Tests spell each case out, so that a failure names its own line. */
export function isTestCase(unit: Unit, copy: Copy): boolean {
  const isCheck = (name: string): boolean =>
    suggests(name, 'assertion') || (isUpperCase(name) && suggests(name, 'expectation'));
  const checks = callsOf(copy).map(calledName).filter(isCheck);
  const statements = copy.tokens.filter(({ text }) => text === ';');
  const isMostlyChecks = checks.length * STATEMENTS_PER_ASSERTION > statements.length;
  return isMostlyChecks || suggests(unit.name, 'test');
}

/** The tree says what the code means, and the code can be moved. */
export function isPlainCode(copy: Copy): boolean {
  return !nodesIn(copy).some(({ kind }) => UNMOVABLE.has(kind));
}

export function isAssignment(node: Node): boolean {
  return node.kind === 'expression' && node.expression.kind === 'assignment';
}
