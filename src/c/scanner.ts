/**
 * Finds directives and comments without making tokens, which is all that most headers need.
 * As in gcc, a backslash continues its line even with white space after it.
 */
import type { Span } from './span.js';

export interface Scanned {
  /** From the `#` to the end of the logical line, without the line break. */
  directives: Span[];
  comments: Span[];
}

const SPLICE = /\\[ \t]*(?:\r\n?|\n)/y;
const SPLICES = /\\[ \t]*(?:\r\n?|\n)/g;
const IN_CODE = /\/[*/]|["'#]|%(?=:)/g;
const IN_DIRECTIVE = /\/[*/]|["'\\\r\n]/g;
const IN_BLOCK = /\/[*/]|["'{}]|#(?=asm)|<(?=%)|%(?=>)/g;
const RAW_OPENER = /(?<=\b(?:L|u8?|U)?R)"([^\s()\\"]{0,16})\(/y;
const IN_NUMBER = /(?<=\b\d[\w.]*)'\w/y;
const ASM_START = /#[ \t]*(?:pragma[ \t]+)?asm\b/iy;
const ASM_MARK = /#[ \t]*(?:pragma[ \t]+)?(end)?asm\b/gi;
const IN_LINE = /[\\\r\n]/g;

const LINE_FEED = 10;
const RETURN = 13;
const BACKSLASH = 92;

export function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === RETURN;
}

export function isBlank(code: number): boolean {
  return code === 32 || code === 9 || code === 11 || code === 12 || code === 0;
}

export function withoutSplices(text: string): string {
  return text.includes('\\') ? text.replace(SPLICES, '') : text;
}

/** The end of the backslash and line break at `offset`; `offset` itself if there is none. */
export function endOfSplice(text: string, offset: number): number {
  SPLICE.lastIndex = offset;
  return SPLICE.test(text) ? SPLICE.lastIndex : offset;
}

/** The end of the comment that starts at `offset`. An unclosed one runs to the end of the text. */
export function endOfComment(text: string, offset: number): number {
  if (text[offset + 1] === '*') {
    const close = text.indexOf('*/', offset + 2);
    return close < 0 ? text.length : close + 2;
  }
  let position = find(IN_LINE, text, offset);
  while (text[position] === '\\') position = find(IN_LINE, text, pastBackslash(text, position));
  return position;
}

/** The end of the literal whose quote is at `offset`; -1 if its line ends first. */
export function endOfLiteral(text: string, offset: number): number {
  const raw = text[offset - 1] === 'R' ? endOfRawString(text, offset) : -1;
  if (raw >= 0) return raw;
  const quote = text.charCodeAt(offset);
  let position = offset + 1;
  while (position < text.length) {
    const code = text.charCodeAt(position);
    if (code === quote) return position + 1;
    if (isLineBreak(code)) break;
    if (code === BACKSLASH) position = Math.max(endOfSplice(text, position), position + 2);
    else position++;
  }
  return -1;
}

/** `R"x(…)x"`, which may hold anything, line breaks too. */
function endOfRawString(text: string, quote: number): number {
  RAW_OPENER.lastIndex = quote;
  const delimiter = RAW_OPENER.exec(text)?.[1];
  const close = delimiter === undefined ? -1 : text.indexOf(`)${delimiter}"`, RAW_OPENER.lastIndex);
  return close < 0 ? -1 : text.indexOf('"', close) + 1;
}

/**
 * The offset of the `}` that closes the block in which `offset` is. It is -1 if `limit` comes first,
 * or if it would take the lexer to tell.
 */
export function closingBrace(text: string, offset: number, limit: number): number {
  let depth = 1;
  for (let at = find(IN_BLOCK, text, offset); at < limit; at = find(IN_BLOCK, text, at + 1)) {
    const character = text[at];
    if (character === '{') depth++;
    else if (character === '}') depth--;
    else if (character === '/') at = endOfComment(text, at) - 1;
    else if (character !== '"' && character !== "'") break;
    else if (!isDigitSeparator(text, at)) at = Math.max(endOfLiteral(text, at) - 1, at);
    if (depth === 0) return at;
  }
  return -1;
}

/** The end of the `#asm … #endasm` that starts at `offset`, or -1. It is code, and no directive. */
export function endOfAsmBlock(text: string, offset: number): number {
  ASM_START.lastIndex = offset;
  if (!ASM_START.test(text)) return -1;
  ASM_MARK.lastIndex = ASM_START.lastIndex;
  return ASM_MARK.exec(text)?.[1] ? ASM_MARK.lastIndex : -1;
}

/** As in `1'000`. */
function isDigitSeparator(text: string, offset: number): boolean {
  IN_NUMBER.lastIndex = offset;
  return text[offset] === "'" && IN_NUMBER.test(text);
}

export function scan(text: string): Scanned {
  const outline: Scanned = { directives: [], comments: [] };
  let position = find(IN_CODE, text, 0);
  while (position < text.length) {
    let end = position + 1;
    if (text[position] !== '#' && text[position] !== '%') {
      end = skipCommentOrLiteral(text, position, outline.comments);
    } else if (startsLine(text, position, outline.comments)) {
      end = text[position + 1] === 'd' ? -1 : endOfAsmBlock(text, position);
      if (end < 0) {
        end = endOfDirective(text, position, outline.comments);
        outline.directives.push({ start: position, end });
      }
    }
    position = find(IN_CODE, text, end);
  }
  return outline;
}

function endOfDirective(text: string, offset: number, comments: Span[]): number {
  let position = find(IN_DIRECTIVE, text, offset);
  while (position < text.length && !isLineBreak(text.charCodeAt(position))) {
    const next =
      text[position] === '\\'
        ? pastBackslash(text, position)
        : skipCommentOrLiteral(text, position, comments);
    position = find(IN_DIRECTIVE, text, next);
  }
  return position;
}

function skipCommentOrLiteral(text: string, start: number, comments: Span[]): number {
  if (isDigitSeparator(text, start)) return start + 1;
  if (text[start] !== '/') return Math.max(endOfLiteral(text, start), start + 1);
  const end = endOfComment(text, start);
  comments.push({ start, end });
  return end;
}

/** Only blanks and comments come before `offset` on its line. */
function startsLine(text: string, offset: number, comments: readonly Span[]): boolean {
  let position = offset;
  for (let index = comments.length - 1; ; index--) {
    while (position > 0 && isBlank(text.charCodeAt(position - 1))) position--;
    if (position === 0 || isLineBreak(text.charCodeAt(position - 1))) return true;
    const comment = comments[index];
    if (comment?.end !== position) return false;
    position = comment.start;
  }
}

function pastBackslash(text: string, offset: number): number {
  return Math.max(endOfSplice(text, offset), offset + 1);
}

/** Where the pattern next matches, or the end of the text. Only comment openers are two long. */
function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  if (!pattern.test(text)) return text.length;
  const last = pattern.lastIndex - 1;
  return text[last] === '*' || text[last] === '/' ? last - 1 : last;
}
