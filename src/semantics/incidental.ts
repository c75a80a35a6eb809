/** Work that, going by names, a function only does along the way. */
import type { Expression } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { tokensOf } from '../c/tree.js';
import { libraryFunction } from './library.js';
import { mayBePair, mayClose, suggests } from './names.js';

/** The place holds a statistic, a cache or an error code. */
export function looksLikeBookkeeping(place: Expression): boolean {
  const names = tokensOf(place).flatMap(({ kind, text }) => (kind === 'identifier' ? text : []));
  // What a pointer named `cache` leads to is that cache's own data.
  const isInCache = names.length > 1 && suggests(names[0] ?? '', 'cache');
  return names.slice(Number(isInCache)).some((name) => suggests(name, 'bookkeeping'));
}

/** The functions and macros that a body calls in pairs that cancel out, such as a lock and its unlock. */
export function pairedCallsIn(tokens: readonly Token[]): string[] {
  const names = [...new Set(calleesIn(tokens).map((index) => tokenAt(tokens, index).text))];
  return names
    .filter(mayClose)
    .flatMap((closer) =>
      names.flatMap((opener) => (mayBePair(opener, closer) ? [opener, closer] : [])),
    );
}

/** Those that it calls to report something. */
export function reportingCallsIn(tokens: readonly Token[]): string[] {
  return calleesIn(tokens).flatMap((index) => {
    const { text } = tokenAt(tokens, index);
    const reports =
      suggests(text, 'diagnostic') || (suggests(text, 'message') && isGivenText(tokens, index));
    return reports && !libraryFunction(text) ? text : [];
  });
}

/** Their indexes. */
function calleesIn(tokens: readonly Token[]): number[] {
  const body = tokens.findIndex(({ text }) => text === '{');
  return tokens.flatMap(({ kind }, index) =>
    index > body && kind === 'identifier' && tokenAt(tokens, index + 1).text === '(' ? index : [],
  );
}

function isGivenText(tokens: readonly Token[], from: number): boolean {
  let index = from;
  while (index < tokens.length && !/^[;{]$|"$/.test(tokenAt(tokens, index).text)) index++;
  return tokenAt(tokens, index).kind === 'string';
}
