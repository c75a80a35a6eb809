/** Where a C++ name such as `a::b<T, 2>::operator()` ends, told without knowing the templates. */
import { CAST_KEYWORDS, CPP_KEYWORDS, isKeyword, isTypeof, TYPE_KEYWORDS } from '../keywords.js';
import { isWord, tokenAt, words, type Token } from '../token.js';
import type { Input } from './input.js';

/** In tokens and groups. It keeps a long chain of comparisons from costing its square. */
const LONGEST_TEMPLATE_ARGUMENTS = 400;

const IN_TYPES = words(':: , * & ... ( [ {');
const IN_ARITHMETIC = words('+ - / % | ^ ~ ! << . ->');
const IN_CONDITIONS = words('&& || == != <= >= ? :');
const MAY_START_OPERAND = words('( * & - + ! ~ ++ --');

/** For tokens that come with no word on their language. */
export function looksLikeCpp(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind, text }, index) => {
    if (kind === 'keyword') return CPP_KEYWORDS.has(text);
    if (text === '::') return tokenAt(tokens, index + 1).kind === 'identifier';
    // `make<T>(`
    return text === '>' && tokenAt(tokens, index - 2).text === '<' && isTight(tokens, index);
  });
}

function isTight(tokens: readonly Token[], close: number): boolean {
  return [-2, -1, 0].every((offset) => !tokenAt(tokens, close + offset).spaced);
}

/** Makes groups, as brackets are, of template arguments and of `operator` with its symbol. */
export function groupCppNames(tokens: readonly Token[], partners: number[]): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (isKeyword(token, 'operator')) {
      index = partners[index] = lastOfOperator(tokens, index);
      if (tokenAt(tokens, index + 1).text === '<') {
        partners[index + 1] = closingAngle(tokens, partners, index + 1);
      }
    } else if (token.text === '<' && mayTakeTemplateArguments(tokenAt(tokens, index - 1))) {
      partners[index] = closingAngle(tokens, partners, index);
    }
  }
}

function lastOfOperator(tokens: readonly Token[], keyword: number): number {
  if (tokenAt(tokens, keyword + 1).text === '(') return keyword + 2;
  let last = keyword + 1;
  while (last + 1 < tokens.length && !/^[(;),{}]$/.test(tokenAt(tokens, last + 1).text)) last++;
  return last;
}

function mayTakeTemplateArguments({ kind, text }: Token): boolean {
  return kind === 'identifier' || text === 'template' || CAST_KEYWORDS.has(text);
}

/** The `>` or `>>` that closes the `<`, or -1 if that is a comparison. */
function closingAngle(tokens: readonly Token[], partners: readonly number[], open: number): number {
  const isCertain = tokenAt(tokens, open - 1).kind === 'keyword';
  let depth = 1;
  let holdsCondition = false;
  let index = open + 1;
  for (let step = 0; step < LONGEST_TEMPLATE_ARGUMENTS && index < tokens.length; step++) {
    const { kind, text } = tokens[index] as Token;
    if (text === '<') depth += Number(mayTakeTemplateArguments(tokenAt(tokens, index - 1)));
    else if (text === '>' || text === '>>') depth -= text.length;
    else if (IN_CONDITIONS.has(text)) holdsCondition ||= depth === 1 && !endsType(tokens, index);
    else if (kind === 'punctuator' && !IN_TYPES.has(text) && !IN_ARITHMETIC.has(text)) {
      if (!isCertain || text !== '=') return -1;
    }
    if (depth < 0) return -1;
    if (depth === 0) {
      return isCertain || !mayCompare(tokens, open, index, holdsCondition) ? index : -1;
    }
    index = Math.max(partners[index] ?? -1, index) + 1;
  }
  return -1;
}

/** The `&&` of `T &&>`. */
function endsType(tokens: readonly Token[], index: number): boolean {
  return /^(>|>>|,|\.\.\.)$/.test(tokenAt(tokens, index + 1).text);
}

/** `a < b && c > d` and `f(a < b, c > d)`, as against `map<b, c> d`. */
function mayCompare(
  tokens: readonly Token[],
  open: number,
  close: number,
  holdsCondition: boolean,
): boolean {
  const next = tokenAt(tokens, close + 1);
  if (next.kind === 'number' || next.kind === 'char' || next.kind === 'string') return true;
  const isSpaced = tokenAt(tokens, open).spaced && tokenAt(tokens, open + 1).spaced;
  if (next.text === '::') return holdsCondition && next.spaced;
  if (!isWord(next) && !MAY_START_OPERAND.has(next.text)) return false;
  if (holdsCondition) {
    // `enable_if_t<A && B, int> f()`, which stands where no comparison could.
    const before = tokenAt(tokens, open - 1).text;
    return isSpaced || !/_t$|enable_if/i.test(before);
  }
  // Nobody spaces a comparison as in `sequence < a, b >(text)`.
  if (next.text === '(' && !next.spaced) return false;
  const inside = tokens.slice(open + 1, close);
  return isSpaced && inside.some(({ text }) => text === ',' || IN_ARITHMETIC.has(text));
}

export function startsName(input: Input, index: number): boolean {
  const token = input.at(index);
  if (token.kind === 'identifier') return true;
  if (!input.isCpp) return false;
  if (token.text === '::') return /^(identifier|keyword)$/.test(input.at(index + 1).kind);
  if (token.text === '~') return !input.isInBlock && input.opens('(', index + 2);
  return isKeyword(token, 'operator');
}

/** The index past the name that starts at `index`. In C that is one token. */
export function endOfName(input: Input, index: number): number {
  if (!input.isCpp) return index + 1;
  return Math.min(endOfPart(input, lastWordOfName(input, index)), Math.max(input.limit, index + 1));
}

/** The index of the `c` in `a::b<T>::c<U>`. */
export function lastWordOfName(input: Input, from: number): number {
  let index = input.at(from).text === '::' ? from + 1 : from;
  for (;;) {
    if (input.at(index).text === '~' || isKeyword(input.at(index), 'template')) index++;
    const end = endOfPart(input, index);
    const next = input.at(end + 1);
    if (input.at(end).text !== '::' || !(isWord(next) || next.text === '~')) return index;
    index = end + 1;
  }
}

function endOfPart(input: Input, word: number): number {
  const end = isTypeof(input.at(word)) ? input.after(word + 1) : input.after(word);
  return input.opens('<', end) ? input.after(end) : end;
}

/** `[[nodiscard]]` */
export function isAttributeList(input: Input, index: number): boolean {
  return input.opens('[', index) && input.opens('[', index + 1);
}

/** `int(x)`, `typename T::type{}` or `decltype(x)::value`: an expression that starts like a type. */
export function isFunctionalCast(input: Input, index: number): boolean {
  const token = input.at(index);
  let open = index + 1;
  if (isKeyword(token, 'typename')) open = endOfName(input, open);
  else if (isKeyword(token, 'decltype')) open = endOfName(input, index);
  else if (!TYPE_KEYWORDS.has(token.text)) return false;
  const next = input.at(open);
  if (next.text !== '(' && next.text !== '{') {
    return isTypeof(token) && open > input.after(index + 1) && !isWord(next);
  }
  // `int (*handler)(void)`
  return !/^[([]$/.test(input.at(input.after(open)).text) && input.at(open + 2).text !== '::';
}

/** A constructor, destructor or conversion, which starts with no type. */
export function isMemberDeclaration(input: Input): boolean {
  const { position } = input;
  const isDestructor = input.peek().text === '~' && input.peek(3).text === ')';
  if (!isDestructor && !startsName(input, position)) return false;
  const open = endOfName(input, position);
  if (!input.opens('(', open)) return false;
  if (!input.isInBlock) return true;
  const close = input.after(open);
  const { text } = input.at(close);
  if (text === '=') return /^(delete|default)$/.test(input.at(close + 1).text);
  if (text === '{') return isDestructor || open > position + 1;
  return /^(:|noexcept|override)$/.test(text);
}
