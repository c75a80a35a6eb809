import { expect, it } from '@jest/globals';
import { defaultConfig, type FailOn } from '../../src/config/index.js';
import type { Analysis } from '../../src/github/analysis.js';
import { verdictOn } from '../../src/github/summary.js';
import type { Level } from '../../src/review/types.js';
import { analysisOf, finding, REVISION } from './samples.js';

it.each<[FailOn, Level[], string, string]>([
  ['never', [], 'success', 'No findings'],
  ['never', ['error', 'warning', 'warning', 'note'], 'neutral', '1 error, 2 warnings and 1 note'],
  ['error', ['warning'], 'neutral', '1 warning'],
  ['error', ['error'], 'failure', '1 error'],
  ['warning', ['error'], 'failure', '1 error'],
  ['warning', ['note'], 'success', '1 note'],
])('with fail-on: %s, %j is %s', (failOn, levels, conclusion, title) => {
  const analysis = analysisOf(levels.map((level, index) => finding(index + 1, { level })));
  const loaded = { config: { ...defaultConfig, failOn }, problems: [] };
  expect(verdictOn(REVISION, analysis, loaded, { withheld: [] })).toMatchObject({
    conclusion,
    title,
  });
});

it.each<[Partial<Analysis>, string]>([
  [{ skipped: [{ path: 'a.c', reason: 'it is too large' }] }, 'failure'],
  [{ gaps: ['Some headers were not read.'] }, 'failure'],
  [{ skipped: [{ path: 'vendor/a.c', reason: 'it is vendored', onPurpose: true }] }, 'neutral'],
  [{ skipped: [{ path: 'a.h', reason: 'it was cut short', cause: 'search' }] }, 'failure'],
  [{ skipped: [{ path: 'sdk', reason: '…', onPurpose: true, cause: 'out-of-reach' }] }, 'success'],
  [{}, 'success'],
])('with fail-on-incomplete, %j is %s', (fields, conclusion) => {
  const loaded = { config: { ...defaultConfig, failOnIncomplete: true }, problems: [] };
  expect(verdictOn(REVISION, analysisOf([], fields), loaded, { withheld: [] })).toMatchObject({
    conclusion,
  });
});

it('fits in the 65,535 bytes of a summary when every list overflows', () => {
  const many = <T>(make: (index: number) => T) => Array.from({ length: 3000 }, (_, i) => make(i));
  const path = '驱动/'.repeat(20);
  const findings = many((line) => finding(line, { path }));
  const problems = many((line) => ({ file: path, line, message: path }));
  const causes = [undefined, 'generated', 'out-of-reach'] as const;
  const skipped = many((n) => ({ path, reason: path, onPurpose: true, cause: causes[n % 3] }));
  const analysis = analysisOf(findings, { skipped, proposedConfigProblems: problems });
  const loaded = { config: { ...defaultConfig, failOn: 'warning' as const }, problems };
  const { summary } = verdictOn(REVISION, analysis, loaded, { withheld: findings.slice(1000) });
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(65_535);
  expect(summary.match(/… and \d+ more/g)).toHaveLength(7);
});
