import { isTypeof, SIZE_KEYWORDS, STATEMENT_KEYWORDS, TYPEOF_KEYWORDS } from '../keywords.js';
import { infixPrecedence, Precedence, PREFIX_OPERATORS } from '../operators.js';
import type { Expression, List, Node, TypeName, Unevaluated } from '../syntax.js';
import { isWord } from '../token.js';
import {
  readCppMember,
  readCppPrimary,
  readKeywordOperator,
  startsLambda,
} from './cpp-expressions.js';
import type { Input } from './input.js';
import { isTypeName, startsCast } from './lookahead.js';
import { callNode, takeName } from './nodes.js';
import { readBlock, readStatements } from './statements.js';

/** All that is in sight, as one expression; an opaque one if it is not. */
export function readWhole(input: Input): Expression {
  const from = input.position;
  if (from + 1 === input.limit && input.peek().kind === 'identifier') return takeName(input);
  if (isTypeName(input, from, input.limit)) return readType(input);
  const first = readExpression(input);
  if (input.atEnd) return first;
  const parts: Node[] = [first];
  while (!input.atEnd) {
    const { position } = input;
    const { text } = input.peek();
    if (text === ';' || STATEMENT_KEYWORDS.has(text)) {
      for (const statement of readStatements(input)) parts.push(statement);
    } else {
      const part = readExpression(input);
      if (input.position > position) parts.push(part);
      else input.skip();
    }
  }
  return input.node('opaque', from, { parts });
}

/** The longest expression here whose operators bind at least as tightly as `lowest`. */
export function readExpression(input: Input, lowest: number = Precedence.comma): Expression {
  const from = input.position;
  let left = readUnary(input);
  if (input.position === from) return left;
  for (;;) {
    const { kind, text: operator } = input.peek();
    const precedence = kind === 'punctuator' ? infixPrecedence(operator) : 0;
    if (precedence < lowest) return left;
    input.take();
    if (precedence === Precedence.conditional) {
      left = readNestedConditional(input, left);
    } else if (precedence === Precedence.assignment) {
      left = input.node('assignment', from, { operator, left, right: input.nested(readAssigned) });
    } else {
      const right = readExpression(input, precedence + 1);
      left = input.node('binary', from, { operator, left, right });
    }
  }
}

function readAssigned(input: Input): Expression {
  return readExpression(input, Precedence.assignment);
}

/** Apart, since a closure in `readExpression` would cost every call of it an allocation. */
function readNestedConditional(input: Input, condition: Expression): Expression {
  return input.nested(() => readConditional(input, condition));
}

function readConditional(input: Input, condition: Expression): Expression {
  const then = input.peek().text === ':' ? undefined : readExpression(input);
  if (!input.accept(':')) {
    return input.node('opaque', condition.from, { parts: then ? [condition, then] : [condition] });
  }
  // In C++, `a ? b : c = d` assigns to `c`.
  const lowest = input.isCpp ? Precedence.assignment : Precedence.conditional;
  const otherwise = readExpression(input, lowest);
  return input.node('conditional', condition.from, { condition, then, otherwise });
}

export function readUnary(input: Input): Expression {
  const from = input.position;
  const { kind, text } = input.peek();
  if (kind === 'punctuator') {
    if (PREFIX_OPERATORS.has(text)) {
      input.take();
      return input.node('prefix', from, { operator: text, operand: input.nested(readUnary) });
    }
    if (input.opens('(') && startsCast(input)) return readCast(input);
  } else if (kind === 'keyword') {
    if (SIZE_KEYWORDS.has(text) || TYPEOF_KEYWORDS.has(text)) return readUnevaluated(input);
    if (input.accept('__extension__')) return input.nested(readUnary);
  }
  const operation = input.isCpp && readKeywordOperator(input);
  if (operation) return operation;
  const primary = (input.isCpp && readCppPrimary(input)) || readPrimary(input);
  return input.position === from ? primary : readPostfixes(input, primary);
}

function readCast(input: Input): Expression {
  const from = input.position;
  const type = input.inside(readType);
  if (!input.opens('{'))
    return input.node('cast', from, { type, operand: input.nested(readUnary) });
  return readPostfixes(input, input.node('cast', from, { type, operand: readList(input) }));
}

export function readUnevaluated(input: Input): Unevaluated {
  const from = input.position;
  const operator = input.take().text;
  input.accept('...');
  if (!input.opens('(')) {
    return input.node('unevaluated', from, { operator, operand: input.nested(readUnary) });
  }
  let operand: Expression = input.node('parenthesised', from + 1, {
    inner: input.inside(readWhole),
  });
  if (SIZE_KEYWORDS.has(operator)) operand = readPostfixes(input, operand);
  return input.node('unevaluated', from, { operator, operand });
}

export function readType(input: Input): TypeName {
  const from = input.position;
  const operands: Expression[] = [];
  while (!input.atEnd) {
    if (isTypeof(input.peek())) operands.push(readUnevaluated(input));
    else if (input.opens('[')) operands.push(input.inside(readWhole));
    else input.skip();
  }
  return input.node('type', from, { operands });
}

function readPostfixes(input: Input, start: Expression): Expression {
  const { from } = start;
  let object = start;
  for (;;) {
    const { kind, text: operator } = input.peek();
    if (kind !== 'punctuator') return object;
    if (operator === '(' && input.opens('(')) {
      object = callNode(input, object, input.inside(readArguments));
    } else if (operator === '[' && input.opens('[')) {
      object = input.node('subscript', from, { object, index: input.inside(readWhole) });
    } else if (input.isCpp && (operator === '->' || operator === '.')) {
      const member = readCppMember(input);
      if (!member) return object;
      object = input.node('member', from, { object, operator, member });
    } else if (input.isCpp && operator === '...' && input.position + 1 === input.limit) {
      // A pack's expansion stands for any number of what comes before it.
      input.take();
    } else if ((operator === '->' || operator === '.') && isWord(input.peek(1))) {
      input.take();
      object = input.node('member', from, { object, operator, member: input.take() });
    } else if (operator === '++' || operator === '--') {
      input.take();
      object = input.node('postfix', from, { operator, operand: object });
    } else {
      return object;
    }
  }
}

export function readArguments(input: Input): Expression[] {
  return input.separated(readItem);
}

function readPrimary(input: Input): Expression {
  const from = input.position;
  const { kind, text } = input.peek();
  if (kind === 'string' || (kind === 'identifier' && input.peek(1).kind === 'string')) {
    skipJoinedStrings(input);
    return input.node('literal', from, {});
  }
  if (kind === 'identifier') return takeName(input);
  if (kind === 'number' || kind === 'char') {
    input.take();
    return input.node('literal', from, {});
  }
  if (input.opens('{')) return holdsStatements(input) ? readBlockArgument(input) : readList(input);
  if (text !== '(' || !input.opens('(')) return input.node('opaque', from, { parts: [] });
  if (input.opens('{', from + 1) && input.after(from + 1) === input.after(from) - 1) {
    return input.node('statement-expression', from, { body: input.inside(readBlock) });
  }
  return input.node('parenthesised', from, { inner: input.inside(readWhole) });
}

function skipJoinedStrings(input: Input): void {
  while (input.peek().kind === 'string' || input.peek().kind === 'identifier') {
    if (input.take().kind === 'identifier' && input.opens('(')) input.skip();
  }
}

function holdsStatements(input: Input): boolean {
  const close = input.after(input.position) - 1;
  return input.at(close - 1).text === ';' || STATEMENT_KEYWORDS.has(input.peek(1).text);
}

function readBlockArgument(input: Input): Expression {
  const block = readBlock(input);
  return input.node('opaque', block.from, { parts: [block] });
}

export function readList(input: Input): List {
  const from = input.position;
  return input.node('list', from, { items: input.inside(readArguments) });
}

/** An item of an initializer, or a macro's argument, which may be one. */
export function readItem(input: Input): Expression {
  const from = input.position;
  const { text } = input.peek();
  if ((text !== '.' && text !== '[') || (input.isCpp && startsLambda(input)))
    return readWhole(input);
  const equals = input.find('=');
  if (equals === input.limit) return readWhole(input);
  const indexes: Expression[] = [];
  while (input.position < equals) {
    if (input.opens('[')) indexes.push(input.inside(readWhole));
    else input.skip();
  }
  input.take();
  const path = input.tokens.slice(from, equals);
  return input.node('designated', from, { path, indexes, value: readWhole(input) });
}
