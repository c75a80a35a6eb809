/** How a file is laid out, so that a rewrite can match it. */
import type { CFile } from './file.js';
import { memo } from './memo.js';
import type { Span } from './span.js';

const TAB_WIDTH = 8;
const BLOCKS_SAMPLED = 50;

/** One level of indentation: what most lines after a `{` add. */
export const indentUnitOf = memo((file: CFile): string => {
  const steps: string[] = [];
  for (const match of file.text.matchAll(/\{[ \t]*\\?\r?\n([ \t]+)(?=\S)/g)) {
    const outer = file.indentationAt(match.index);
    const inner = match[1] ?? '';
    if (inner.length > outer.length && inner.startsWith(outer))
      steps.push(inner.slice(outer.length));
    if (steps.length === BLOCKS_SAMPLED) break;
  }
  return mostCommon(steps) ?? (/^\t/m.test(file.text) ? '\t' : '    ');
});

export function mostCommon<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += character === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}

/**
 * `text` replaces whole lines of the file, those in `replaced`. Where the macro there has its
 * backslashes in a column, the lines that changed are padded to it again.
 */
export function realignBackslashes(file: CFile, replaced: Span, text: string): string {
  if (!text.includes('\\')) return text;
  const [directive] = file.directivesIn(replaced);
  if (!directive) return text;
  const start = file.lineSpan(file.lineOf(directive.start)).start;
  const continued = linesOf(file.slice({ start, end: directive.end })).filter(isContinued);
  const widths = continued.map((line) => widthOf(line) - 1);
  const column = mostCommon(widths) ?? 0;
  const inColumn = continued.filter((_, index) => widths[index] === column);
  const isPadded = inColumn.some((line) => /(\t| {2})\\$/.test(line));
  if (!isPadded || inColumn.length * 2 <= continued.length) return text;

  const withTabs = inColumn.some((line) => line.endsWith('\t\\'));
  const unchanged = new Set(linesOf(file.slice(replaced)));
  return text.replace(/^.*[ \t]\\(?=\r?$)/gm, (line) =>
    unchanged.has(line) ? line : padded(line.slice(0, -1).trimEnd(), column, withTabs),
  );
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}

function isContinued(line: string): boolean {
  return line.endsWith('\\');
}

function padded(code: string, column: number, withTabs: boolean): string {
  const width = widthOf(code);
  if (width >= column) return `${code} \\`;
  if (!withTabs) return `${code}${' '.repeat(column - width)}\\`;
  return `${code}${'\t'.repeat(Math.ceil(column / TAB_WIDTH) - Math.floor(width / TAB_WIDTH))}\\`;
}
