import { loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import type { CFile } from '../../../c/file.js';
import { SPECIFIER_KEYWORDS } from '../../../c/keywords.js';
import { insert, overlapping, type Edit, type Span } from '../../../c/span.js';
import { tokenAt, type Token } from '../../../c/token.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';
import { aligned } from '../shared/editing.js';

const MOST_LINES_CUT_OFF = 60;
const NEXT_LINE_OF_CODE = /[^\n]*\n[^\S\n]*[^\s#/]/y;

export function missingBackslash(define: Define): Report | undefined {
  const { file } = define;
  NEXT_LINE_OF_CODE.lastIndex = define.end;
  if (!NEXT_LINE_OF_CODE.test(file.text)) return undefined;
  const lastLine = file.lineOf(define.end);
  const cutOff = linesCutOff(define, lastLine + 1);
  if (cutOff.length === 0) return undefined;
  const edits: Edit[] = [file.lineSpan(lastLine), ...cutOff.slice(0, -1)]
    .filter((line) => !isContinued(file, line))
    .map((line) => insert(line.end, ' \\'));
  const endsInLineComment = edits.some(({ start }) =>
    file
      .commentsIn({ start: start - 1, end: start })
      .some((c) => file.text.startsWith('//', c.start)),
  );
  return {
    span: { start: define.start, end: cutOff.at(-1)?.end ?? define.end },
    message: `Line ${lastLine} has no \`\\\`, so ${quote(define.name)} ends there and the rest of its body is left outside.`,
    rewrite: endsInLineComment ? undefined : { edits: aligned(define, edits), safe: false },
  };
}

/** The lines from `first` on that were meant to be the rest of the body. */
function linesCutOff(define: Define, first: number): Span[] {
  const { file } = define;
  const lines: Span[] = [];
  const tokens: Token[] = [];
  for (let number = first; number < first + MOST_LINES_CUT_OFF; number++) {
    const line = file.lineSpan(number);
    if (/^\s*(#|$)/.test(file.slice(line))) break;
    lines.push(line);
    tokens.push(...file.tokensIn(line).filter((token) => token.text !== '\\'));
    if (isContinued(file, line) || loneBrackets([...define.body, ...tokens]).length > 0) continue;
    return belongsToBody(define, lines, tokens) ? lines : [];
  }
  return [];
}

function belongsToBody(define: Define, lines: readonly Span[], tokens: readonly Token[]): boolean {
  const { file, body } = define;
  const firstLine = lines[0] ?? define;
  // What starts with a word in the first column is the next declaration.
  if (loneBrackets(body).length > 0) return !/^\w/.test(file.slice(firstLine));
  // Inside a function or a table, the next line is ordinary code.
  const item = overlapping(file.items, firstLine)[0];
  const isInsideItem =
    item &&
    item.start < define.start &&
    loneBrackets(file.tokensIn({ start: item.start, end: define.start })).length > 0;
  if (isInsideItem || !/^\s/.test(file.slice(firstLine))) return false;
  const isMultiLine = body.length === 0 || body.some((token) => token.indent >= 0);
  const usesParameter = tokens.some((token) => define.parameterIndex(token) >= 0);
  const declares =
    SPECIFIER_KEYWORDS.has(tokenAt(tokens, 0).text) || tokenAt(tokens, 1).kind === 'identifier';
  return !declares && (isContinued(file, firstLine) || (isMultiLine && usesParameter));
}

function isContinued(file: CFile, line: Span): boolean {
  return /\\\s*$/.test(file.slice(line));
}
