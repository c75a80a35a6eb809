/** The search for the uses that a changed macro breaks. */
import { afterEach, expect, jest, test } from '@jest/globals';
import { defaultConfig } from '../../src/config/index.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import { MemorySnapshot, SearchableSnapshot } from '../support/memory-snapshot.js';
import { reviewFiles } from '../support/review-files.js';

const PATH = 'src/lib/util/m.h';
const SOUND = '#define TWICE(x) ((x) * 2)\n';
const LOOSE = '#define TWICE(x) (x * 2)\n';
const using = (code: string, header = '"lib/util/m.h"', above = '') =>
  `#include ${header}\n${above}int f(int a, int b)\n{\n\treturn ${code};\n}\n`;
const crowd = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`src/u${n}.c`, using('TWICE(a)')]));

const loosened = (others: Record<string, string>) =>
  reviewFiles({ [PATH]: SOUND, ...others }, { [PATH]: LOOSE, ...others });

const OF_SUM = '#define OF_SUM(op, a, b) op((a) + (b))\n';

test.each<[string, Record<string, string>]>([
  ['a prefix that the build makes', { 'z.c': using('TWICE(a + b)', '<acme/util/m.h>') }],
  ['a prefix in place of all its folders', { 'z.c': using('TWICE(a + b)', '<acme/m.h>') }],
  [
    'a header behind such a prefix',
    { 'src/lib/util/all.h': '#include "m.h"\n', 'z.c': using('TWICE(a + b)', '<acme/util/all.h>') },
  ],
  ['its name as an argument', { 'z.c': using('OF_SUM(TWICE, a, b)', undefined, OF_SUM) }],
  [
    'a name that is handed on',
    { 'z.c': using('ON(TWICE)', undefined, `${OF_SUM}#define ON(f) OF_SUM(f, 1, 2)\n`) },
  ],
  ['a list', { 'z.c': using('ALL(TWICE)', undefined, '#define ALL(X) X(1) + X(2 + 3)\n') }],
  ['400 other users', { ...crowd(400), 'z.c': using('TWICE(a + b)') }],
])('a broken use is found through %s', async (_, others) => {
  const { findings, skipped } = await loosened(others);
  expect(findings).toMatchObject([{ path: PATH, level: 'error' }]);
  expect(findings[0]!.evidence.map(({ location }) => location?.path)).toContain('z.c');
  expect(skipped).toEqual([]);
});

test.each([
  ["a library's header", using('TWICE(a + b)', '<other/lib.h>')],
  ['a name that is only stored', using('KEEP(TWICE)', undefined, '#define KEEP(f) g(#f)\n')],
])('%s is neither a broken use nor proof of none', async (_, text) => {
  const { findings } = await loosened({ 'z.c': text });
  expect(findings).toMatchObject([{ level: 'warning' }]);
  expect(findings[0]!.evidence.at(-1)?.label).toContain('could not be checked');
});

test('a rewrite is tried where a macro pastes the name together', async () => {
  const [before, after] = ['((x) * 2)', '(x * 2)'].map((body) => `#define UART_SCALE(x) ${body}\n`);
  const others = {
    ...Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${n}.h`, 'int _SCALE, SCALE;'])),
    'paste.h': '#define SCALED(unit, x) unit##_SCALE(x)\n',
    'z.c': using('SCALED(UART, a + b) + UART_SCALE(a)', '"m.h"', '#include "paste.h"\n'),
  };
  const { findings } = await reviewFiles(
    { 'm.h': before!, ...others },
    { 'm.h': after!, ...others },
  );
  expect(findings).toMatchObject([{ fix: { safe: false } }]);
});

const files = [{ path: PATH, basePath: PATH }];

test('with only the changed files in reach, the review is incomplete', async () => {
  const [base, head] = [SOUND, LOOSE].map((text) => new MemorySnapshot({ [PATH]: text }));
  const analyser = inProcessAnalyser();
  const result = await reviewChange({ base: base!, head: head!, files }, defaultConfig, {
    analyser,
  });
  expect(result.skipped).toEqual([{ path: PATH, cause: 'search', reason: expect.any(String) }]);
  expect(JSON.stringify(result.findings)).not.toContain('No use was found');
});

afterEach(() => void jest.restoreAllMocks());

/** Each look at the clock finds it `step` milliseconds later. */
function reviewedAt(step: number) {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => (now += step));
  const others = { ...crowd(100), 'z.c': using('TWICE(a + b)') };
  const snapshotOf = (text: string) => new SearchableSnapshot({ [PATH]: text, ...others });
  const change = { base: snapshotOf(SOUND), head: snapshotOf(LOOSE), files };
  return reviewChange(change, defaultConfig, { analyser: inProcessAnalyser() });
}

test('a faster clock gives the same findings, or else a review that is incomplete', async () => {
  const usual = await reviewedAt(1);
  expect(usual).toMatchObject({ findings: [{ level: 'error' }], skipped: [] });
  expect(await reviewedAt(10)).toEqual(usual);
  for (const step of [1000, 10_000, 100_000]) {
    const { skipped } = await reviewedAt(step);
    expect(skipped).toEqual([{ path: PATH, cause: 'search', reason: expect.any(String) }]);
  }
});
