import type { CFile } from '../../../c/file.js';
import type { Span } from '../../../c/span.js';

/** What a detector finds. */
export interface Slip {
  /** The text that was not renamed. */
  stale: Span;
  predicted: string;
  /** The code that gives it away. */
  sibling: Span;
  /** Why it looks wrong, as a sentence. */
  reason: string;
  /** Whether `predicted` is known to compile in its place. */
  compiles: boolean;
}

/** The line that the offset is on, without its indentation. */
export function lineAt(file: CFile, offset: number): Span {
  const { start, end } = file.lineSpan(file.lineOf(offset));
  return { start: start + file.indentationAt(offset).length, end };
}
