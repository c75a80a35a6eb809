/** The expressions that C++ adds to C's. */
import { CAST_KEYWORDS, isKeyword, isSpecifier, TYPE_KEYWORDS } from '../keywords.js';
import { KEYWORD_CALLS, Precedence } from '../operators.js';
import type { Expression, Lambda } from '../syntax.js';
import { isWord, spell, type Token } from '../token.js';
import { endOfName, isFunctionalCast, lastWordOfName, startsName } from './cpp-names.js';
import { readParameters } from './declarators.js';
import {
  readArguments,
  readExpression,
  readList,
  readType,
  readUnary,
  readUnevaluated,
  readWhole,
} from './expressions.js';
import type { Input } from './input.js';
import { blankDeclaration, blankDeclarator, callNode, NONE, nothing, takeName } from './nodes.js';
import { readBlock } from './statements.js';

/** `new`, `delete`, `throw` and their like, each as a call of its keyword. */
export function readKeywordOperator(input: Input): Expression | undefined {
  const isGlobal = input.peek().text === '::';
  const { kind, text } = input.peek(Number(isGlobal));
  if (kind !== 'keyword' || !KEYWORD_CALLS.has(text)) return undefined;
  if (isGlobal) input.take();
  const callee = takeName(input);
  if (text === 'new') return callNode(input, callee, readCreation(input));
  if (text === 'delete' && input.peek(1).text === ']') input.skip();
  const isLoose = text === 'throw' || text === 'co_yield';
  const operand = input.nested(() =>
    isLoose ? readExpression(input, Precedence.assignment) : readUnary(input),
  );
  return callNode(input, callee, operand.to > operand.from ? [operand] : []);
}

/** What follows `new`: where to put it, its type, and the constructor's arguments. */
function readCreation(input: Input): Expression[] {
  const placement = input.opens('(') ? input.inside(readArguments) : [];
  let end = input.position;
  for (;;) {
    if (startsName(input, end) || isKeyword(input.at(end), 'decltype')) end = endOfName(input, end);
    else if (isSpecifier(input.at(end)) || input.opens('[', end)) end = input.after(end);
    else if (input.at(end).text === '*') end++;
    else break;
  }
  const type = input.until(end, readType);
  const isConstructed = input.opens('(') || input.opens('{');
  return [...placement, type, ...(isConstructed ? input.inside(readArguments) : [])];
}

export function readCppPrimary(input: Input): Expression | undefined {
  const from = input.position;
  const { kind, text } = input.peek();
  // In the fold `(f(xs), ...)` it stands for the other operands.
  if (text === '...') return takeName(input);
  if (text === '[') return startsLambda(input) ? readLambda(input) : undefined;
  if (kind === 'keyword' && text !== 'operator') return readKeywordPrimary(input);
  if (!startsName(input, from)) return undefined;
  if (text === 'requires' && input.opens('{', input.find('{'))) {
    input.position = input.after(input.find('{'));
    return input.node('literal', from, {});
  }
  const end = endOfName(input, from);
  if (isBracedValue(input, end)) return readFunctionalCast(input, end);
  return end > from + 1 ? takeNameUpTo(input, end) : undefined;
}

function takeNameUpTo(input: Input, end: number): Expression {
  const from = input.position;
  const name = spell(input.tokens.slice(from, end))
    .replace(/ ?:: ?/g, '::')
    .replace(/^::/, '');
  input.position = end;
  return input.node('name', from, { name });
}

/** The braces of `T{a, b}`, as against the block after a macro such as `FOREVER`. */
function isBracedValue(input: Input, open: number): boolean {
  if (!input.opens('{', open)) return false;
  const close = input.after(open) - 1;
  const last = input.at(close - 1).text;
  const goesOn = close + 1 === input.limit || input.at(close + 1).kind === 'punctuator';
  return goesOn && last !== ';' && (last !== '}' || input.at(close + 1).text !== '}');
}

function readKeywordPrimary(input: Input): Expression | undefined {
  const from = input.position;
  const { text } = input.peek();
  if (text === 'typeid' || text === 'noexcept') return readUnevaluated(input);
  if (CAST_KEYWORDS.has(text) && input.opens('<', from + 1)) {
    input.take();
    const type = input.inside(readType);
    return input.node('cast', from, { type, operand: readCastOperand(input) });
  }
  if (!isFunctionalCast(input, from)) return undefined;
  const name = text === 'typename' ? from + 1 : from;
  const end = TYPE_KEYWORDS.has(text) ? from + 1 : endOfName(input, name);
  const isCast = input.opens('(', end) || input.opens('{', end);
  return isCast ? readFunctionalCast(input, end) : takeNameUpTo(input, end);
}

function readFunctionalCast(input: Input, endOfType: number): Expression {
  const from = input.position;
  const type = input.until(endOfType, readType);
  return input.node('cast', from, { type, operand: readCastOperand(input) });
}

function readCastOperand(input: Input): Expression {
  const from = input.position;
  if (input.opens('{')) return readList(input);
  if (!input.opens('(')) return nothing(input);
  return input.node('parenthesised', from, { inner: input.inside(readWhole) });
}

/** Moves past the `.` or `->` here and the name after it, and gives that name's last word. */
export function readCppMember(input: Input): Token | undefined {
  const name = input.position + 1;
  if (!isWord(input.at(name)) && !/^(~|::)$/.test(input.at(name).text)) return undefined;
  input.position = endOfName(input, name);
  return input.at(lastWordOfName(input, name));
}

/** The `(a, b)` or `{a, b}` after the name of a new object. */
export function readConstruction(input: Input): Expression {
  if (input.opens('{')) return readList(input);
  return callNode(input, nothing(input), input.inside(readArguments));
}

/** A constructor's `member(a)` or `Base{a}`. */
export function readInitializer(input: Input): Expression {
  const end = endOfName(input, input.position);
  if (!input.opens('{', end)) return readWhole(input);
  return callNode(input, takeNameUpTo(input, end), input.inside(readArguments));
}

export function startsLambda(input: Input): boolean {
  if (!input.opens('[')) return false;
  const next = input.at(input.after(input.position));
  const mayFollow = /^([({<]|->|mutable|noexcept)$/.test(next.text);
  return mayFollow && input.opens('{', input.find('{'));
}

function readLambda(input: Input): Lambda {
  const from = input.position;
  const captures = input.inside(() => input.separated(readCapture)).flat();
  const body = input.find('{');
  const head = blankDeclaration(input);
  const declarator = blankDeclarator(input);
  const open = input.find('(');
  input.position = Math.min(open, body);
  const parameters = open < body && input.opens('(') ? readParameters(input) : [];
  input.position = head.to = declarator.to = body;
  declarator.parameters = parameters;
  head.declarators = [declarator];
  const parts = { head, name: undefined, parameters, initializers: NONE, body: readBlock(input) };
  const definition = input.node('function', head.from, parts);
  return input.node('lambda', from, { captures, definition });
}

/** `x`, `&x`, or the value of `x = value`. A lone `&` or `=` names nothing. */
function readCapture(input: Input): Expression[] {
  if (input.limit === input.position + 1 && !isWord(input.peek())) return [];
  const equals = input.find('=');
  if (equals < input.limit) input.position = equals + 1;
  return [readWhole(input)];
}
