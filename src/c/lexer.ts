/** Preprocessing tokens. Any text lexes: what is not C becomes a token of kind `other`. */
import { CPP_KEYWORDS, KEYWORDS } from './keywords.js';
import type { HasLanguage } from './language.js';
import {
  closingBrace,
  endOfAsmBlock,
  endOfComment,
  endOfLiteral,
  endOfSplice,
  isBlank,
  isLineBreak,
  withoutSplices,
} from './scanner.js';
import type { Span } from './span.js';
import { DIGRAPHS, hasOperatorWords, OPERATOR_WORDS } from './spellings.js';
import { words, type Token } from './token.js';

/** What a character may start. A table, because a call for each character is most of the cost. */
const Start = { other: 0, blank: 1, lineBreak: 2, name: 3, digit: 4, lonePunctuator: 5 } as const;

const STARTS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (isBlank(code)) return Start.blank;
  if (isLineBreak(code)) return Start.lineBreak;
  if (/\d/.test(character)) return Start.digit;
  if (/[\w$]/.test(character)) return Start.name;
  return /[()[\]{},;?~]/.test(character) ? Start.lonePunctuator : Start.other;
});

const CHARACTERS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

const WORD = /[\w$\u0080-\uffff]+/y;
/** Longest first. `vector<::size_t>` holds no digraph. */
const PUNCTUATOR =
  /%:%:|%[:>]|<%|<:(?!:)|:[>:]|\.\.\.|<=>|->\*?|\.\*|<<=?|>>=?|\+\+|--|&&|\|\||##|[-+*/%&|^!=<>]=?|[.:#]/y;
const LITERAL_PREFIX = /^(?:L|u8?|U)?R?$/;
const RESERVED = new Set([...KEYWORDS, ...CPP_KEYWORDS, ...OPERATOR_WORDS.keys()]);
const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.]|'(?=\w))*/y;
const PLAIN_LIST = /[\w\s*,]*\)/y;
const LONGEST_SPLIT_TOKEN = 256;

const TAB = 9;
const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const OPEN_PARENTHESIS = 40;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
const OPEN_BRACE = 123;

const IN_C: HasLanguage = { language: 'c' };

/** What a function's body or an initializer follows, and never the body of a class or namespace. */
const BEFORE_CPP_BODY = words(') = const override noexcept');

/**
 * Appends the tokens of `text` between two offsets. Comments and line splices are white space.
 * `source` is asked for its language only where that matters.
 */
export function lex(
  text: string,
  from = 0,
  to = text.length,
  tokens: Token[] = [],
  source = IN_C,
): Token[] {
  return read(text, { start: from, end: to }, tokens, source, false);
}

/** The same without what lies in braces, or in most parentheses, for a fraction of the cost. */
export function lexOutsideBraces(
  text: string,
  span: Span,
  tokens: Token[],
  source: HasLanguage,
): void {
  read(text, span, tokens, source, true);
}

function read(
  text: string,
  span: Span,
  tokens: Token[],
  source: HasLanguage,
  skips: boolean,
): Token[] {
  const { start: from, end: to } = span;
  let spaced = from > 0;
  let indent = from === 0 ? 0 : -1;
  let position = from;
  while (position < to) {
    const code = text.charCodeAt(position);
    const starts = code < 128 ? STARTS[code] : Start.name;
    if (starts === Start.blank) {
      if (indent >= 0) indent += code === TAB ? 8 - (indent % 8) : 1;
      spaced = true;
      position++;
    } else if (starts === Start.lineBreak) {
      indent = 0;
      spaced = true;
      position++;
    } else if (code === SLASH && opensComment(text.charCodeAt(position + 1))) {
      spaced = true;
      position = endOfComment(text, position);
    } else if (code === BACKSLASH && endOfSplice(text, position) > position) {
      indent = 0;
      position = endOfSplice(text, position);
    } else {
      let token: Token;
      if (starts === Start.name) token = readWord(text, position, spaced, indent, source);
      else if (starts === Start.lonePunctuator) token = lone(code, position, spaced, indent);
      else token = readOther(text, position, spaced, indent);
      if (token.end < text.length && text.charCodeAt(token.end) === BACKSLASH) {
        token = joinAcrossSplices(text, token);
      }
      tokens.push(token);
      position = token.end;
      spaced = false;
      indent = -1;
      if (skips && code === OPEN_PARENTHESIS) {
        position = pastPlainList(text, position, to);
      } else if (skips && code === OPEN_BRACE && !mayHoldItems(tokens.at(-2), source)) {
        const close = closingBrace(text, position, to);
        // After one failure, to try again at each brace inside would be quadratic.
        skips = close >= 0;
        if (skips) position = startOfSpace(text, close);
      }
    }
  }
  return tokens;
}

/** Whether the braces after the token may, as those of `extern "C"` or of a class do. */
function mayHoldItems(before: Token | undefined, { language }: HasLanguage): boolean {
  return language === 'c++' ? !BEFORE_CPP_BODY.has(before?.text ?? '') : before?.kind === 'string';
}

/** To just before the `)`, if only words, stars and commas come first, as most parameters do. */
function pastPlainList(text: string, offset: number, limit: number): number {
  PLAIN_LIST.lastIndex = offset;
  if (!PLAIN_LIST.test(text) || PLAIN_LIST.lastIndex > limit) return offset;
  return Math.max(startOfSpace(text, PLAIN_LIST.lastIndex - 1), offset);
}

function lone(code: number, start: number, spaced: boolean, indent: number): Token {
  const text = CHARACTERS[code] as string;
  return { kind: 'punctuator', text, start, end: start + 1, spaced, indent };
}

function readWord(
  code: string,
  start: number,
  spaced: boolean,
  indent: number,
  source = IN_C,
): Token {
  const end = endOfMatch(WORD, code, start);
  const text = shared(code.slice(start, end));
  if (RESERVED.has(text)) {
    const operator = OPERATOR_WORDS.get(text);
    const isReserved =
      KEYWORDS.has(text) || source.language === 'c++' || (!!operator && hasOperatorWords(code));
    const kind = operator ? 'punctuator' : 'keyword';
    if (isReserved) return { kind, text: operator ?? text, start, end, spaced, indent };
  }
  const word: Token = { kind: 'identifier', text, start, end, spaced, indent };
  const prefixesLiteral = isQuote(code.charCodeAt(end)) && LITERAL_PREFIX.test(text);
  return prefixesLiteral ? asLiteral(code, word, end) : word;
}

const MOST_SPELLINGS = 65_536;
const spellings = new Map<string, string>();

/** One copy for all tokens of a spelling. A substring would keep its whole file alive in caches. */
function shared(spelling: string): string {
  const known = spellings.get(spelling);
  if (known !== undefined) return known;
  if (spellings.size === MOST_SPELLINGS) spellings.clear();
  // A property's name is the engine's own copy, which it compares by address.
  const [copy = spelling] = Object.keys({ __proto__: null, [spelling]: 0 });
  spellings.set(copy, copy);
  return copy;
}

/** `start` itself if the pattern does not match there. */
function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** All but a word. */
function readOther(source: string, start: number, spaced: boolean, indent: number): Token {
  const code = source.charCodeAt(start);
  const firstDigit = code === DOT ? source.charCodeAt(start + 1) : code;
  if (STARTS[firstDigit] === Start.digit) {
    const end = endOfMatch(NUMBER, source, start);
    return { kind: 'number', text: source.slice(start, end), start, end, spaced, indent };
  }
  const asmEnd = code === HASH ? endOfAsmBlock(source, start) : -1;
  if (asmEnd >= 0) {
    return { kind: 'other', text: source.slice(start, asmEnd), start, end: asmEnd, spaced, indent };
  }
  const end = endOfMatch(PUNCTUATOR, source, start);
  if (end > start) {
    const written = source.slice(start, end);
    return {
      kind: 'punctuator',
      text: DIGRAPHS.get(written) ?? written,
      start,
      end,
      spaced,
      indent,
    };
  }
  const text = CHARACTERS[code] as string;
  const other: Token = { kind: 'other', text, start, end: start + 1, spaced, indent };
  return isQuote(code) ? asLiteral(source, other, start) : other;
}

/** The token, run on to the end of the literal that opens at `quote`, if its line closes that. */
function asLiteral(source: string, token: Token, quote: number): Token {
  const end = endOfLiteral(source, quote);
  if (end < 0) return token;
  const { start, spaced, indent } = token;
  const kind = source.charCodeAt(quote) === QUOTE ? 'string' : 'char';
  return { kind, text: withoutSplices(source.slice(start, end)), start, end, spaced, indent };
}

/** A splice may fall in the middle of a token. */
function joinAcrossSplices(source: string, token: Token): Token {
  if (isBlank(source.charCodeAt(endOfSplice(source, token.end)))) return token;
  const logical = withoutSplices(source.slice(token.start, token.start + LONGEST_SPLIT_TOKEN));
  const readToken =
    (STARTS[logical.charCodeAt(0)] ?? Start.name) === Start.name ? readWord : readOther;
  const { kind, text } = readToken(logical, 0, false, -1);
  if (text.length <= token.text.length) return token;
  let end = token.start;
  for (let left = text.length; left > 0; left--) {
    while (endOfSplice(source, end) > end) end = endOfSplice(source, end);
    end++;
  }
  return { ...token, kind, text, end };
}

/** Back over blanks and one line break, which is all that the next token's layout needs. */
function startOfSpace(text: string, offset: number): number {
  let start = offset;
  while (isBlank(text.charCodeAt(start - 1))) start--;
  return isLineBreak(text.charCodeAt(start - 1)) ? start - 1 : start;
}

function opensComment(afterSlash: number): boolean {
  return afterSlash === STAR || afterSlash === SLASH;
}

function isQuote(code: number): boolean {
  return code === QUOTE || code === APOSTROPHE;
}
