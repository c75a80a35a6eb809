/** Whether two pieces of code are the same, and hashes that agree with that. */
import { memo } from '../c/memo.js';
import type { Expression } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { sameTokens, withoutParentheses } from '../c/tree.js';

/** A node, or any run of tokens. */
export interface TokenRange {
  readonly tokens: readonly Token[];
  readonly from: number;
  readonly to: number;
}

/** Whatever their layout and outer parentheses. */
export function areSameExpression(a: Expression, b: Expression): boolean {
  return sameTokens(withoutParentheses(a), withoutParentheses(b));
}

/** Equal for equal tokens, and small enough for the engine to keep unboxed. */
export function hashOf({ tokens, from, to }: TokenRange): number {
  let hash = 0;
  for (let index = from; index < to; index++) hash = hashOfText(tokenAt(tokens, index).text, hash);
  return hash;
}

/** `seed` is the hash of what comes before it. */
export function hashOfText(text: string, seed = 0): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return hash >> 1;
}

/** A name or a literal: what may differ between two copies of one shape. */
export function isLeaf({ kind }: Token): boolean {
  return kind !== 'punctuator' && kind !== 'keyword' && kind !== 'other';
}

const BASE = 1_000_003;
/** Shorter ranges are not worth a table of prefixes. */
const SHORT = 32;

/** Equal for code that differs only in names and literals. Nested ranges share the work. */
export function shapeHashOf({ tokens, from, to }: TokenRange): number {
  if (to - from > SHORT && to - from < tokens.length) {
    const prefixes = prefixHashes(tokens);
    return ((prefixes[to] as number) - Math.imul(prefixes[from] as number, power(to - from))) | 0;
  }
  let hash = 0;
  for (let index = from; index < to; index++) hash = extended(hash, tokens[index] as Token);
  return hash;
}

const prefixHashes = memo((tokens: readonly Token[]): Int32Array => {
  const prefixes = new Int32Array(tokens.length + 1);
  tokens.forEach((token, index) => {
    prefixes[index + 1] = extended(prefixes[index] as number, token);
  });
  return prefixes;
});

function extended(hash: number, token: Token): number {
  const { text } = token;
  const code = isLeaf(token)
    ? 1
    : (text.length << 16) + (text.charCodeAt(0) << 8) + text.charCodeAt(text.length - 1);
  return (Math.imul(hash, BASE) + code) | 0;
}

function power(exponent: number): number {
  let result = 1;
  for (let rest = exponent, square = BASE; rest > 0; rest >>= 1) {
    if (rest & 1) result = Math.imul(result, square);
    square = Math.imul(square, square);
  }
  return result;
}
