/** How a file lays out its code, so that new code looks like its neighbours. */
import type { CFile } from '../../../c/file.js';
import { indentUnitOf, widthOf } from '../../../c/layout.js';
import { memo } from '../../../c/memo.js';
import type { Span } from '../../../c/span.js';

export interface HouseStyle {
  /** Between `for` and `(`. */
  keywordGap: string;
  /** Whether the `{` of each has a line to itself. */
  breaksBefore: { block: boolean; function: boolean };
  /** A body of one statement has braces too. */
  alwaysBraces: boolean;
}

const LONGEST_LINE = 80;

export const styleOf = memo((file: CFile): HouseStyle => {
  const count = (pattern: RegExp): number => file.text.match(pattern)?.length ?? 0;
  const attached = count(/^[ \t]+(?:if|for|while|switch)\b.*\{[ \t]*\r?$/gm);
  const detached = count(/(?:\)|else|do)[ \t]*\r?\n[ \t]+\{[ \t]*\r?$/gm);
  const bare = count(/^[ \t]+(?:if|for|while)\b.*\)[ \t]*\r?\n[^{}\n]*;/gm);
  return {
    keywordGap: count(/\b(?:if|for|while)\(/g) > count(/\b(?:if|for|while) \(/g) ? '' : ' ',
    breaksBefore: {
      block: detached > attached,
      function: count(/^\{/gm) >= count(/^\w.*\) ?\{/gm),
    },
    alwaysBraces: bare === 0 && attached + detached > 0,
  };
});

export function indented(lines: readonly string[], margin: string): string[] {
  return lines.map((line) => (line ? margin + line : line));
}

/** `head { body }`, as lines. */
export function braced(
  file: CFile,
  kind: 'block' | 'function',
  head: string,
  body: readonly string[],
): string[] {
  const opening = styleOf(file).breaksBefore[kind] ? [head, '{'] : [`${head} {`];
  return [...opening, ...indented(body, indentUnitOf(file)), '}'];
}

/** A whole `#define`, on one line if it fits, else with its backslashes in a column. */
export function defineText(file: CFile, head: string, body: readonly string[]): string {
  const oneLine = `#define ${head} ${body.join(' ')}`;
  if (body.length === 1 && oneLine.length <= LONGEST_LINE) return oneLine;
  const lines = [`#define ${head}`, ...indented(body, indentUnitOf(file))];
  const continued = lines.slice(0, -1);
  const column = Math.max(...continued.map(widthOf)) + 1;
  const padded = continued.map((line) => `${line}${' '.repeat(column - widthOf(line))}\\`);
  return [...padded, lines.at(-1)].join('\n');
}

export function lineCountOf(file: CFile, { start, end }: Span): number {
  return file.lineOf(end) - file.lineOf(start) + 1;
}
