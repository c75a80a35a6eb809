/** Calls that undo one another, going by their names: a lock and its unlock, a get and its put. */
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
