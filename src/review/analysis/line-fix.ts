/** From a replaced stretch of text to a fix in whole lines. */
import { type DecodedText, hasUndecodedBytes, printable } from '../../c/decode.js';
import type { CFile } from '../../c/file.js';
import { applyEdits, type Edit, type Span } from '../../c/span.js';
import type { FileEdits } from '../../proof/redefinition.js';
import { commonEnds } from '../compare.js';
import type { Fix, LineEdit, ManualFix } from '../types.js';

export const LINE_BREAK = /\r?\n/;

/** A rewrite that has passed its checks. It replaces whole lines, without the last line break. */
export interface Replacement extends Edit {
  safe: boolean;
  caveat?: string;
  scattered: boolean;
  elsewhere?: FileEdits[];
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
    if (!lines || replacement.elsewhere) return undefined;
    const diffOnly = fileObstacle ?? obstacleInLines(lines.original + lines.text, replacement);
    const { safe, caveat } = replacement;
    return { ...lines, safe, ...(caveat && { caveat }), ...(diffOnly && { diffOnly }) };
  };
}

/** Undefined unless the replacement needs edits in other files. */
export function manualFixOf(file: CFile, replacement: Replacement): ManualFix | undefined {
  const { elsewhere, caveat } = replacement;
  const own = elsewhere && changedLines(file, replacement);
  if (!own) return undefined;
  const edits = [{ path: file.path, ...own }, ...elsewhere.flatMap(lineByLine)];
  return {
    edits: edits.map((each) => ({
      ...each,
      text: printable(each.text),
      original: printable(each.original),
    })),
    caveat,
  };
}

/** No edit may reach past the end of its line. */
function lineByLine({ file, edits }: FileEdits): ManualFix['edits'] {
  return [...new Set(edits.map(({ start }) => file.lineOf(start)))].map((line) => {
    const span = file.lineSpan(line);
    const own = edits
      .filter(({ start }) => file.lineOf(start) === line)
      .map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
    const original = file.slice(span);
    return { path: file.path, line, endLine: line, text: applyEdits(original, own), original };
  });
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
