/** Nodes that several parts of the parser make, each up to the parser's position. */
import type {
  Block,
  Declaration,
  Declarator,
  Expression,
  ExpressionStatement,
  Statement,
} from '../syntax.js';
import type { Input } from './input.js';

export const NONE: readonly never[] = [];

/** Takes the token here, which must be a name. */
export function takeName(input: Input): Expression {
  const from = input.position;
  return input.node('name', from, { name: input.take().text });
}

export function callNode(input: Input, callee: Expression, list: Expression[]): Expression {
  return input.node('call', callee.from, { callee, arguments: list });
}

export function statementNode(
  input: Input,
  from: number,
  expression: Expression,
): ExpressionStatement {
  return input.node('expression', from, { expression });
}

export function blockNode(input: Input, from: number, statements: Statement[]): Block {
  return input.node('block', from, { statements });
}

/** It starts here, and has no parts yet. */
export function blankDeclaration(input: Input): Declaration {
  return input.node('declaration', input.position, {
    specifiers: NONE,
    operands: [],
    members: NONE,
    enumerators: NONE,
    declarators: NONE,
  });
}

export function blankDeclarator(input: Input): Declarator {
  return input.node('declarator', input.position, {
    name: undefined,
    qualifier: '',
    pointers: 0,
    isReference: false,
    isArray: false,
    parameters: undefined,
    sizes: [],
    initializer: undefined,
  });
}

/** It has no tokens. */
export function nothing(input: Input): Expression {
  return input.node('opaque', input.position, { parts: [] });
}
