import { hasUndecodedBytes } from './decode.js';
import type { Span } from './span.js';

export type TokenKind =
  'identifier' | 'keyword' | 'number' | 'string' | 'char' | 'punctuator' | 'other';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** Its usual spelling: without line splices, and `{` for `<%`. */
  readonly text: string;
  /** White space or a comment comes before it. */
  readonly spaced: boolean;
  /** Its column (tabs to 8, from 0) if it is first on its physical line; otherwise -1. */
  readonly indent: number;
}

/** Stands past the end of a list, so that looking ahead needs no test. */
export const NO_TOKEN: Token = {
  kind: 'other',
  text: '',
  start: 0,
  end: 0,
  spaced: false,
  indent: -1,
};

export function tokenAt(tokens: readonly Token[], index: number): Token {
  return (index >= 0 && index < tokens.length ? tokens[index] : undefined) ?? NO_TOKEN;
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export function isWord(token: Token): boolean {
  return token.kind === 'identifier' || token.kind === 'keyword';
}

/** All of `#asm … #endasm` is one token. */
export function isAsmBlock({ kind, text }: Token): boolean {
  return kind === 'other' && text.startsWith('#');
}

/** The tokens on one line, spaced as they were written. */
export function spell(tokens: readonly Token[]): string {
  let text = '';
  let last = '';
  for (const token of tokens) {
    // Expansion can put two signs side by side, as `-x` does for the argument `-1`.
    const wouldJoin = (last === '-' || last === '+') && token.text.startsWith(last);
    text += (token.spaced && text) || wouldJoin ? ` ${token.text}` : token.text;
    last = token.text;
  }
  return text;
}

/** Equal for equal tokens, whatever their layout. */
export function tokenKey(tokens: readonly Token[]): string {
  return tokens.map(identityOf).join(' ');
}

/** Its text, but a literal whose bytes could not be decoded equals no other. */
export function identityOf({ kind, text, start }: Token): string {
  const isLossy = (kind === 'string' || kind === 'char') && hasUndecodedBytes(text);
  return isLossy ? `${text}${start}` : text;
}

/** From the start of the first token to the end of the last. */
export function spanOfTokens(tokens: readonly Token[]): Span {
  return { start: tokenAt(tokens, 0).start, end: tokenAt(tokens, tokens.length - 1).end };
}
