/**
 * C's grammar depends on which names are types and macros. With no build these are not all known,
 * so this file decides from the tokens around a name, from the typedefs in view, and from layout.
 */
import {
  isKeyword,
  isSpecifier,
  isUpperCase,
  looksLikeLoopName,
  looksLikeTypeName,
  QUALIFIERS,
  SIZE_KEYWORDS,
  TYPE_KEYWORDS,
} from '../keywords.js';
import { memo } from '../memo.js';
import { isWord, tokenAt, words, type Token } from '../token.js';
import { endOfName, isFunctionalCast, isMemberDeclaration, startsName } from './cpp-names.js';
import type { Input } from './input.js';

const AFTER_DECLARED_NAME = words('= ; , [');
const STANDARD_TYPE = /^(u?int\w+|s?size|ptrdiff|off|time)_t$/;
const CPP_OPERAND = /^new$|_cast$/;

/** By a typedef or by convention, unless a variable here has taken the name. */
function namesType(input: Input, { text }: Token): boolean {
  const isType = looksLikeTypeName(text) || (input.isTypedef?.(text) ?? false);
  return isType && !variableNames(input).has(text);
}

/** `(next)(reader)` is a call, and `(max_t) - 1` a difference, if the name is declared so. */
function namesValue(input: Input, { text }: Token): boolean {
  if (STANDARD_TYPE.test(text) || input.isTypedef?.(text)) return false;
  return variableNames(input).has(text) || (input.isTypedef?.isValue?.(text) ?? false);
}

/** The `b` of `a b;`, `a *b)` and their like, which cannot be a type. */
const variableNames = memo(({ tokens }: Input): ReadonlySet<string> => {
  const isVariable = (token: Token, index: number): boolean => {
    const before = tokenAt(tokens, index - 1);
    const followsType =
      before.text === '*' || before.kind === 'identifier' || TYPE_KEYWORDS.has(before.text);
    const next = tokenAt(tokens, index + 1).text;
    const isLast = AFTER_DECLARED_NAME.has(next) || (next === ')' && !isUpperCase(before.text));
    return token.kind === 'identifier' && followsType && (isLast || before.text === '*');
  };
  const hasTypedef = tokens.some(({ text }) => text === 'typedef');
  return new Set(hasTypedef ? [] : tokens.filter(isVariable).map(({ text }) => text));
});

/** Whether the tokens from `from` up to `to` can only be a type. */
export function isTypeName(input: Input, from: number, to: number): boolean {
  if (isSpecifier(input.at(from))) return !input.isCpp || !isFunctionalCast(input, from);
  if (!startsName(input, from) || to - from < 2) return false;
  let index = endOfName(input, from);
  if (isSpecifier(input.at(index)) || isFunctionPointer(input, index)) return true;
  if (input.at(index).text === '[' && input.at(index + 1).text === ']') return true;
  if (input.opens('(', index)) index = input.after(index);
  while (index < to && isWord(input.at(index))) index++;
  return index < to && isIndirection(input, index) && pastIndirections(input, index) === to;
}

/** A `*`, or in C++ a `&`. */
export function isIndirection(input: Input, index: number): boolean {
  const { text } = input.at(index);
  return text === '*' || (input.isCpp && (text === '&' || text === '&&'));
}

function pastIndirections(input: Input, from: number): number {
  let index = from;
  while (isIndirection(input, index) || QUALIFIERS.has(input.at(index).text)) index++;
  return index;
}

/** Whether the `(` here opens a cast or a compound literal. */
export function startsCast(input: Input): boolean {
  const from = input.position + 1;
  const to = input.after(input.position) - 1;
  if (isTypeName(input, from, to)) return true;
  const name = input.at(from);
  if (!startsName(input, from)) return false;
  const next = input.at(to + 1);
  const operandFollows = startsOperand(next) || next.text === '{';
  if (to > endOfName(input, from)) {
    const onlyWords = input.at(from + 1).kind === 'identifier' && to - from <= 3;
    const isMacroCall = input.opens('(', from + 1) && input.after(from + 1) === to;
    if (input.opens('[', from + 1) && next.text === '{') return true;
    if (onlyWords) return isWord(input.at(to - 1)) && (operandFollows || next.text === '(');
    return isMacroCall && operandFollows && next.indent < 0;
  }
  if (operandFollows) return true;
  if (next.text === '(') return holdsOneExpression(input, to + 1) && !namesValue(input, name);
  if (next.text === '++' || next.text === '--') return startsOperand(input.at(to + 2));
  return /^[-+*&]$/.test(next.text) && namesType(input, name) && !namesValue(input, name);
}

function startsOperand({ kind, text }: Token): boolean {
  if (kind === 'punctuator') return text === '~' || text === '!' || text === '::';
  return kind === 'keyword' ? SIZE_KEYWORDS.has(text) || CPP_OPERAND.test(text) : kind !== 'other';
}

function holdsOneExpression(input: Input, open: number): boolean {
  const close = input.after(open) - 1;
  for (let index = open + 1; index < close; index = input.after(index)) {
    if (input.at(index).text === ',') return false;
  }
  return close > open + 1;
}

/** `(*name)(…)` or `(*name)[…]`, at `index`. */
function isFunctionPointer(input: Input, index: number): boolean {
  if (!input.opens('(', index) || input.at(index + 1).text !== '*') return false;
  const next = input.after(index);
  return next - index <= 4 && input.at(next).text === '(';
}

export function startsDeclaration(input: Input): boolean {
  const first = input.peek();
  if (input.isCpp && isMemberDeclaration(input)) return true;
  if (input.isCpp && /^(emit|Q_EMIT)$/.test(first.text)) return false;
  if (!startsName(input, input.position)) {
    return isSpecifier(first) && !(input.isCpp && isFunctionalCast(input, input.position));
  }
  let index = endOfName(input, input.position);
  // A name of several tokens is no macro's, so a name after it is being declared.
  const isCompound = index > input.position + 1;
  if (isCompound && isWord(input.at(index))) return true;
  if (isFunctionPointer(input, index)) return true;
  const isCall = input.opens('(', index);
  if (isCall) {
    if (looksLikeLoopName(first.text)) return false;
    index = input.after(index);
  }
  const next = input.at(index);
  if (next.indent >= 0) {
    return !isCall && (definesFunction(input, index) || (isWord(next) && namesType(input, first)));
  }
  if (isSpecifier(next) || isKeyword(next, 'operator')) return true;
  if (isIndirection(input, index)) return declaresPointer(input, index);
  if (next.kind !== 'identifier') return false;
  const afterName = input.at(endOfName(input, index));
  if (AFTER_DECLARED_NAME.has(afterName.text) || definesFunction(input, index)) return true;
  if (afterName.kind === 'string' || isCall) return false;
  return afterName.text !== '(' || !isUpperCase(next.text) || namesType(input, first);
}

/** `name(…) {` at `index`, where the name is no loop macro's. */
function definesFunction(input: Input, index: number): boolean {
  const name = input.at(index);
  if (name.kind !== 'identifier' || looksLikeLoopName(name.text)) return false;
  const open = endOfName(input, index);
  return input.opens('(', open) && input.at(input.after(open)).text === '{';
}

/** `T *name`, with its first star at `star`, rather than a product. */
function declaresPointer(input: Input, star: number): boolean {
  const index = pastIndirections(input, star);
  if (isFunctionPointer(input, index) || isKeyword(input.at(index), 'operator')) return true;
  if (input.at(index).kind !== 'identifier') return false;
  const next = input.at(endOfName(input, index));
  if (input.isCpp && next.text === '{') return true;
  if (next.text === '=' || isWord(next) || definesFunction(input, index)) return true;
  const isLopsided = input.at(star).spaced !== input.at(index).spaced;
  // `archive & field;` is a call.
  if (next.text === ';' && index + 2 < input.limit) return input.at(star).text === '*';
  const mayFollowName = AFTER_DECLARED_NAME.has(next.text) || ['', '('].includes(next.text);
  if (input.at(star).text !== '*' && next.text !== '(') return false;
  return mayFollowName && (isLopsided || namesType(input, input.peek()));
}

/** Whether the macro that starts at `from` and ends here governs the statement after it. */
export function headsStatement(input: Input, from: number): boolean {
  const name = input.at(from);
  const next = input.peek();
  if (next.text === '{') return true;
  if (input.atEnd || next.text === 'else' || next.text === 'case') return false;
  if (looksLikeLoopName(name.text)) return !/end/i.test(name.text);
  return name.indent >= 0 && next.indent > name.indent && input.at(from + 1).text === '(';
}

/** Whether the `(` here, after a declared name in C++, holds a constructor's arguments. */
export function holdsArguments(input: Input): boolean {
  const from = input.position + 1;
  const close = input.after(input.position) - 1;
  const isLast = close + 1 === input.limit;
  if (!isLast || from === close || input.at(from).text === '...') return false;
  if (isSpecifier(input.at(from))) return isFunctionalCast(input, from);
  if (!startsName(input, from)) return input.at(from).text !== '[' || input.isInBlock;
  if (input.isInBlock) return !isWord(input.at(endOfName(input, from)));
  return /^(\.|->|\+|-|\/|\||<<)$/.test(input.at(endOfName(input, from)).text);
}
