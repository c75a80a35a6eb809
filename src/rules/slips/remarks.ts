/** The comments beside code, which may say that a repeat is meant. */
import type { CFile } from '../../c/file.js';
import type { Span } from '../../c/span.js';

const ON_PURPOSE =
  /twice|two times|\bagain\b|repeat|double|\bdup|second time|\b2nd\b|\b2x\b|\bx2\b|dummy|purpose|intention|deliberate|not a (typo|mistake|bug)|work.?around|errat|\bsic\b|\byes\b|\bnan\b|warning|unused|compiler/i;

/** The comments in the span, at the end of its last line, and on the line above it. */
export function remarksOn(file: CFile, span: Span): string[] {
  const start = file.lineSpan(Math.max(1, file.lineOf(span.start) - 1)).start;
  const { end } = file.lineSpan(file.lineOf(span.end));
  return file.commentsIn({ start, end }).map((comment) => file.slice(comment));
}

export function isSaidToBeMeant(file: CFile, ...spans: Span[]): boolean {
  return spans.some((span) => remarksOn(file, span).some((remark) => ON_PURPOSE.test(remark)));
}

/** The words of the comments in the span, whatever their layout. */
export function proseIn(file: CFile, span: Span): string {
  return file
    .commentsIn(span)
    .flatMap((comment) => file.slice(comment).match(/[\p{L}\p{N}]+/gu) ?? [])
    .join(' ');
}

/** The words of the comments in the span and at the end of its last line. */
export function captionOf(file: CFile, span: Span): string {
  return proseIn(file, { start: span.start, end: file.lineSpan(file.lineOf(span.end)).end });
}

/** The words of the comment that stands before the span, on its first line or alone just above. */
export function headingOf(file: CFile, span: Span): string {
  const line = file.lineOf(span.start);
  const { start } = file.lineSpan(Math.max(1, line - 1));
  const beginsLine = (comment: Span): boolean =>
    file.text.slice(file.lineSpan(file.lineOf(comment.start)).start, comment.start).trim() === '';
  const heading = file.commentsIn({ start, end: span.start }).findLast(beginsLine);
  const isAdjacent = heading && file.text.slice(heading.end, span.start).trim() === '';
  return isAdjacent ? proseIn(file, heading) : '';
}

/** Their comments say that they are two things, which happen to be written alike. */
export function areCaptionedApart(file: CFile, earlier: Span, later: Span): boolean {
  const heading = headingOf(file, later);
  return (
    captionOf(file, earlier) !== captionOf(file, later) ||
    (heading !== '' && heading !== headingOf(file, earlier))
  );
}
