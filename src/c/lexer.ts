/** Preprocessing tokens. Any text lexes: what is not C becomes a token of kind `other`. */
import {
  closingBrace,
  endOfComment,
  endOfQuoted,
  endOfSplice,
  isBlank,
  isLineBreak,
  withoutSplices,
} from './scanner.js';
import { DIGRAPHS, hasOperatorWords } from './spellings.js';
import type { Token, TokenKind } from './token.js';
import { interned, wordAt } from './vocabulary.js';

interface Punctuator {
  written: string;
  text: string;
}

/** Longest first, so that the first match is the right one. */
const USUAL_PUNCTUATORS = `... <<= >>= -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ##
  ( ) [ ] { } . , ; : ? + - * / % & | ^ ~ ! = < > #`.split(/\s+/);

const PUNCTUATORS = [...DIGRAPHS.keys(), ...USUAL_PUNCTUATORS].map((written): Punctuator => ({
  written,
  text: interned(DIGRAPHS.get(written) ?? written),
}));

const PUNCTUATORS_BY_FIRST_CHARACTER = Array.from({ length: 128 }, (_, code) =>
  PUNCTUATORS.filter(({ written }) => written.charCodeAt(0) === code),
);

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

const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.]|'(?=\w))*/y;
const LITERAL_PREFIX = /^(?:L|u8?|U)$/;
const LONGEST_SPLIT_TOKEN = 256;

const TAB = 9;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
const OPEN_BRACE = 123;

/** Appends the tokens of `text` between two offsets. Comments and line splices are white space. */
export function lex(text: string, from = 0, to = text.length, tokens: Token[] = []): Token[] {
  return read(text, from, to, tokens, false);
}

/** The same without what lies between a `{` and its `}`, for a fraction of the cost. */
export function lexOutsideBraces(text: string, from: number, to: number, tokens: Token[]): Token[] {
  return read(text, from, to, tokens, true);
}

function read(text: string, from: number, to: number, tokens: Token[], skips: boolean): Token[] {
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
      let token = readToken(text, position, spaced, indent);
      if (text.charCodeAt(token.end) === BACKSLASH) token = joinAcrossSplices(text, token);
      tokens.push(token);
      position = token.end;
      spaced = false;
      indent = -1;
      // The braces of `extern "C" {` hold items.
      if (skips && code === OPEN_BRACE && tokens.at(-2)?.kind !== 'string') {
        const close = closingBrace(text, position, to);
        // After one failure, to try again at each brace inside would be quadratic.
        skips = close >= 0;
        if (skips) position = startOfSpace(text, close);
      }
    }
  }
  return tokens;
}

function readToken(source: string, start: number, spaced: boolean, indent: number): Token {
  const code = source.charCodeAt(start);
  const starts = code < 128 ? STARTS[code] : Start.name;
  let kind: TokenKind = 'other';
  let end = start + 1;
  let text: string | undefined;
  let quote = -1;

  if (starts === Start.lonePunctuator) {
    kind = 'punctuator';
  } else if (starts === Start.name) {
    const word = wordAt(source, start);
    end = start + word.text.length;
    ({ kind, text } = word);
    if (isQuote(source.charCodeAt(end)) && LITERAL_PREFIX.test(text)) quote = end;
    if (word.operator !== undefined && hasOperatorWords(source)) {
      kind = 'punctuator';
      text = word.operator;
    }
  } else if (
    starts === Start.digit ||
    (code === DOT && STARTS[source.charCodeAt(end)] === Start.digit)
  ) {
    NUMBER.lastIndex = start;
    NUMBER.test(source);
    kind = 'number';
    end = NUMBER.lastIndex;
  } else if (isQuote(code)) {
    quote = start;
  } else {
    const punctuator = punctuatorAt(source, start);
    if (punctuator) {
      kind = 'punctuator';
      end = start + punctuator.written.length;
      text = punctuator.text;
    }
  }

  const literalEnd = quote < 0 ? -1 : endOfQuoted(source, quote);
  if (literalEnd >= 0) {
    kind = source.charCodeAt(quote) === QUOTE ? 'string' : 'char';
    end = literalEnd;
    text = withoutSplices(source.slice(start, end));
  }
  return { kind, text: text ?? source.slice(start, end), start, end, spaced, indent };
}

function punctuatorAt(source: string, offset: number): Punctuator | undefined {
  const candidates = PUNCTUATORS_BY_FIRST_CHARACTER[source.charCodeAt(offset)] ?? [];
  for (let index = 0; index < candidates.length; index++) {
    const candidate = candidates[index] as Punctuator;
    const { written } = candidate;
    if (written.length === 1) return candidate;
    const goesOn = written.charCodeAt(1) === source.charCodeAt(offset + 1);
    if (goesOn && source.startsWith(written, offset)) return candidate;
  }
  return undefined;
}

/** A splice may fall in the middle of a token. */
function joinAcrossSplices(source: string, token: Token): Token {
  if (isBlank(source.charCodeAt(endOfSplice(source, token.end)))) return token;
  const logical = withoutSplices(source.slice(token.start, token.start + LONGEST_SPLIT_TOKEN));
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
