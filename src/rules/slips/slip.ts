import type { CFile } from '../../c/file.js';
import { spanning, type Span } from '../../c/span.js';

const LONGEST_EXHIBIT = 8;

export function linesOf(file: CFile, span: Span): string {
  const first = file.lineOf(span.start);
  const last = Math.min(file.lineOf(span.end), first + LONGEST_EXHIBIT - 1);
  return file.slice(spanning(file.lineSpan(first), file.lineSpan(last)));
}
