/** @deprecated Import from `names.ts`, `calls.ts` and `test-code.ts`. */
import type { Call } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { firstToken } from '../c/tree.js';
import type { Expression } from '../c/syntax.js';
import { withoutParentheses } from '../c/tree.js';
import { calledName } from './calls.js';
import { libraryFunction } from './library.js';
import { looksReleasing, suggests } from './names.js';

export { allocates, calledName } from './calls.js';
export {
  guessFromName,
  looksLikeAction,
  looksLikeInquiry,
  looksLikeQuestion,
  looksReleasing,
} from './names.js';
export { isTestPath as looksLikeTestPath } from './test-code.js';

/** It can be made only once for each thing. `code` is the file that it is in. */
export function releasesOnce(call: Call, code: readonly Token[]): boolean {
  return looksReleasing(calledName(call)) && !closesALevel(call, code);
}

/** A writer of JSON and the like opens level after level, and closes one at a time. */
function closesALevel(call: Call, code: readonly Token[]): boolean {
  const name = calledName(call);
  const [, prefix] = /^(\w+)close/i.exec(name) ?? [];
  if (suggests(name, 'markup')) return /close/i.test(name);
  if (!prefix) return false;
  const opener = new RegExp(`^${prefix}(?:open|start|begin)(\\w*)`, 'i');
  const writer = firstToken(call.arguments[0] ?? call).text;
  const kinds = code.flatMap(({ text }, at) =>
    tokenAt(code, at + 2).text === writer ? (opener.exec(text)?.[1] ?? []) : [],
  );
  return kinds.length > 1 || kinds.some((kind) => kind !== '');
}

export function looksLikeStatus(value: Expression): boolean {
  const inner = withoutParentheses(value);
  return inner.kind === 'name' && suggests(inner.name, 'status');
}

export function looksLikeLogging(name: string): boolean {
  return suggests(name, 'logging');
}

export function looksAllocating(name: string): boolean {
  return libraryFunction(name)?.action === 'allocate' || suggests(name, 'makes');
}

export function looksLikeAssertion(name: string): boolean {
  return suggests(name, 'assertion');
}
