/** Whether two pieces of code are the same, and hashes that agree with that. */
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
