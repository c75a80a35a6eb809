/** Whether a rewrite is worth its reader's time. */
import type { CFile } from '../../c/file.js';
import { lex } from '../../c/lexer.js';
import type { Edit } from '../../c/span.js';

/** What is left has at most this share of the lines, and of the tokens. */
const CLEARLY_SHORTER = { lines: 0.75, tokens: 0.9 };
const LINES_WORTH_A_COMMENT = 12;
const SIDE_CODE = /(^|\/)(tests?|testing|selftests|examples?|samples?|demos?|docs?|contrib)\//i;

interface Size {
  lines: number;
  tokens: number;
}

function sizeOf(texts: readonly string[]): Size {
  const lines = texts.flatMap((text) => text.split('\n')).filter((line) => line.trim() !== '');
  return { lines: lines.length, tokens: lex(lines.join('\n')).length };
}

function sizesAround(file: CFile, edits: readonly Edit[]): Record<'before' | 'after', Size> {
  return {
    before: sizeOf(edits.map((edit) => file.slice(edit))),
    after: sizeOf(edits.map(({ text }) => text)),
  };
}

export function isClearlyShorter(file: CFile, edits: readonly Edit[]): boolean {
  const { before, after } = sizesAround(file, edits);
  return isClearlyLess(after, before);
}

export function isClearlyLess(after: Size, before: Size): boolean {
  return (
    after.lines <= before.lines * CLEARLY_SHORTER.lines &&
    after.tokens <= before.tokens * CLEARLY_SHORTER.tokens
  );
}

/** So much shorter that a reviewer would ask for it. */
export function savesMuch(file: CFile, edits: readonly Edit[]): boolean {
  const { before, after } = sizesAround(file, edits);
  return before.lines - after.lines >= LINES_WORTH_A_COMMENT && isClearlyLess(after, before);
}

/** Tests and examples repeat themselves so that each can be read alone. */
export function isProductCode({ path }: CFile): boolean {
  return !SIDE_CODE.test(path);
}
