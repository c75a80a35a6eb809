/** Takes code out of a file as text, with its layout and comments, to be put somewhere else. */
import type { CFile } from '../../c/file.js';
import { applyEdits, contains, overlapping, type Edit, type Span } from '../../c/span.js';
import type { Run } from './runs.js';

/** The lines of a span after the edits, without the indentation of its first line. */
export function linesOf(file: CFile, span: Span, edits: readonly Edit[] = []): string[] {
  const shifted = edits.map(({ start, end, text }) => ({
    start: start - span.start,
    end: end - span.start,
    text,
  }));
  const margin = file.indentationAt(span.start);
  return applyEdits(file.slice(span), shifted)
    .split(/\r\n|\n|\r/)
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line).trimEnd());
}

export function indented(lines: readonly string[], margin: string): string[] {
  return lines.map((line) => (line ? margin + line : line));
}

export function lineCountOf(file: CFile, { start, end }: Span): number {
  return file.lineOf(end) - file.lineOf(start) + 1;
}

export function startOfLine(file: CFile, offset: number): number {
  return file.lineSpan(file.lineOf(offset)).start;
}

export function endOfLine(file: CFile, offset: number): number {
  return file.lineSpan(file.lineOf(offset)).end;
}

/** Only white space comes before the span on its first line, and at most a comment after it. */
export function hasOwnLines(file: CFile, { start, end }: Span): boolean {
  const before = file.text.slice(startOfLine(file, start), start);
  const after = file.text.slice(end, endOfLine(file, end));
  return before.trim() === '' && /^\s*(\/\*(?:(?!\*\/).)*\*\/\s*|\/\/.*[^\\])?$/.test(after);
}

/** The start of the line on which an item begins, or the comment that introduces it. */
export function startWithComments(file: CFile, offset: number): number {
  let start = startOfLine(file, offset);
  while (file.lineOf(start) > 1) {
    const above = file.lineSpan(file.lineOf(start) - 1);
    const [comment] = overlapping(file.comments, above);
    if (!comment || comment.start !== startOfLine(file, comment.start)) break;
    start = comment.start;
  }
  return start;
}

/** The comments inside the copies are the same in each, so that one copy keeps them all. */
export function commentsAgree(file: CFile, { copies }: Run): boolean {
  const textOf = (span: Span): string =>
    file
      .commentsIn(span)
      .map((comment) => file.slice(comment))
      .join('\n');
  const first = textOf(copies[0]);
  return copies.every((copy) => textOf(copy) === first);
}

export function hasCommentsBetween(file: CFile, run: Run): boolean {
  return file
    .commentsIn({ start: run.start, end: endOfLine(file, run.end) })
    .some((comment) => !overlapping(run.copies, comment).some((copy) => contains(copy, comment)));
}

/** Puts one line in the place of each copy. Comments between copies stay; mere blank lines go. */
export function replaceCopies(file: CFile, run: Run, calls: readonly string[]): Edit[] {
  if (hasCommentsBetween(file, run)) {
    return run.copies.map(({ start, end }, index) => ({ start, end, text: calls[index] ?? '' }));
  }
  const text = calls.join(`\n${file.indentationAt(run.start)}`);
  return [{ start: run.start, end: run.end, text }];
}

/** The author's blank lines do not cut through the copies while none parts them. */
export function followsParagraphs(file: CFile, { copies: [first, second] }: Run): boolean {
  const hasBlankLine = (span: Span): boolean => /\n[ \t\r]*\n/.test(file.slice(span));
  const gap = { start: first.end, end: (second ?? first).start };
  return first.nodes.length === 1 || !hasBlankLine(first) || hasBlankLine(gap);
}
