/** `whilezero-ignore` and `NOLINT` comments, and what they cover. */
import type { CFile } from '../../c/file.js';
import { overlapping, type Span } from '../../c/span.js';
import { allIds, isNamedBy } from '../../rules/checks.js';
import { wholeLines } from './line-fix.js';
import { nolintSilences } from './nolint.js';
import type { Found } from './run-checks.js';

const MARK = /whilezero-ignore(-file)?(?![\w-])[ \t:=[(]*((?:[\w, \t-]|(?<=\w)\/(?=\w))*)/gi;

export interface Silence {
  span: Span;
  /** Of rules and checks. Empty for every rule. */
  ruleIds: string[];
}

export interface IgnoreComment extends Silence {
  comment: Span;
  isForFile: boolean;
  /** The word after the rule ids, which is taken to begin a reason. */
  nextWord?: string;
}

/** Drops what the file's comments silence. */
export function withoutIgnored(file: CFile, found: Found[]): Found[] {
  if (found.length === 0) return found;
  const silences = [...ignoreCommentsOf(file), ...nolintSilences(file)];
  return found.filter((one) => !silences.some((silence) => covers(silence, one)));
}

export function covers({ span, ruleIds }: Silence, { check, report }: Found): boolean {
  return (
    span.start <= Math.max(report.span.start, report.span.end - 1) &&
    report.span.start <= span.end &&
    (ruleIds.length === 0 || isNamedBy(ruleIds, check))
  );
}

export function ignoreCommentsOf(file: CFile): IgnoreComment[] {
  if (file.text.search(MARK) < 0) return [];
  return file.comments.flatMap((comment) =>
    [...file.slice(comment).matchAll(MARK)].map(([, forFile, text = '']) => ({
      comment,
      isForFile: forFile !== undefined,
      span: forFile ? { start: 0, end: file.text.length } : coveredBy(file, comment),
      ...wordsIn(text),
    })),
  );
}

/** The leading words that look like rule ids; a reason may follow. A misspelt id silences nothing. */
function wordsIn(text: string): Pick<IgnoreComment, 'ruleIds' | 'nextWord'> {
  // `param-parens/body-parens` names two rules, and not a check.
  const apart = (word: string): string[] =>
    word.split('/').every((part) => allIds.includes(part)) ? word.split('/') : [word];
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .flatMap(apart);
  const end = words.findIndex(
    (word) => !/^[a-z]+([-_][a-z]+)+(\/[\w-]+)?$/.test(word) && !allIds.includes(word),
  );
  return end < 0 ? { ruleIds: words } : { ruleIds: words.slice(0, end), nextWord: words[end] };
}

function coveredBy(file: CFile, comment: Span): Span {
  const around = directiveAt(file, comment.start);
  if (around) return around;
  const lines = wholeLines(file, comment);
  if (overlapping(file.tokens, lines).length > 0) return lines;
  const below = constructAfter(file, comment.end);
  return { start: lines.start, end: wholeLines(file, below).end };
}

function directiveAt(file: CFile, offset: number): Span | undefined {
  const line = wholeLines(file, { start: offset, end: offset });
  return file.directivesIn(line)[0];
}

/** A directive, or else a function, a declaration, a statement with its body, or a table's row. */
function constructAfter(file: CFile, offset: number): Span {
  const start = nextCode(file, offset);
  const directive = directiveAt(file, start);
  if (directive) return directive;
  const unit = file.unitAt(start);
  if (!unit) return { start, end: start };
  if (unit.start >= offset) return unit;

  const tokens = overlapping(file.tokens, { start, end: unit.end });
  let depth = 0;
  for (const [index, { text, end }] of tokens.entries()) {
    if ('([{'.includes(text)) depth++;
    if (')]}'.includes(text)) depth--;
    if (depth < 0) return { start, end: tokens[index - 1]?.end ?? start };
    const endsHere = depth === 0 && ';,}'.includes(text) && tokens[index + 1]?.text !== 'else';
    if (endsHere) return { start, end };
  }
  return { start, end: unit.end };
}

function nextCode(file: CFile, offset: number): number {
  const blank = /\s+|\/\*[^]*?\*\/|\/\/.*/y;
  blank.lastIndex = offset;
  while (blank.test(file.text)) offset = blank.lastIndex;
  return offset;
}
