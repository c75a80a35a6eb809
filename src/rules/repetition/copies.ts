/** One copy of repeated code, and what the extractions ask about it. */
import { addTo, memo } from '../../c/memo.js';
import { localAt, type Variable } from '../../c/scope.js';
import { contains, type Span } from '../../c/span.js';
import type { Call, Name, Node } from '../../c/syntax.js';
import { spanOfTokens, words, type Token } from '../../c/token.js';
import {
  ancestorsOf,
  calleeName,
  descendants,
  firstToken,
  isLoop,
  spanOf,
  tokensOf,
} from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { wordTextsOf } from '../../semantics/words.js';
import type { Stem, Use } from './template.js';

/** Sibling nodes, as written or expanded. */
export interface Code {
  nodes: readonly Node[];
  tokens: readonly Token[];
}

/** A few statements, a function, or a row of a list. */
export type Copy = Code & Span;

/** The nodes are adjacent. */
export function copyOf(nodes: readonly Node[]): Copy {
  const [first] = nodes;
  const isOneTree = first && nodes.every(({ tokens }) => tokens === first.tokens);
  const tokens = isOneTree
    ? first.tokens.slice(first.from, nodes.at(-1)?.to)
    : nodes.flatMap(tokensOf);
  return { nodes, tokens, ...spanOfTokens(tokens) };
}

const ASSERTION =
  /[Aa]ssert|ASSERT|[Ee]xpect|EXPECT|(^|_)(CHECK|TEST|VERIFY|REQUIRE|(BUG|WARN)_ON|ok)(_|$)/;
/** Among this many statements, one assertion is only a precaution. */
const STATEMENTS_PER_ASSERTION = 4;

export const nodesIn = memo((copy: Code): readonly Node[] => descendants(copy.nodes));

export function codeLinesOf({ tokens }: Copy): number {
  return tokens.filter(({ indent }) => indent >= 0).length;
}

export function callsOf(copy: Code): Call[] {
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

const OPERATIONS = words('binary assignment conditional prefix postfix member cast');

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
export function isTestCode(unit: Unit, copy: Copy): boolean {
  if (wordTextsOf(unit.name).some((word) => /^(self|unit)?tests?$/.test(word))) return true;
  const assertions = callsOf(copy).filter((call) => ASSERTION.test(calleeName(call) ?? ''));
  const statements = copy.tokens.filter(({ text }) => text === ';');
  return assertions.length * STATEMENTS_PER_ASSERTION > statements.length;
}

/** The tree says what the code means, and the code can be moved. */
export function isPlainCode(copy: Code): boolean {
  return nodesIn(copy).every(
    ({ kind }) => kind !== 'opaque' && kind !== 'stray' && kind !== 'asm' && kind !== 'label',
  );
}

export function isPlainAssignment(copy: Copy): boolean {
  const assigns = (node: Node): boolean =>
    node.kind === 'expression' && node.expression.kind === 'assignment';
  return copy.nodes.every(assigns) && callsOf(copy).length === 0;
}

/** Plain arithmetic inside a loop was written out for speed. */
export function isUnrolled(copy: Copy): boolean {
  const isArithmetic = nodesIn(copy).every(({ kind }) => kind !== 'call' && kind !== 'case');
  return isArithmetic && copy.nodes.some((node) => ancestorsOf(node).some(isLoop));
}

/** What stands before the name of a function. */
export function specifiersOf({ statements: [definition] }: Unit): readonly Token[] {
  return definition?.kind === 'function' ? definition.head.specifiers : [];
}

/** `free(a); free(b);` is two copies, not one: in one, the statements share what varies. */
export function isCohesive({ nodes }: Copy, stems: readonly Stem[]): boolean {
  const nodesWith = (uses: readonly Use[]): number =>
    nodes.filter((node) => uses.some(({ token }) => contains(spanOf(node), token))).length;
  const hasFixedStatement = nodesWith(stems.flatMap(({ uses }) => uses)) < nodes.length;
  return hasFixedStatement || stems.some(({ uses }) => nodesWith(uses) > 1);
}

/** Translators' tools look for the whole string inside the call that marks it. */
export function isTranslated(copy: Copy, token: Token): boolean {
  const call = token.kind === 'string' ? nodeOfToken(copy, token)?.parent : undefined;
  return call?.kind === 'call' && /^[A-Z]?_$|gettext(_noop)?$/.test(calleeName(call) ?? '');
}
