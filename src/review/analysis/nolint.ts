/** clang-tidy's `NOLINT` comments: an author who has answered it need not answer us too. */
import type { CFile } from '../../c/file.js';
import type { Span } from '../../c/span.js';
import { matchesWildcard } from '../../config/globs.js';
import { allIds } from '../../rules/checks.js';
import type { Silence } from './ignore-comments.js';

const NOLINT = /\bNOLINT(NEXTLINE|BEGIN|END)?\b(?:\(([^)]*)\))?/g;

/** The rules that report what each of clang-tidy's checks reports. */
const RULES_OF_CHECK: Readonly<Record<string, readonly string[]>> = {
  'bugprone-assert-side-effect': ['dropped-side-effect'],
  'bugprone-branch-clone': ['identical-branches'],
  'bugprone-macro-parentheses': ['param-parens', 'body-parens', 'precedence-change'],
  'bugprone-macro-repeated-side-effects': ['double-evaluation', 'argument-reuse'],
  'bugprone-multiple-statement-macro': ['multi-statement', 'unguarded-expansion'],
  'bugprone-redundant-branch-condition': ['duplicate-condition'],
  'bugprone-sizeof-expression': ['array-size-pointer'],
  'clang-analyzer-deadcode.DeadStores': ['overwritten-assignment'],
  'clang-diagnostic-dangling-else': ['dangling-else'],
  'clang-diagnostic-initializer-overrides': ['overwritten-assignment'],
  'clang-diagnostic-shadow': ['name-capture'],
  'clang-diagnostic-sizeof-pointer-div': ['array-size-pointer'],
  'cppcoreguidelines-macro-usage': ['prefer-function'],
  'misc-redundant-expression': ['duplicate-operand', 'identical-branches'],
};

export function nolintSilences(file: CFile): Silence[] {
  if (!file.text.includes('NOLINT')) return [];
  const silences: Silence[] = [];
  const begun: { start: number; checks: string }[] = [];
  for (const comment of file.comments) {
    for (const match of file.slice(comment).matchAll(NOLINT)) {
      const [, kind, list = '*'] = match;
      const checks = list.replace(/\s/g, '');
      const line = file.lineOf(comment.start + match.index);
      let span: Span | undefined;
      if (kind === 'BEGIN') {
        begun.push({ start: comment.start, checks });
      } else if (kind === 'END') {
        const index = begun.findLastIndex((begin) => begin.checks === checks);
        const [begin] = index < 0 ? [] : begun.splice(index, 1);
        span = begin && { start: begin.start, end: comment.end };
      } else {
        span = lineOrDirective(file, kind === 'NEXTLINE' ? line + 1 : line);
      }
      const ruleIds = span ? rulesNamedBy(checks.split(',')) : [];
      if (span && ruleIds.length > 0) silences.push({ span, ruleIds });
    }
  }
  return silences;
}

function lineOrDirective(file: CFile, line: number): Span {
  const span = file.lineSpan(line);
  return file.directivesIn(span)[0] ?? span;
}

function rulesNamedBy(patterns: string[]): string[] {
  const isNamed = (name: string): boolean =>
    patterns.some((pattern) => matchesWildcard(name, pattern));
  return [
    ...allIds.filter(isNamed),
    ...Object.entries(RULES_OF_CHECK).flatMap(([check, ids]) => (isNamed(check) ? ids : [])),
  ];
}
