import type { Analysis } from '../../src/github/analysis.js';
import { readPatch } from '../../src/review/patch.js';
import type { Finding } from '../../src/review/types.js';

export const REVISION = { webUrl: 'https://github.example/acme/firmware', head: 'abc1234def' };

export function finding(line: number, fields: Partial<Finding> = {}): Finding {
  return {
    rule: 'param-parens',
    check: fields.rule ?? 'param-parens',
    confidence: 'hazard',
    level: 'warning',
    path: 'a.h',
    line,
    endLine: line,
    column: 1,
    endColumn: 2,
    message: '`x` needs parentheses.',
    evidence: [],
    merit: 'useful',
    fingerprint: line.toString(16),
    ...fields,
  };
}

export const fix = (line: number, endLine = line, fields = {}) => ({
  line,
  endLine,
  original: 'old',
  text: 'new',
  safe: true,
  ...fields,
});

/** Each finding is a group of its own, in a.h. By default the file is new, with 100 lines. */
export function analysisOf(
  findings: Finding[],
  fields: Partial<Analysis> = {},
  patch = `@@ -0,0 +1,100 @@\n${'+\n'.repeat(100)}`,
): Analysis {
  return {
    findings,
    groups: findings.map((one) => ({ ...one, findings: [one], resolves: one.fix ? [one] : [] })),
    skipped: [],
    reviewed: ['a.h'],
    diffs: new Map([['a.h', { isNew: false, changes: readPatch(patch) }]]),
    gaps: [],
    ...fields,
  };
}
