/** Code with its macros expanded, in which every token still has a place in the file. */
import type { Define } from '../c/define.js';
import { matchBrackets } from '../c/brackets.js';
import { LimitError } from '../c/limits.js';
import { spanOfTokens, tokenAt, type Token } from '../c/token.js';
import { expand } from '../macros/expander.js';
import type { Variants } from '../macros/expansion.js';

export interface Expanded {
  /** A token from a macro's body has the span of the macro's use. */
  tokens: Token[];
  /** A macro has other `#if` variants, which may do more. */
  hasVariants: boolean;
}

/** A use that makes more is left as it is written. */
const MOST_TOKENS_OF_A_USE = 2000;

export function expandInPlace(
  written: readonly Token[],
  variants: Variants,
  mostTokens = MOST_TOKENS_OF_A_USE,
): Expanded {
  const result: Expanded = { tokens: [], hasVariants: false };
  // What the shortest variant does, the others are likely to do too.
  const lookup = (name: string): Define | undefined => {
    const defines = variants(name);
    if (defines.length < 2) return defines[0];
    result.hasVariants ||= defines.some(({ parameters }) => parameters);
    return defines.reduce((a, b) => (b.body.length < a.body.length ? b : a));
  };
  const partners = matchBrackets(written);
  for (let index = 0; index < written.length; index++) {
    const token = tokenAt(written, index);
    if (token.kind !== 'identifier' || variants(token.text).length === 0) {
      result.tokens.push(token);
      continue;
    }
    const close = tokenAt(written, index + 1).text === '(' ? (partners[index + 1] ?? -1) : -1;
    const use = written.slice(index, Math.max(index, close) + 1);
    result.tokens.push(...(expandUse(use, lookup, mostTokens) ?? use));
    index += use.length - 1;
  }
  return result;
}

function expandUse(
  use: Token[],
  lookup: (name: string) => Define | undefined,
  mostTokens: number,
): Token[] | undefined {
  const { start, end } = spanOfTokens(use);
  try {
    const tokens = expand(use, lookup);
    if (tokens.length > mostTokens) return undefined;
    return tokens.map((token) => {
      const { kind, text, spaced, define, madeBy } = token;
      return define || madeBy ? { kind, text, start, end, spaced, indent: -1 } : token;
    });
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
