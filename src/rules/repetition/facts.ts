/** What the extractions need to know about the code of one copy. */
import { isMutation, targetOf } from '../../c/effects.js';
import { localAt, type Variable } from '../../c/scope.js';
import type { Call, Name, Node } from '../../c/syntax.js';
import { words, type Token } from '../../c/token.js';
import {
  ancestorsOf,
  calleeName,
  descendants,
  firstToken,
  isLoop,
  spanOf,
  withParentheses,
} from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { addTo, memo } from '../../c/memo.js';
import { contains } from '../../c/span.js';
import { wordsOf } from './names.js';
import type { Copy } from './runs.js';
import type { Stem, Use } from './template.js';

const ASSERTION =
  /[Aa]ssert|ASSERT|[Ee]xpect|EXPECT|(^|_)(CHECK|TEST|VERIFY|REQUIRE|(BUG|WARN)_ON|ok)(_|$)/;
/** Among this many statements, one assertion is only a precaution. */
const STATEMENTS_PER_ASSERTION = 4;

export const nodesIn = memo((copy: Copy): readonly Node[] => descendants(copy.nodes));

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

export function isCallee(node: Node): boolean {
  return node.parent?.kind === 'call' && node.parent.callee === node;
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
  if (wordsOf(unit.name).some((word) => /^(self|unit)?tests?$/.test(word))) return true;
  const assertions = callsOf(copy).filter((call) => ASSERTION.test(calleeName(call) ?? ''));
  const statements = copy.tokens.filter(({ text }) => text === ';');
  return assertions.length * STATEMENTS_PER_ASSERTION > statements.length;
}

/** The tree says what the code means, and the code can be moved. */
export function isPlainCode(copy: Copy): boolean {
  return nodesIn(copy).every(
    ({ kind }) => kind !== 'opaque' && kind !== 'stray' && kind !== 'asm' && kind !== 'label',
  );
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

/** It is assigned to, or its address is taken. */
export function isWritten(place: Node): boolean {
  const outer = withParentheses(place);
  const { parent } = outer;
  if (parent?.kind === 'prefix' && parent.operator === '&') return true;
  return parent !== undefined && isMutation(parent) && targetOf(parent) === outer;
}

/** `free(a); free(b);` is two copies, not one: in one, the statements share what varies. */
export function hangsTogether({ nodes }: Copy, stems: readonly Stem[]): boolean {
  const nodesWith = (uses: readonly Use[]): number =>
    nodes.filter((node) => uses.some(({ token }) => contains(spanOf(node), token))).length;
  const hasFixedStatement = nodesWith(stems.flatMap(({ uses }) => uses)) < nodes.length;
  return hasFixedStatement || stems.some(({ uses }) => nodesWith(uses) > 1);
}

/** A compiler or SIMD intrinsic, which may want its numbers as constants. */
export function isIntrinsic(name: string): boolean {
  return /^_\w|^vec_|^v\w+_[supf](8|16|32|64)$/.test(name);
}

const CONSTANT_CONTEXTS = words(`
  asm __asm __asm__ case static extern struct _Static_assert static_assert __builtin_choose_expr
  __builtin_constant_p`);

/** In a macro's expansion, the word is a sign that an argument must be known at compile time. */
export function mayNeedConstant(word: string): boolean {
  return CONSTANT_CONTEXTS.has(word);
}
