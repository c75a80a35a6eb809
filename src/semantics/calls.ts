/** What a call is of, and what the library's table and the table of names make of it. */
import { valueOf } from '../c/integers.js';
import type { Call, Expression } from '../c/syntax.js';
import { calleeName, isKeywordCall, sameTokens, withoutParentheses } from '../c/tree.js';
import { withoutCasts } from './access.js';
import { libraryFunction, type LibraryFunction } from './library.js';
import { suggests } from './names.js';

/** The function, or the member that points to it. Empty for any other callee. */
export function calledName(call: Call): string {
  const callee = withoutParentheses(call.callee);
  if (callee.kind === 'member') return callee.member.text;
  return callee.kind === 'name' ? callee.name : '';
}

/** Doing it twice for one target is never meant: the first result leaks. */
export function allocates(value: Expression): boolean {
  const inner = withoutCasts(value);
  return inner.kind === 'call' && suggests(calledName(inner), 'allocates');
}

/** What the library's table says of the call, or the language of `new`, `delete` and `throw`. */
export function libraryEntryOf(call: Call): LibraryFunction | undefined {
  const name = calleeName(call) ?? '';
  const entry = isKeywordCall(call) ? KEYWORD_CALLS[name] : libraryFunction(name);
  return entry?.action === 'step' && leavesValue(name, call) ? { action: 'sample' } : entry;
}

/** Code without an atomic load adds zero, or swaps a value for itself. */
function leavesValue(name: string, { arguments: [, operand, replacement] }: Call): boolean {
  if (!operand) return false;
  if (/compare_and_swap|CompareExchange/.test(name)) {
    return !!replacement && sameTokens(withoutCasts(operand), withoutCasts(replacement));
  }
  return /(add|sub|or)(_|$)/i.test(name) && valueOf(operand) === 0n;
}

const KEYWORD_CALLS: Partial<Record<string, LibraryFunction>> = {
  new: { action: 'allocate' },
  delete: { action: 'release', target: 0 },
  throw: { action: 'exit' },
};

export function neverReturns(call: Call): boolean {
  return libraryEntryOf(call)?.action === 'exit' || suggests(calleeName(call) ?? '', 'fatal');
}
