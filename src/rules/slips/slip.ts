import type { CFile } from '../../c/file.js';
import { spanning, type Edit, type Span } from '../../c/span.js';
import type { Confidence } from '../confidence.js';

const MOST_LINES_SHOWN = 8;

export interface Sibling {
  label: string;
  file: CFile;
  span: Span;
}

export interface Slip {
  /** The text that was not renamed. */
  stale: Span;
  predicted: string;
  /** The other places on its line that kept the old word. */
  alsoStale?: Edit[];
  /** The code that gives it away. */
  siblings: Sibling[];
  /** Why it looks wrong, as a sentence. */
  reason: string;
  confidence: Confidence;
  /** Whether `predicted` is known to compile in its place. */
  compiles: boolean;
}

/** The line that the offset is on, without its indentation. */
export function lineAt(file: CFile, offset: number): Span {
  const { start, end } = file.lineSpan(file.lineOf(offset));
  return { start: start + file.indentationAt(offset).length, end };
}

export function linesOf(file: CFile, span: Span): string {
  const first = file.lineOf(span.start);
  const last = Math.min(file.lineOf(span.end), first + MOST_LINES_SHOWN - 1);
  return file.slice(spanning(file.lineSpan(first), file.lineSpan(last)));
}
