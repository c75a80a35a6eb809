/** A register map is thousands of names for numbers, in which there is next to nothing to find. */
import type { CFile } from './file.js';
import { memo } from './memo.js';
import type { Span } from './span.js';

const FEWEST_ENTRIES = 2000;

const NAMED_NUMBER = /#[ \t]*define[ \t]+\w+[ \t]+(?:\d\w*|\(\d\w*\))[ \t]*(?:[\r\n]|\/[*/])/y;

/** Whether the directive only names a number, in a file that has thousands of those. */
export function isRegisterEntry(file: CFile, directive: Span): boolean {
  return isRegisterMap(file) && namesNumber(file, directive);
}

const isRegisterMap = memo(
  (file: CFile): boolean =>
    file.directives.length >= FEWEST_ENTRIES &&
    file.directives.filter((directive) => namesNumber(file, directive)).length >= FEWEST_ENTRIES,
);

function namesNumber({ text }: CFile, { start, end }: Span): boolean {
  NAMED_NUMBER.lastIndex = start;
  if (!NAMED_NUMBER.test(text)) return false;
  const rest = NAMED_NUMBER.lastIndex;
  // After a block comment the body may go on.
  return text[rest - 1] !== '*' || text.slice(text.indexOf('*/', rest) + 2, end).trim() === '';
}
