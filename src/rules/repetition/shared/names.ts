/** Names for generated code, taken from the code that it replaces. */
import type { CFile } from '../../../c/file.js';
import { isUpperCase, KEYWORDS } from '../../../c/keywords.js';
import { mostCommon } from '../../../c/layout.js';
import type { Call, Node } from '../../../c/syntax.js';
import type { Token } from '../../../c/token.js';
import { isInside, withParentheses } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { filesMentioning } from '../../../project/index.js';
import { calledName } from '../../../semantics/calls.js';
import { libraryFunction } from '../../../semantics/library.js';
import { suggests } from '../../../semantics/names.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { callsOf, type Copy } from './copies.js';

/** Words to build a new name from, so digits stay in place: `getU32` has `get` and `u32`. */
export function nameWordsOf(name: string): string[] {
  return wordTextsOf(name)
    .join(' ')
    .replace(/ (?=\d)/g, '')
    .split(' ')
    .filter(Boolean);
}

export function macroName(words: readonly string[]): string {
  return [...new Set(words)].join('_').toUpperCase();
}

/** The words in the case of the file's other functions: `set_all`, `setAll` or `SetAll`. */
export function functionName({ items }: CFile, words: readonly string[]): string {
  const names = items.flatMap(({ kind, name }) => (kind === 'function' ? name : []));
  const casing = mostCommon(names.flatMap((name) => casingOf(name) ?? [])) ?? 'snake';
  const parts = [...new Set(words.flatMap(nameWordsOf))];
  if (casing === 'snake') return parts.join('_');
  const capitalised = (word: string, index: number): string =>
    index === 0 && casing === 'camel' ? word : word.charAt(0).toUpperCase() + word.slice(1);
  return parts.map(capitalised).join('');
}

/** A single word in lower case does not tell. */
function casingOf(name: string): 'snake' | 'camel' | 'pascal' | undefined {
  if (/._[a-z]/.test(name)) return 'snake';
  if (isUpperCase(name) || name === name.toLowerCase()) return undefined;
  return /^[A-Z]/.test(name) ? 'pascal' : 'camel';
}

/** What the copy does with what varies: the verb of the call that takes it. */
export function verbOf(copy: Copy, places: readonly Node[]): string | undefined {
  const takers = callsOf(copy).filter((call) => places.some((place) => isInside(place, call)));
  const isStatement = ({ parent }: Call): boolean => parent?.kind === 'expression';
  const call = takers.find(isStatement) ?? takers[0];
  const callee = call ? calledName(call) : '';
  if (libraryFunction(callee)?.action === 'print') return 'print';
  const words = nameWordsOf(callee);
  return (
    words.find((word) => suggests(word, 'acts', 'settles', 'transfers')) ??
    (words.slice(-2).join('_') || undefined)
  );
}

/** What the things that vary are, if the code shows it. */
export function nounOf(places: readonly Node[]): string | undefined {
  const isMask = (place: Node): boolean => {
    const { parent } = withParentheses(place);
    return parent?.kind === 'binary' && parent.operator === '&' && isInside(place, parent.right);
  };
  if (places.some(isMask)) return 'flag';
  return places.some(({ kind }) => kind === 'member') ? 'field' : undefined;
}

/** The first of the names that stands nowhere that it could be seen from. */
export function unusedName(view: View, ...names: string[]): string | undefined {
  const mayBeInIncluder = (name: string): boolean =>
    view.file.isHeader && filesMentioning(view, [name]).atLeast.length > 0;
  return [...names, `${names[0]}2`].find((name) => !view.mentions(name) && !mayBeInIncluder(name));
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
