/** Macros as patterns that code can be matched against. */
import type { Define } from '../../../c/define.js';
import type { CFile } from '../../../c/file.js';
import { addTo, memo } from '../../../c/memo.js';
import { parseBody } from '../../../c/parser/index.js';
import type { Expression, For, Node } from '../../../c/syntax.js';
import { tokenAt, type Token } from '../../../c/token.js';
import {
  childrenOf,
  firstToken,
  keyOf,
  textOf,
  tokensOf,
  withoutParentheses,
} from '../../../c/tree.js';
import { calledName } from '../../../semantics/calls.js';
import { suggests } from '../../../semantics/names.js';

export interface Pattern {
  define: Define;
  root: Node;
  /** A name that any code which spells it out has too. */
  landmark?: string;
  /** It is an element count that does not compile for a pointer. */
  needsArray?: boolean;
}

export const ELEMENT_COUNT = '(sizeof/sizeof)';

const DEEPEST = 6;
const LONGEST_DEFINITION = 400;
/** A function-like macro that starts with `(` or `for`, and has no `#`, block or string. */
const MAY_BE_PATTERN = /^#\s*define\s+\w+\(\w[\w\s,]*\)[\s\\]*(?:\(|for\b)[^#{"]*$/;

/**
 * The operators at the top of an expression, as a key under which a macro and code that spells it
 * out both fall. Undefined if there is only one, as then a macro is no improvement.
 */
export function outlineOf(node: Node): string | undefined {
  if (node.kind === 'for') {
    const step = node.step && withoutParentheses(node.step);

    const advance = step?.kind === 'assignment' ? withoutParentheses(step.right) : step;
    return `for ${advance?.kind}`;
  }
  if (node.kind !== 'binary' && node.kind !== 'conditional') return undefined;
  if (node.kind === 'binary' && !isCompound(node.left) && !isCompound(node.right)) return undefined;
  const outline = operatorsOf(node, DEEPEST);
  // Each operator opens a parenthesis, and the outline starts with the first.
  return outline === ELEMENT_COUNT || outline.includes('(', 1) ? outline : undefined;
}

function isCompound(operand: Expression): boolean {
  const { kind } = withoutParentheses(operand);
  return kind === 'binary' || kind === 'conditional' || kind === 'unevaluated' || kind === 'prefix';
}

function operatorsOf(expression: Expression | undefined, depth: number): string {
  const node = expression && withoutParentheses(expression);
  if (!node || depth === 0) return '';
  const below = depth - 1;
  switch (node.kind) {
    case 'binary':
      return `(${operatorsOf(node.left, below)}${node.operator}${operatorsOf(node.right, below)})`;
    case 'conditional': {
      const parts = [node.condition, node.then, node.otherwise];
      const [test, then, otherwise] = parts.map((part) => operatorsOf(part, below));
      return `(${test}?${then}:${otherwise})`;
    }
    case 'prefix':
      return node.operator === '~' ? `~${operatorsOf(node.operand, below)}` : '';
    default:
      return node.kind === 'unevaluated' ? 'sizeof' : '';
  }
}

/** A file's macros that are worth calling, by outline. Headers are shared, so this is done once. */
export const patternsIn = memo((file: CFile): ReadonlyMap<string, Pattern[]> => {
  const patterns = new Map<string, Pattern[]>();
  for (const directive of file.directives) {
    const { name, start, end, branch } = directive;
    if (name !== 'define' || branch?.dead || end - start > LONGEST_DEFINITION) continue;
    if (!MAY_BE_PATTERN.test(file.slice(directive))) continue;
    const pattern = patternOf(file.defineOf(directive));
    const outline = pattern && outlineOf(pattern.root);
    if (outline) addTo(patterns, outline, pattern);
  }
  return patterns;
});

/** From `for` to its `)`. */
export function headOf(loop: For): Token[] {
  return loop.tokens.slice(loop.from, loop.body.from);
}

/** The loop head or the parenthesised expression that the tokens are. */
function rootOf(tokens: readonly Token[]): Expression | For | undefined {
  const [statement, more] = parseBody(tokens).statements;
  if (!statement || more || tokens.at(-1)?.text !== ')') return undefined;
  if (statement.kind === 'for') return statement.body.kind === 'empty' ? statement : undefined;
  const isEnclosed =
    statement.kind === 'expression' && statement.expression.kind === 'parenthesised';
  return isEnclosed ? withoutParentheses(statement.expression) : undefined;
}

/** The macro as far as the pattern goes. */
export function definitionOf({ define, root }: Pattern): string {
  const body = root.kind === 'for' ? textOf(root) : `(${textOf(root)})`;
  return `#define ${define.name}(${define.parameters?.join(', ')}) ${body}`;
}

/** The pattern with each argument in its place, in parentheses. */
export function spelledWith({ define, root }: Pattern, values: readonly string[]): string {
  const parts = tokensOf(root).map((token) => {
    const value = values[define.parameterIndex(token)];
    return value === undefined ? token.text : `(${value})`;
  });
  return `(${parts.join(' ')})`;
}

function patternOf(define: Define): Pattern | undefined {
  const { body, parameters = [] } = define;
  const whole = rootOf(body);
  if (!whole) return undefined;
  if (whole.kind === 'for') return loopPattern(define, whole);
  const root = withoutTypeCheck(whole);
  const tokens = body.slice(root.from, root.to);
  const uses = tokens.filter((token) => define.parameterIndex(token) >= 0);
  const names = tokens.filter((token) => token.kind === 'identifier' && !uses.includes(token));
  // Bare arithmetic can match by chance, and mean something else: `(a) * 4 + 1`.
  const isArbitrary = tokens.some(({ kind, text }) => kind === 'number' && !/^[01]\D*$/.test(text));
  const isFormula = names.length === 0 && !isArbitrary && uses.length > parameters.length;
  if (!isFormula && names.length < 2) return undefined;
  return { define, root, landmark: names.at(-1)?.text, needsArray: root !== whole };
}

/** A loop that only counts is any loop. One that walks a structure names a member or a function. */
function loopPattern(define: Define, root: Node): Pattern | undefined {
  const name = define.body.findLast(
    (token) => token.kind === 'identifier' && define.parameterIndex(token) < 0,
  );
  return name && { define, root, landmark: name.text };
}

/** An element count may add a zero that fails to compile for a pointer: `… + must_be_array(a)`. */
function withoutTypeCheck(root: Expression): Expression {
  if (root.kind !== 'binary' || root.operator !== '+' || root.right.kind !== 'call') return root;
  const count = withoutParentheses(root.left);
  const isCheck =
    outlineOf(count) === ELEMENT_COUNT && suggests(calledName(root.right), 'arrayCheck');
  return isCheck ? count : root;
}

/** What each parameter must be for the macro to give the node, parentheses aside. */
export function argumentsFor({ define, root }: Pattern, node: Node): string[] | undefined {
  const bound = new Map<string, { key: string; text: string }>();
  const bind = (parameter: string, key: string, text: string): boolean => {
    if (!bound.has(parameter)) bound.set(parameter, { key, text });
    return bound.get(parameter)?.key === key;
  };

  const matches = (patternNode: Node, codeNode: Node): boolean => {
    const pattern = bare(patternNode);
    const code = bare(codeNode);
    if (pattern.kind === 'name' && define.parameterIndex(firstToken(pattern)) >= 0) {
      return bind(pattern.name, keyOf(code), textOf(code));
    }
    if (pattern.kind === 'empty' && pattern.parent === root) return true;
    const elements = [pattern, code].map(firstElementOf);
    if (elements[0] && elements[1]) return matches(elements[0], elements[1]);
    const [wanted, found] = [ownTokensOf(pattern), ownTokensOf(code)];
    const [parts, given] = [childrenOf(pattern), childrenOf(code)];
    if (pattern.kind !== code.kind || wanted.length !== found.length) return false;
    const sameToken = (text: string, index: number): boolean => {
      const other = found[index] ?? '';
      return define.parameters?.includes(text) ? bind(text, other, other) : text === other;
    };
    return (
      wanted.every(sameToken) &&
      parts.length === given.length &&
      parts.every((part, index) => matches(part, given[index] as Node))
    );
  };

  if (!matches(root, node)) return undefined;
  const values = define.parameters?.map((parameter) => bound.get(parameter)?.text);
  return values?.every((value) => value !== undefined) ? values : undefined;
}

function bare(node: Node): Node {
  return node.kind === 'parenthesised' ? withoutParentheses(node) : node;
}

/** The `a` of `*a` and of `a[0]`, which are one thing. */
function firstElementOf(node: Node): Node | undefined {
  if (node.kind === 'prefix' && node.operator === '*') return node.operand;
  return node.kind === 'subscript' && keyOf(node.index) === '0' ? node.object : undefined;
}

/** The tokens of a node that are in none of its children. */
function ownTokensOf(node: Node): string[] {
  const texts: string[] = [];
  let index = node.from;
  for (const { from, to } of [...childrenOf(node), { from: node.to, to: node.to }]) {
    for (; index < from; index++) texts.push(tokenAt(node.tokens, index).text);
    index = Math.max(index, to);
  }
  return texts;
}
