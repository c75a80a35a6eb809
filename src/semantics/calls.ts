/** What a call is of, and what the library's table and the table of names make of it. */
import type { Call, Expression } from '../c/syntax.js';
import { calleeName, withoutParentheses } from '../c/tree.js';
import { withoutCasts } from './access.js';
import { libraryFunction } from './library.js';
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

export function neverReturns(call: Call): boolean {
  const name = calleeName(call) ?? '';
  return libraryFunction(name)?.action === 'exit' || suggests(name, 'fatal');
}
