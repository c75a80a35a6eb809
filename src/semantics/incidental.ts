/** Work that a function only does along the way, and is not called for. */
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

/** The functions and macros that a function calls to report something, or in pairs that cancel out. */
export function incidentalCallsIn(tokens: readonly Token[]): Set<string> {
  const body = tokens.findIndex(({ text }) => text === '{');
  const names = new Set<string>();
  const incidental = new Set<string>();
  tokens.forEach(({ kind, text }, index) => {
    if (index < body || kind !== 'identifier' || tokenAt(tokens, index + 1).text !== '(') return;
    names.add(text);
    const reports =
      suggests(text, 'diagnostic') || (suggests(text, 'message') && isGivenText(tokens, index));
    if (reports && !libraryFunction(text)) incidental.add(text);
  });
  for (const closer of [...names].filter(mayClose)) {
    for (const opener of names) if (mayBePair(opener, closer)) incidental.add(opener).add(closer);
  }
  return incidental;
}

function isGivenText(tokens: readonly Token[], from: number): boolean {
  let index = from;
  while (index < tokens.length && !/^[;{]$|"$/.test(tokenAt(tokens, index).text)) index++;
  return tokenAt(tokens, index).kind === 'string';
}
