import { loneBrackets } from '../../c/brackets.js';
import type { Define } from '../../c/define.js';
import type { CFile } from '../../c/file.js';
import { SPECIFIER_KEYWORDS } from '../../c/keywords.js';
import { parseBody } from '../../c/parser/index.js';
import { insert, overlapping, replace, type Edit, type Span } from '../../c/span.js';
import { isWord, tokenAt, words, type Token } from '../../c/token.js';
import { endsWithSemicolon, isEmpty } from '../../c/tree.js';
import { macrosIn } from '../../macros/macro.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { aligned } from './shared/editing.js';

type Break = Fault & { span?: Span };

const DIRECTIVES = words('define undef include if ifdef ifndef else elif endif pragma');
const MOST_LINES_CUT_OFF = 60;
const NEXT_LINE_OF_CODE = /[^\n]*\n[^\S\n]*[^\s#/]/y;

export const brokenContinuation: Rule = {
  id: 'broken-continuation',
  family: 'macro-definition',
  summary: 'A backslash that is missing, stray, or followed by a space',
  level: 'warning',
  *check({ view }) {
    for (const { define } of macrosIn(view)) {
      const found = brokenLineOf(define) ?? spaceAfterBackslash(define);
      if (found) yield { span: define, identity: define.name, ...found };
    }
  },
};

/** A fault that changes which lines the macro holds. */
export function brokenLineOf(define: Define): Break | undefined {
  return swallowingComment(define) ?? swallowedLine(define) ?? missingBackslash(define);
}

function spaceAfterBackslash(define: Define): Break | undefined {
  const text = define.file.slice(define);
  if (!text.includes('\\')) return undefined;
  const edits = [...text.matchAll(/\\([ \t]+)(?=[\r\n])/g)].map(({ index, 0: whole }) =>
    replace({ start: define.start + index + 1, end: define.start + index + whole.length }, ''),
  );
  if (edits.length === 0) return undefined;
  return {
    message: `A space follows a \`\\\` in ${quote(define.name)}. gcc warns and joins the lines; other compilers end the macro there.`,
    rewrite: { edits, safe: true },
  };
}

function swallowingComment(define: Define): Break | undefined {
  const { file } = define;
  const comment = file.commentsIn(define).at(-1);
  if (comment?.end !== define.end || !file.text.startsWith('//', comment.start)) return undefined;
  const lines = file.slice(comment).split(/\r?\n/);
  if (!lines.slice(1).some((line) => !/^\s*(\/\/|\\?\s*$)/.test(line))) return undefined;

  const edits = [...file.slice(comment).matchAll(/\/\/(.*?)[ \t]*(?=\\[ \t]*\r?\n)/g)].map(
    (match) => {
      const start = comment.start + match.index;
      const gap = /[ \t]*$/.exec(match[0])?.[0] ?? '';
      return replace({ start, end: start + match[0].length }, `/*${match[1]} */${gap || ' '}`);
    },
  );
  const isPlain =
    !/\*\/|\/\*|"/.test(lines.join('').replace(/\/\*.*?\*\/|"[^"/]*"/g, '')) &&
    !/\*\//.test(lines[0] ?? '');
  return {
    message: `The \`//\` comment in ${quote(define.name)} ends in \`\\\`, so it swallows the lines after it.`,
    rewrite: isPlain ? { edits: aligned(define, edits), safe: false } : undefined,
  };
}

function swallowedLine(define: Define): Break | undefined {
  const { body, file } = define;
  const index = body.findIndex((token, at) => token.indent >= 0 && startsForeignLine(define, at));
  if (index < 0) return undefined;
  const line = file.lineOf(tokenAt(body, index).start);
  const before = file.lineSpan(line - 1);
  const backslash = /[ \t]*\\[ \t]*$/.exec(file.slice(before));
  if (!backslash) return undefined;
  const swallowed = file.slice(file.lineSpan(line)).trim();
  return {
    message: `A \`\\\` at the end of ${quote(define.name)} pulls the next line, ${quote(swallowed)}, into the macro.`,
    rewrite: {
      edits: [replace({ start: before.start + backslash.index, end: before.end }, '')],
      safe: false,
    },
  };
}

function startsForeignLine(define: Define, index: number): boolean {
  const { body, file } = define;
  const token = tokenAt(body, index);
  const next = tokenAt(body, index + 1);
  if (token.text === '#') return DIRECTIVES.has(next.text) && define.parameterIndex(next) < 0;
  if (index === 0 || !isWord(token)) return false;
  const line = body.slice(index);
  const isLastLine = file.lineOf(token.start) === file.lineOf(define.end);
  if (!isLastLine || line.some((each) => define.parameterIndex(each) >= 0)) return false;
  const head = body.slice(0, index);
  if (loneBrackets(head).length > 0) return false;

  const last = parseBody(head).statements.at(-1);
  const endsLikeCode = [';', '{', ')'].includes(line.at(-1)?.text ?? '');
  if (!last || !endsLikeCode) return false;
  if (last.kind === 'do') return !isEmpty(last.condition) && !endsWithSemicolon(last);
  const declares =
    SPECIFIER_KEYWORDS.has(token.text) || next.kind === 'identifier' || next.text === '*';
  const standsOut = token.indent === 0 && head.every((each) => each.indent !== 0);
  const isComplete = last.kind === 'expression' && last.expression.kind !== 'opaque';
  return declares && standsOut && (isComplete || line.at(-1)?.text !== ';');
}

function missingBackslash(define: Define): Break | undefined {
  const { file } = define;
  if (!isFollowedByCode(define)) return undefined;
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

function isFollowedByCode({ file, end }: Define): boolean {
  NEXT_LINE_OF_CODE.lastIndex = end;
  return NEXT_LINE_OF_CODE.test(file.text);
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
  if (loneBrackets(body).length > 0) return true;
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
