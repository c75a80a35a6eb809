/**
 * C's grammar depends on which names are types and macros. With no build these are not all known,
 * so this file decides from the tokens around a name, from the typedefs in view, and from layout.
 */
import {
  isUpperCase,
  looksLikeLoopName,
  looksLikeTypeName,
  QUALIFIERS,
  SIZE_KEYWORDS,
  SPECIFIER_KEYWORDS,
  TYPE_KEYWORDS,
} from '../keywords.js';
import { memo } from '../memo.js';
import { isWord, tokenAt, words, type Token } from '../token.js';
import type { Input } from './input.js';

const AFTER_DECLARED_NAME = words('= ; , [');

function isSpecifier(token: Token): boolean {
  return token.kind === 'keyword' && SPECIFIER_KEYWORDS.has(token.text);
}

/** By a typedef or by convention, unless a variable here has taken the name. */
function namesType(input: Input, { text }: Token): boolean {
  const isType = looksLikeTypeName(text) || (input.isTypedef?.(text) ?? false);
  return isType && !variableNames(input).has(text);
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
  const first = input.at(from);
  if (isSpecifier(first)) return true;
  if (first.kind !== 'identifier' || to - from < 2) return false;
  if (isSpecifier(input.at(from + 1)) || isFunctionPointer(input, from + 1)) return true;
  if (input.at(from + 1).text === '[' && input.at(from + 2).text === ']') return true;
  let index = from + 1;
  if (input.opens('(', index)) index = input.after(index);
  while (index < to && isWord(input.at(index))) index++;
  if (index >= to || input.at(index).text !== '*') return false;
  while (index < to && (input.at(index).text === '*' || QUALIFIERS.has(input.at(index).text))) {
    index++;
  }
  return index === to;
}

/** Whether the `(` here opens a cast or a compound literal. */
export function startsCast(input: Input): boolean {
  const from = input.position + 1;
  const to = input.after(input.position) - 1;
  if (isTypeName(input, from, to)) return true;
  const name = input.at(from);
  if (name.kind !== 'identifier') return false;
  const next = input.at(to + 1);
  const operandFollows = startsOperand(next) || next.text === '{';
  if (to - from > 1) {
    const onlyWords = input.at(from + 1).kind === 'identifier' && to - from <= 3;
    const isMacroCall = input.opens('(', from + 1) && input.after(from + 1) === to;
    if (input.opens('[', from + 1) && next.text === '{') return true;
    if (onlyWords) return isWord(input.at(to - 1)) && (operandFollows || next.text === '(');
    return isMacroCall && operandFollows && next.indent < 0;
  }
  if (operandFollows) return true;
  if (next.text === '(') return holdsOneExpression(input, to + 1);
  if (next.text === '++' || next.text === '--') return startsOperand(input.at(to + 2));
  return /^[-+*&]$/.test(next.text) && namesType(input, name);
}

function startsOperand({ kind, text }: Token): boolean {
  if (kind === 'punctuator') return text === '~' || text === '!';
  return kind === 'keyword' ? SIZE_KEYWORDS.has(text) : kind !== 'other';
}

function holdsOneExpression(input: Input, open: number): boolean {
  const close = input.after(open) - 1;
  for (let index = open + 1; index < close; index = input.after(index)) {
    if (input.at(index).text === ',') return false;
  }
  return close > open + 1;
}

/** `(*name)(…)` or `(*name)[…]`, at `index`. */
export function isFunctionPointer(input: Input, index: number): boolean {
  if (!input.opens('(', index) || input.at(index + 1).text !== '*') return false;
  const next = input.after(index);
  return next - index <= 4 && input.at(next).text === '(';
}

export function startsDeclaration(input: Input): boolean {
  const first = input.peek();
  if (first.kind !== 'identifier') return isSpecifier(first);
  let index = input.position + 1;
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
  if (isSpecifier(next)) return true;
  if (next.text === '*') return declaresPointer(input, index);
  if (next.kind !== 'identifier') return false;
  const afterName = input.at(index + 1);
  if (AFTER_DECLARED_NAME.has(afterName.text) || definesFunction(input, index)) return true;
  if (afterName.kind === 'string' || isCall) return false;
  return afterName.text !== '(' || !isUpperCase(next.text) || namesType(input, first);
}

/** `name(…) {` at `index`, where the name is no loop macro's. */
function definesFunction(input: Input, index: number): boolean {
  const name = input.at(index);
  if (name.kind !== 'identifier' || looksLikeLoopName(name.text)) return false;
  return input.opens('(', index + 1) && input.at(input.after(index + 1)).text === '{';
}

/** `T *name`, with its first star at `star`, rather than a product. */
function declaresPointer(input: Input, star: number): boolean {
  let index = star;
  while (input.at(index).text === '*' || QUALIFIERS.has(input.at(index).text)) index++;
  if (isFunctionPointer(input, index)) return true;
  if (input.at(index).kind !== 'identifier') return false;
  const next = input.at(index + 1);
  if (next.text === '=' || isWord(next) || definesFunction(input, index)) return true;
  const isLopsided = input.at(star).spaced !== input.at(index).spaced;
  if (next.text === ';' && index + 2 < input.limit) return true;
  const mayFollowName = AFTER_DECLARED_NAME.has(next.text) || ['', '('].includes(next.text);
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
