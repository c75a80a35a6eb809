/** Names for generated code, taken from the code that it replaces. */
import { KEYWORDS } from '../../c/keywords.js';
import type { Token } from '../../c/token.js';

import type { View } from '../../macros/view.js';

const MOST_NUMBERED = 9;

/** Words to build a new name from, so digits stay in place: `getU32` has `get` and `u32`. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z][A-Z\d]*(?![a-z])|[A-Z]?[a-z][a-z\d]*/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

export function macroCase(words: readonly string[]): string {
  return [...new Set(words)].join('_').toUpperCase();
}

/** The words joined in the manner of `model`. */
export function inCaseOf(model: string, words: readonly string[]): string {
  if (model.includes('_') || !/[A-Z]/.test(model)) return words.join('_');
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return /^[A-Z]/.test(model) ? joined : joined.charAt(0).toLowerCase() + joined.slice(1);
}

/** What a function does, in a word or two: `print` for `fprintf`. */
export function verbOf(callee: string): string[] {
  if (/^(v?(f|s|sn|d)?printf|f?puts|printk)$/.test(callee)) return ['print'];
  if (/^str(n|case|ncase)?cmp$/.test(callee)) return ['match'];
  return wordsOf(callee).slice(-2);
}

/** The first of the names that stands nowhere in the file or its headers; else a numbered one. */
export function unusedName(view: View, ...names: [string, ...string[]]): string | undefined {
  return withNumbered(names).find((name) => !view.mentions(name));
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
