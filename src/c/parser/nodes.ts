/**
 * Makes the commonest kinds of node, each up to the parser's position. Made whole, they take half
 * the time and room of those that `Input.node` fills in.
 */
import type {
  Block,
  Declaration,
  Declarator,
  Expression,
  ExpressionStatement,
  If,
  Jump,
  Statement,
} from '../syntax.js';
import type { Token } from '../token.js';
import type { Input } from './input.js';

/** Takes the token here, which must be a name. */
export function takeName(input: Input): Expression {
  const { tokens } = input;
  const from = input.position++;
  const name = (tokens[from] as Token).text;
  return { kind: 'name', tokens, from, to: from + 1, parent: undefined, name };
}

export function literalNode({ tokens, position: to }: Input, from: number): Expression {
  return { kind: 'literal', tokens, from, to, parent: undefined };
}

export function prefixNode(input: Input, from: number, operand: Expression): Expression {
  const { tokens, position: to } = input;
  const operator = (tokens[from] as Token).text;
  return { kind: 'prefix', tokens, from, to, parent: undefined, operator, operand };
}

export function infixNode(
  { tokens, position: to }: Input,
  kind: 'binary' | 'assignment',
  from: number,
  left: Expression,
  operator: string,
  right: Expression,
): Expression {
  return { kind, tokens, from, to, parent: undefined, operator, left, right };
}

export function callNode(input: Input, callee: Expression, list: Expression[]): Expression {
  const { tokens, position: to } = input;
  const { from } = callee;
  return { kind: 'call', tokens, from, to, parent: undefined, callee, arguments: list };
}

export function memberNode(
  { tokens, position: to }: Input,
  object: Expression,
  operator: '.' | '->',
  member: Token,
): Expression {
  const { from } = object;
  return { kind: 'member', tokens, from, to, parent: undefined, object, operator, member };
}

export function statementNode(
  { tokens, position: to }: Input,
  from: number,
  expression: Expression,
): ExpressionStatement {
  return { kind: 'expression', tokens, from, to, parent: undefined, expression };
}

export function blockNode(input: Input, from: number, statements: Statement[]): Block {
  const { tokens, position: to } = input;
  return { kind: 'block', tokens, from, to, parent: undefined, statements };
}

export function ifNode(input: Input, from: number, condition: Expression, then: Statement): If {
  const { tokens, position: to } = input;
  return { kind: 'if', tokens, from, to, parent: undefined, condition, then, otherwise: undefined };
}

export function jumpNode(
  { tokens, position: to }: Input,
  from: number,
  keyword: Jump['keyword'],
  value: Expression | undefined,
): Jump {
  return { kind: 'jump', tokens, from, to, parent: undefined, keyword, value };
}

/** It starts here, and has no parts yet. */
export function blankDeclaration({ tokens, position }: Input): Declaration {
  return {
    kind: 'declaration',
    tokens,
    from: position,
    to: position,
    parent: undefined,
    specifiers: NONE,
    operands: [],
    members: NONE,
    enumerators: NONE,
    declarators: NONE,
  };
}

export function blankDeclarator({ tokens, position }: Input): Declarator {
  return {
    kind: 'declarator',
    tokens,
    from: position,
    to: position,
    parent: undefined,
    name: undefined,
    qualifier: '',
    pointers: 0,
    isReference: false,
    isArray: false,
    parameters: undefined,
    sizes: [],
    initializer: undefined,
  };
}

/** It has no tokens. */
export function nothing(input: Input): Expression {
  return input.node('opaque', input.position, { parts: [] });
}

export const NONE: readonly never[] = [];
