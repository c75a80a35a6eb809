/** How a file lays out its code, so that new code looks like its neighbours. */
import type { CFile } from '../../c/file.js';
import { isUpperCase } from '../../c/keywords.js';
import { indentUnitOf, mostCommon } from '../../c/layout.js';
import { memo } from '../../c/memo.js';
import { indented } from './source-text.js';

export interface HouseStyle {
  indent: string;
  /** Between `for` and `(`. */
  keywordGap: string;
  blockBraceOnOwnLine: boolean;
  functionBraceOnOwnLine: boolean;
  /** A body of one statement has braces too. */
  alwaysBraces: boolean;
}

export const styleOf = memo((file: CFile): HouseStyle => {
  const count = (pattern: RegExp): number => file.text.match(pattern)?.length ?? 0;
  const attached = count(/^[ \t]+(?:if|for|while|switch)\b.*\{[ \t]*\r?$/gm);
  const detached = count(/(?:\)|else|do)[ \t]*\r?\n[ \t]+\{[ \t]*\r?$/gm);
  const bare = count(/^[ \t]+(?:if|for|while)\b.*\)[ \t]*\r?\n[^{}\n]*;/gm);
  return {
    indent: indentUnitOf(file),
    keywordGap: count(/\b(?:if|for|while)\(/g) > count(/\b(?:if|for|while) \(/g) ? '' : ' ',
    blockBraceOnOwnLine: detached > attached,
    functionBraceOnOwnLine: count(/^\{/gm) >= count(/^\w.*\) ?\{/gm),
    alwaysBraces: bare === 0 && attached + detached > 0,
  };
});

/** How a file names its functions. */
export interface NameStyle {
  /** What most of them start with, such as `SDL_`. */
  prefix: string;
  casing: 'snake' | 'camel' | 'pascal';
}

const NAMES_SAMPLED = 24;
const FEWEST_FOR_PREFIX = 4;
const SHARE_FOR_PREFIX = 0.7;

export const nameStyleOf = memo((file: CFile): NameStyle => {
  const functions = file.items.filter(
    ({ kind, name }) => kind === 'function' && !isUpperCase(name),
  );
  const names = functions.slice(0, NAMES_SAMPLED).map(({ name }) => name);
  const start = mostCommon(names.map((name) => /^[A-Za-z]\w*?_/.exec(name)?.[0] ?? '')) ?? '';
  const sharers = names.filter((name) => name.startsWith(start)).length;
  const isShared = sharers >= Math.max(FEWEST_FOR_PREFIX, names.length * SHARE_FOR_PREFIX);
  const prefix = isShared ? start : '';
  const casings = names.flatMap((name) => casingOf(name.replace(prefix, '')) ?? []);
  return { prefix, casing: mostCommon(casings) ?? 'snake' };
});

/** A single word in lower case does not tell. */
function casingOf(name: string): NameStyle['casing'] | undefined {
  if (/._[a-z]/.test(name)) return 'snake';
  if (/^[A-Z]/.test(name)) return 'pascal';
  return /[A-Z]/.test(name) ? 'camel' : undefined;
}

/** `head { body }`, as lines. */
export function braced(
  head: string,
  body: readonly string[],
  { indent }: HouseStyle,
  braceOnOwnLine: boolean,
): string[] {
  return [...(braceOnOwnLine ? [head, '{'] : [`${head} {`]), ...indented(body, indent), '}'];
}
