/** From a replaced stretch of text to a fix in whole lines. */
import { type DecodedText, hasUndecodedBytes } from '../../c/decode.js';
import type { CFile } from '../../c/file.js';
import type { Edit, Span } from '../../c/span.js';
import { commonEnds } from '../patch.js';
import type { Fix, LineEdit } from '../types.js';

export const LINE_BREAK = /\r?\n/;

/** A rewrite that has passed its checks. It replaces whole lines, without the last line break. */
export interface Replacement extends Edit {
  safe: boolean;
  caveat?: string;
  scattered: boolean;
}

/** Widens a span to whole lines, without the last line break. */
export function wholeLines(file: CFile, { start, end }: Span): Span {
  return {
    start: file.lineSpan(file.lineOf(start)).start,
    end: file.lineSpan(file.lineOf(end)).end,
  };
}

/** Gives the function that makes a file's fixes. */
export function lineFixer(file: CFile, stored: DecodedText): (one: Replacement) => Fix | undefined {
  const fileObstacle = obstacleInFile(stored);
  return (replacement) => {
    const lines = changedLines(file, replacement);
    if (!lines) return undefined;
    const diffOnly = fileObstacle ?? obstacleInLines(lines.original + lines.text, replacement);
    const { safe, caveat } = replacement;
    return { ...lines, safe, ...(caveat && { caveat }), ...(diffOnly && { diffOnly }) };
  };
}

function changedLines(file: CFile, edit: Edit): LineEdit | undefined {
  // The line above, which is an anchor for when only lines of the edit would not do.
  const first = Math.max(1, file.lineOf(edit.start) - 1);
  const { start } = file.lineSpan(first);
  const old = file.text.slice(start, edit.end).split(LINE_BREAK);
  const fresh = (file.text.slice(start, edit.start) + edit.text).split(LINE_BREAK);
  let { before, after } = commonEnds(old, fresh);
  if (before === old.length && before === fresh.length) return undefined;

  // A fix replaces at least one line, and its text cannot be one empty line: that means none.
  const isInsertion = before + after === old.length;
  const isOneEmptyLine = before + after + 1 === fresh.length && fresh[before] === '';
  if (isInsertion || isOneEmptyLine) {
    if (after > 0) after--;
    else if (before > 0) before--;
  }
  return {
    line: first + before,
    endLine: first + old.length - after - 1,
    text: fresh.slice(before, fresh.length - after).join('\n'),
    original: old.slice(before, old.length - after).join('\n'),
  };
}

function obstacleInFile({ text, encoding, crOnly }: DecodedText): string | undefined {
  if (encoding.startsWith('utf-16')) return 'the file is in UTF-16';
  if (crOnly) return 'the file has carriage returns for line ends';
  const isMixed = text.includes('\r') && /\r(?!\n)|(?<!\r)\n/.test(text);
  return isMixed ? 'the file has mixed line ends' : undefined;
}

function obstacleInLines(text: string, { scattered }: Replacement): string | undefined {
  if (scattered) return 'it changes separate places';
  return hasUndecodedBytes(text) ? 'these lines hold bytes that are not UTF-8' : undefined;
}
