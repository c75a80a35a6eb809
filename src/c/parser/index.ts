import { STATEMENT_KEYWORDS } from '../keywords.js';
import type { Expression, Node, Statement } from '../syntax.js';
import type { Token } from '../token.js';
import { linked } from '../tree.js';
import { startsLambda } from './cpp-expressions.js';
import { readDeclaration } from './declarations.js';
import { readItem } from './expressions.js';
import { Input, type TypeNames } from './input.js';
import { isTypeName, startsDeclaration } from './lookahead.js';
import { statementNode } from './nodes.js';
import { readStatements } from './statements.js';

export type { TypeNames };

export interface Tree {
  statements: Statement[];
  /** Every node, each before its children. */
  nodes: Node[];
}

/** Reads one item of a file's top level, or a member of the class of that name. */
export function parseTopLevel(
  tokens: readonly Token[],
  typeNames?: TypeNames,
  className = '',
): Tree {
  const input = new Input(tokens, typeNames);
  const isDeclaration = tokens.at(-1)?.text === '}' || !isMacroCall(input, className);
  input.isInBlock = !isDeclaration;
  const first = isDeclaration ? [readDeclaration(input)] : [];
  return treeOf([...first, ...readStatements(input)]);
}

/** Reads one expression, type or initializer item. */
export function parseExpression(tokens: readonly Token[], typeNames?: TypeNames): Expression {
  const expression = readItem(new Input(tokens, typeNames));
  linked([expression]);
  return expression;
}

/** Reads a macro's body. Part of an initializer becomes one `list` with no braces of its own. */
export function parseBody(tokens: readonly Token[], typeNames?: TypeNames): Tree {
  const input = new Input(tokens, typeNames);
  if (!isInitializerPart(input)) return treeOf(readStatements(input));
  const expression = input.node('list', 0, { items: input.separated(readItem) });
  return treeOf([statementNode(input, 0, expression)]);
}

function isInitializerPart(input: Input): boolean {
  const { text } = input.peek();
  if (input.isCpp && (startsLambda(input) || text === 'throw')) return false;
  if (text === '.' || text === '[') return input.find(';') === input.limit;
  if (text === '{') {
    const isStatement = (token: Token): boolean =>
      token.text === ';' || STATEMENT_KEYWORDS.has(token.text);
    return !input.tokens.some(isStatement);
  }
  if (input.find(',') === input.limit || input.find(';') < input.limit) return false;
  const isStatement = STATEMENT_KEYWORDS.has(text) || isTypeName(input, 0, input.limit);
  return !isStatement && !startsDeclaration(input);
}

function isMacroCall(input: Input, className: string): boolean {
  const { kind, text } = input.peek();
  return (
    kind === 'identifier' &&
    text !== className &&
    input.opens('(', 1) &&
    input.limit <= input.after(1) + 1
  );
}

function treeOf(statements: Statement[]): Tree {
  return { statements, nodes: linked(statements) };
}
