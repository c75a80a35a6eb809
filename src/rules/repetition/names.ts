/** Names for generated code, taken from the code that it replaces. */
import { KEYWORDS } from '../../c/keywords.js';
import { applyEdits, replace } from '../../c/span.js';
import type { Call, Node } from '../../c/syntax.js';
import { words, type Token } from '../../c/token.js';
import { calleeName, isInside, withParentheses } from '../../c/tree.js';
import type { View } from '../../macros/view.js';
import { wordsOf } from '../../semantics/words.js';
import { callsOf, type Copy } from './copies.js';
import { nameStyleOf } from './house-style.js';

const MOST_NUMBERED = 9;
const SHORTEST_NOUN = 3;
const VERBS = words(`
  add alloc append apply call cancel check clear close copy create decode del delete destroy disable
  draw dump emit enable encode fill find flush free get hash init insert load lock log lookup map
  mark open pack parse pop print push put read register release remove report reset save send set
  setup show start stop store swap unlock unmap unref unregister update write`);
/** A verb that is run together with its object, as in `pushstring`. */
const COMPOUND_VERB = /^(add|append|get|push|put|set)(str|num|int|bool|field|opt|f$)/;
const LOG_LEVEL = /^(dbg|debug|err|error|info|notice|trace|verbose|warn|warning)$/;

/** Words to build a new name from, so digits stay in place: `getU32` has `get` and `u32`. */
export function nameWordsOf(name: string): string[] {
  const found: string[] = [];
  let previousEnd = -1;
  for (const { text, start, end } of wordsOf(name)) {
    const continues = start === previousEnd && /^\d/.test(text);
    found.push(continues ? (found.pop() ?? '') + text : text);
    previousEnd = end;
  }
  return found;
}

export function macroName(parts: readonly string[]): string {
  return [...new Set(parts)].join('_').toUpperCase();
}

/** The words in the case of the file's other functions, and with their prefix. */
export function functionName({ file }: View, parts: readonly string[]): string {
  const { prefix, casing } = nameStyleOf(file);
  const own = [...new Set(parts)].filter((word) => !nameWordsOf(prefix).includes(word));
  if (casing === 'snake') return prefix + own.join('_');
  const capitalised = (word: string, index: number): string =>
    index === 0 && casing === 'camel' ? word : word.charAt(0).toUpperCase() + word.slice(1);
  return prefix + own.map(capitalised).join('');
}

/** The name with one more word, in the case of `model`. */
export function withLastWord(name: string, word: string, model = name): string {
  const hasHumps = /[A-Z]/.test(model) && !/_[a-z][^A-Z]*$/.test(model);
  return name + (hasHumps ? word.charAt(0).toUpperCase() + word.slice(1) : `_${word}`);
}

/** The name without the words that the other lacks. */
export function sharedPartOf(name: string, other: string): string {
  const others = wordsOf(other).map(({ text }) => text);
  const unshared = wordsOf(name).filter(({ text }) => !others.includes(text));
  const cuts = unshared.map((word) => replace(word, ''));
  return applyEdits(name, cuts)
    .replace(/_{2,}/g, '_')
    .replace(/^[_\d]+|_$/g, '');
}

/** What the copy does with what varies, in a word or two. Empty if it calls nothing. */
export function actionOf(copy: Copy, places: readonly Node[]): string[] {
  const calls = callsOf(copy).filter((call) => calleeName(call) !== undefined);
  const takers = calls.filter((call) => places.some((place) => isInside(place, call)));
  const isStatement = (call: Call): boolean => call.parent?.kind === 'expression';
  const call = takers.find(isStatement) ?? calls.find(isStatement) ?? takers[0] ?? calls[0];
  return call ? verbOf(calleeName(call) ?? '') : [];
}

function verbOf(callee: string): string[] {
  if (/printf$|^(f?puts|f?putc|putchar|printk|pr_\w+)$/.test(callee)) return ['print'];
  if (/^str(n|case|ncase)?cmp$/.test(callee)) return ['match'];
  if (/^dlsym$|GetProcAddress/.test(callee)) return ['load', 'symbol'];
  const parts = nameWordsOf(callee).map((word) => COMPOUND_VERB.exec(word)?.[1] ?? word);
  const verb = parts.find((word) => VERBS.has(word));
  if (verb) return [verb];
  return LOG_LEVEL.test(parts.at(-1) ?? '') ? ['log'] : parts.slice(-2);
}

/** What the things that vary are, if the code shows it: flags, fields, or a word that all share. */
export function subjectOf(places: readonly Node[], names: readonly string[]): string | undefined {
  const isMask = (place: Node): boolean => {
    const { parent } = withParentheses(place);
    return parent?.kind === 'binary' && parent.operator === '&';
  };
  if (places.some(isMask)) return 'flag';
  if (places.some(({ kind }) => kind === 'member')) return 'field';
  return sharedNounOf(names);
}

/** The `opt` of `opt_log` and `opt_edit`. The prefix of a constant is seldom a word. */
export function sharedNounOf([first = '', ...rest]: readonly string[]): string | undefined {
  if (!/^[a-z]\w*$/.test(first)) return undefined;
  const isShared = (word: string): boolean =>
    rest.every((name) => nameWordsOf(name).includes(word));
  const isNoun = (word: string): boolean => word.length >= SHORTEST_NOUN && !VERBS.has(word);
  return nameWordsOf(first).findLast((word) => isNoun(word) && isShared(word));
}

/** The first of the names that stands nowhere that it could be seen from; else a numbered one. */
export function unusedName(view: View, ...names: [string, ...string[]]): string | undefined {
  const isUsedByIncluder = (name: string): boolean =>
    view.file.isHeader && view.repository.pathsMentioning([name]).length > 0;
  return withNumbered(names).find((name) => !view.mentions(name) && !isUsedByIncluder(name));
}

/** The first of the names that none of the tokens spells; else a numbered one. */
export function nameApartFrom(
  tokens: readonly Pick<Token, 'text'>[],
  ...names: [string, ...string[]]
): string {
  const taken = new Set(tokens.map((token) => token.text));
  const isFree = (name: string): boolean => !taken.has(name) && !KEYWORDS.has(name);
  let name = names.find(isFree) ?? names[0];
  for (let number = 2; !isFree(name); number++) name = `${names[0]}${number}`;
  return name;
}

function withNumbered(names: [string, ...string[]]): string[] {
  const numbered = Array.from({ length: MOST_NUMBERED }, (_, index) => `${names[0]}${index + 2}`);
  return [...names, ...numbered];
}
