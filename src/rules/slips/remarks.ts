/** The comments beside code, which may say that a repeat is meant. */
import type { CFile } from '../../c/file.js';
import type { Span } from '../../c/span.js';
import { wordTextsOf } from '../../semantics/words.js';

const STATES_INTENT =
  /dummy|purpose|intention|deliberate|supposed to|not a (typo|mistake|bug)|work.?around|errat|\bsic\b|\byes\b|\bnan\b|compiler|(silenc|avoid|suppress|quiet).*warning/i;
const DESCRIBES_REPEAT =
  /twice|two times|\bagain\b|repeat|double|\bdup|second time|\b(2nd|2x|x2)\b/i;
/** `FIXME: …` and its like talk about the code, often about its faults. They do not caption it. */
const TAGGED = /^\W*(?!note|nb|hack)([a-z]+: |fixme|todo|xxx|bug\b)/i;

/** Going by the comments in the spans, at the end of their last lines, and on the lines above. */
export function isSaidToBeMeant(file: CFile, ...spans: Span[]): boolean {
  return spans.some((span) => {
    const start = file.lineSpan(Math.max(1, file.lineOf(span.start) - 1)).start;
    const { end } = file.lineSpan(file.lineOf(span.end));
    return file
      .commentsIn({ start, end })
      .map((comment) => file.slice(comment))
      .some(
        (text) => STATES_INTENT.test(text) || (DESCRIBES_REPEAT.test(text) && !TAGGED.test(text)),
      );
  });
}

/** The words of the comments, whatever their layout. */
export function proseOf(file: CFile, comments: readonly Span[]): string {
  return comments
    .flatMap((comment) => file.slice(comment).match(/[\p{L}\p{N}]+/gu) ?? [])
    .join(' ');
}

export function toLineEnd(file: CFile, { start, end }: Span): Span {
  return { start, end: file.lineSpan(file.lineOf(end)).end };
}

function captionsIn(file: CFile, span: Span): Span[] {
  return file.commentsIn(span).filter((comment) => !TAGGED.test(file.slice(comment)));
}

/** The words of the caption that stands before the span, on its first line or alone just above. */
export function headingOf(file: CFile, span: Span): string {
  const { start } = file.lineSpan(Math.max(1, file.lineOf(span.start) - 1));
  const isBlank = (from: number, to: number): boolean => file.text.slice(from, to).trim() === '';
  const isHeading = (comment: Span): boolean =>
    isBlank(file.lineSpan(file.lineOf(comment.start)).start, comment.start) &&
    isBlank(comment.end, span.start);
  return proseOf(file, captionsIn(file, { start, end: span.start }).filter(isHeading));
}

/** A comment on a line of its own starts another section between them. */
export function hasHeadingBetween(file: CFile, earlier: Span, later: Span): boolean {
  const end = file.lineSpan(Math.max(1, file.lineOf(later.start) - 1)).start;
  const standsAlone = (comment: Span): boolean =>
    file
      .slice(
        toLineEnd(file, { ...comment, start: file.lineSpan(file.lineOf(comment.start)).start }),
      )
      .trim() === file.slice(comment).trim();
  return earlier.end < end && captionsIn(file, { start: earlier.end, end }).some(standsAlone);
}

/** Their comments say that they are two things, which happen to be written alike. */
export function areCaptionedApart(file: CFile, earlier: Span, later: Span): boolean {
  const captionOf = (span: Span): string => proseOf(file, captionsIn(file, toLineEnd(file, span)));
  const heading = headingOf(file, later);
  const areApart = (first: string, second: string): boolean =>
    first !== second && !isRecaptioned(first, second, file.slice(later));
  return (
    areApart(captionOf(earlier), captionOf(later)) ||
    (heading !== '' && areApart(headingOf(file, earlier), heading))
  );
}

/** One word of the caption was changed, and the code still has that word. */
function isRecaptioned(before: string, after: string, code: string): boolean {
  const [old, fresh] = [wordTextsOf(before), wordTextsOf(after)];
  const [lost = '', another] = old.filter((word) => !fresh.includes(word));
  return old.length === fresh.length && !another && wordTextsOf(code).includes(lost);
}
