/** How a file lays out its code, so that new code looks like its neighbours. */
import type { CFile } from '../../c/file.js';
import { indentUnitOf } from '../../c/layout.js';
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

/** `head { body }`, as lines. */
export function braced(
  head: string,
  body: readonly string[],
  { indent }: HouseStyle,
  braceOnOwnLine: boolean,
): string[] {
  return [...(braceOnOwnLine ? [head, '{'] : [`${head} {`]), ...indented(body, indent), '}'];
}
