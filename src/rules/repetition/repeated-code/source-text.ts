/** Takes code out of a file as text, with its layout and comments, to be put somewhere else. */
import type { CFile } from '../../../c/file.js';
import {
  contains,
  type Edit,
  editedSlice,
  firstIndexWhere,
  overlapping,
  replace,
  type Span,
} from '../../../c/span.js';
import type { Copy } from '../shared/copies.js';
import type { Repeat } from './repeats.js';

/** The lines of a copy after the edits, without its padding or the indentation of its first line. */
export function linesOf(file: CFile, copy: Copy, edits: readonly Edit[]): string[] {
  const trims = paddingOf(file, copy).filter((trim) => !edits.some((edit) => contains(edit, trim)));

  const margin = file.indentationAt(copy.start);
  return editedSlice(file.text, copy, [...edits, ...trims])
    .split(/\r\n|\n|\r/)
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line).trimEnd());
}

/** The blanks that line a copy up with the others. */
function paddingOf(file: CFile, { tokens }: Copy): Edit[] {
  return tokens.slice(1).flatMap((token, index) => {
    const gap = { start: tokens[index]?.end ?? token.start, end: token.start };
    const blanks = file.slice(gap);
    const endsLabel = token.text === ':' && tokens[index - 1]?.text === 'case';
    const clings = endsLabel || /^[,;\]]$/.test(token.text);
    if (!/^[ \t]+$/.test(blanks) || (blanks === ' ' && !clings)) return [];
    return replace(gap, clings ? '' : ' ');
  });
}

/** A `//` comment would swallow the rest of a macro. */
export function asBlockComment(comment: string): string {
  if (!comment.startsWith('//')) return comment;
  return `/* ${comment
    .slice(2)
    .trim()
    .replace(/\*(?=\/)|\/(?=\*)/g, '$& ')} */`;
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

export function hasCommentsBetween(file: CFile, repeat: Repeat): boolean {
  return file
    .commentsIn({ start: repeat.start, end: endOfLine(file, repeat.end) })
    .some(
      (comment) => !overlapping(repeat.copies, comment).some((copy) => contains(copy, comment)),
    );
}

/** Puts one line in the place of each copy. Comments between copies stay; mere blank lines go. */
export function replaceCopies(file: CFile, repeat: Repeat, calls: readonly string[]): Edit[] {
  if (hasCommentsBetween(file, repeat)) {
    return repeat.copies.map(({ start, end }, index) => ({ start, end, text: calls[index] ?? '' }));
  }
  const text = calls.join(`\n${file.indentationAt(repeat.start)}`);
  return [{ start: repeat.start, end: repeat.end, text }];
}

/** Nothing before the offset, such as a pragma or a macro with no `;`, may govern what starts there. */
export function followsNothingOpen(file: CFile, offset: number): boolean {
  const previous = file.tokens[firstIndexWhere(file.tokens, ({ start }) => start >= offset) - 1];
  const directives = file.directivesIn({ start: previous?.end ?? 0, end: offset });
  const isLoopOrFunctionPragma = (directive: Span): boolean =>
    /^#\s*pragma\s+(?!once|pack|GCC diagnostic)/.test(file.slice(directive));
  return /^[;{}:]$/.test(previous?.text ?? ';') && !directives.some(isLoopOrFunctionPragma);
}

/** Each copy has its own lines and the same comments, so that the first one's text serves all. */
export function isLaidOutAsCopies({ view: { file }, copies, start, end }: Repeat): boolean {
  const [first, second = first] = copies;
  const commentsOf = (span: Span): string =>
    String(file.commentsIn(span).map((comment) => file.slice(comment)));
  const hasBlankLine = (span: Span): boolean => /\n[ \t\r]*\n/.test(file.slice(span));
  const cutsParagraph =
    first.nodes.length > 1 &&
    hasBlankLine(first) &&
    !hasBlankLine({ start: first.end, end: second.start });
  // Indenting the line after a splice could change a string.
  const hasSplice = /\\[ \t]*\r?\n/.test(file.slice({ start, end }));
  return (
    copies.every((copy) => hasOwnLines(file, copy) && commentsOf(copy) === commentsOf(first)) &&
    followsNothingOpen(file, start) &&
    !cutsParagraph &&
    !hasSplice
  );
}
