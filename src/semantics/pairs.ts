/** Calls that undo one another, going by their names: a lock and its unlock, a get and its put. */
import type { Call, Expression } from '../c/syntax.js';
import { keyOf } from '../c/tree.js';
import { withoutCasts } from './access.js';
import { calledName } from './guesses.js';
import { libraryFunction } from './library.js';
import { wordTextsOf } from './words.js';

const FREEING =
  /free$|^(destroy|release|relinquish|dispose|delete|unref|cleanup|f?close|closedir)$/;

const ENDING = /^(end|exit|leave|pop|restore|fini|deinit|uninit|unmap|munmap|decref|teardown)$/;

/** Without one of these, a verb such as `enter` or `take` may be about anything. */
const LOCK_NOUN =
  /^(\w*mutex|mtx|(rw|spin)?lock|rw|sem|semaphore|critical|irq|interrupts?|preempt)$/;

const LOCK_OPPOSITES: Readonly<Record<string, readonly string[]>> = {
  enter: ['exit', 'leave'],
  take: ['give', 'release'],
  get: ['release', 'put'],
  obtain: ['release'],
  save: ['restore'],
};
const LOCK_CLOSERS = new Set(Object.values(LOCK_OPPOSITES).flat());

const LOCKING = /(rd|wr)?(?<![bc]|un|try_?)lock(?!.*lock)/;
const UNLOCKING = /(rd|wr)?unlock(?!.*lock)/;

/** It may give back a lock, an allocation or a reference. */
export function releasesSomething(name: string): boolean {
  const action = libraryFunction(name)?.action;
  if (action) return action === 'release' || action === 'unlock';
  const words = wordTextsOf(name);
  if (words.some((word) => FREEING.test(word) || word.endsWith('unlock'))) return true;
  return words.at(-1) === 'put' || (isAboutLock(words) && words.some((w) => LOCK_CLOSERS.has(w)));
}

/** The same, or it ends a state that an earlier call began. */
export function endsSomething(name: string): boolean {
  if (libraryFunction(name)?.action === 'exit') return false;
  const words = wordTextsOf(name);
  const isTracing = words.some((word) => /trace|debug|dbg|log|func|print|perf|prof/.test(word));
  return releasesSomething(name) || (!isTracing && words.some((word) => ENDING.test(word)));
}

export function areLockPair(opener: string, closer: string): boolean {
  const [locker, unlocker] = [opener.toLowerCase(), closer.toLowerCase()];
  if (LOCKING.test(locker) && UNLOCKING.test(unlocker)) {
    // `RW_LOCK_READ` is undone by `RW_UNLOCK`, which need not say how it was taken.
    const kind = unlocker.replace(UNLOCKING, '');
    return !locker.includes('try') && locker.replace(LOCKING, '').startsWith(kind);
  }
  const [verb = '', opposite = ''] = differenceOf(opener, closer) ?? [];
  if (verb === 'acquire') return opposite === 'release';
  return isAboutLock(wordTextsOf(opener)) && !!LOCK_OPPOSITES[verb]?.includes(opposite);
}

/** `node_get` and `node_put`. */
export function areReferencePair(getter: string, putter: string): boolean {
  return differenceOf(getter, putter)?.join() === 'get,put';
}

function isAboutLock(words: readonly string[]): boolean {
  return words.some((word) => LOCK_NOUN.test(word));
}

/** The one word in which two names differ, as each has it. */
function differenceOf(first: string, second: string): [string, string] | undefined {
  const [ours, theirs] = [wordTextsOf(first), wordTextsOf(second)];
  const differences = ours
    .map((word, index): [string, string] => [word, theirs[index] ?? ''])
    .filter(([word, other]) => word !== other);
  return ours.length === theirs.length && differences.length === 1 ? differences[0] : undefined;
}

/** Pairs that most often guard something, though their names do not say `lock`. */
export function areGuardPair(opener: string, closer: string): boolean {
  const verbs = differenceOf(opener, closer)?.join();
  const words = wordTextsOf(opener);
  const [kind = '', verb] = words;
  if (kind.endsWith('sem') && verb === 'wait') return closer === `${kind}_post`;
  if (verbs === 'down,up') return kind === 'down' && words.length <= 2;
  return isAboutLock(words) && /^(disable,enable|wait,post|acquire,release)$/.test(verbs ?? '');
}

/** It takes a lock or gives one back. */
export function handlesLock(name: string): boolean {
  const lower = name.toLowerCase();
  if (/assert|held|locked|init|lockdep/.test(lower)) return false;
  return LOCKING.test(lower) || UNLOCKING.test(lower) || /^(enter|leave)critical/.test(lower);
}

/** The opener takes the lock only if it is free. */
export function areTryLockPair(opener: string, closer: string): boolean {
  return /try_?lock/i.test(opener) && areLockPair(opener.replace(/try_?/i, ''), closer);
}

/** It comes last, or first with its size or its pool after it. */
export function isFreeOf(call: Call, name: string): boolean {
  const isIt = (argument: Expression): boolean =>
    keyOf(withoutCasts(argument)).replace(/^& /, '') === name;
  const given = /free$/i.test(calledName(call)) ? call.arguments : call.arguments.slice(-1);
  return given.some(isIt) && call.arguments.length <= 2 && !/unlock/i.test(calledName(call));
}
