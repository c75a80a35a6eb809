/** Of the macros that hand an argument down to one another, the one that repeats it. */
import type { Define } from '../c/define.js';
import { tokenAt, type Token } from '../c/token.js';
import type { Variants } from './expansion.js';
import { isStandard } from './standard.js';

/** Undefined if it is none of the project's, or depends on an `#if`. */
export function repeaterOf(
  define: Define,
  argument: number,
  variants: Variants,
  callers: readonly Define[] = [],
): Define | undefined {
  const { body, parameters } = define;
  if (!parameters || callers.includes(define) || isStandard(define)) return undefined;
  const parameter = Math.min(argument, parameters.length - 1);
  const isMention = (token: Token): boolean => define.parameterIndex(token) === parameter;
  const mention = body.findIndex(isMention);
  if (mention !== body.findLastIndex(isMention)) return define;
  for (const { name, index } of callsAround(body, mention)) {
    const [inner, rival] = variants(name);
    const found = inner && !rival && repeaterOf(inner, index, variants, [...callers, define]);
    if (found) return found;
  }
  return undefined;
}

/** Innermost first, each with the index of its argument that holds the token. */
function* callsAround(
  tokens: readonly Token[],
  position: number,
): Generator<{ name: string; index: number }> {
  let depth = 0;
  let index = 0;
  for (let at = position - 1; at > 0; at--) {
    const { text } = tokenAt(tokens, at);
    if (text === ')') depth++;
    if (text === ',' && depth === 0) index++;
    if (text !== '(') continue;
    if (depth > 0) {
      depth--;
    } else {
      yield { name: tokenAt(tokens, at - 1).text, index };
      index = 0;
    }
  }
}
