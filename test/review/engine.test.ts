import { describe, expect, jest, test } from '@jest/globals';
import { createPatch } from 'diff';
import type { Config } from '../../src/config/index.js';
import type { ReviewResult } from '../../src/review/types.js';
import { type Files, MemorySnapshot } from '../support/memory-snapshot.js';
import { inspections, rules } from './toy-rules.js';

jest.unstable_mockModule('../../src/rules/index.js', () => ({ rules }));
const { defaultConfig, loadConfig } = await import('../../src/config/index.js');
const { inProcessAnalyser, reviewChange, reviewFiles } = await import('../../src/review/index.js');
const { readPatch } = await import('../../src/review/patch.js');

const analyser = inProcessAnalyser();

/** The body starts on line 2. */
const fn = (body: string, name = 'f') => `void ${name}(void) {\n${body}\n}\n`;
const places = ({ findings }: ReviewResult) =>
  findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
const lines = ({ findings }: ReviewResult) => findings.map(({ line }) => line);

function check(files: Files, config: Partial<Config> = {}, using = analyser) {
  const snapshot = new MemorySnapshot(files);
  const whole = { ...defaultConfig, ...config };
  return reviewFiles(snapshot, Object.keys(files), whole, { analyser: using });
}

async function review(before: Files, after: Files, renamed: Record<string, string> = {}) {
  const files = Object.entries(after)
    .filter(([path, text]) => before[path] !== text)
    .map(([path, text]) => {
      const basePath = renamed[path] ?? (path in before ? path : undefined);
      const old = basePath === undefined ? '' : before[basePath];
      const hasPatch = typeof old === 'string' && typeof text === 'string';
      const changes = hasPatch ? readPatch(createPatch(path, old, text)) : undefined;
      return { path, basePath, changes };
    });
  const change = { base: new MemorySnapshot(before), head: new MemorySnapshot(after), files };
  return {
    ...(await reviewChange(change, defaultConfig, { analyser })),
    baseReads: change.base.batches,
  };
}

const edit = (before: string, after: string) => review({ 'a.c': before }, { 'a.c': after });
const added = (body: string) => review({}, { 'a.c': fn(body) });

describe('what a change is told', () => {
  test.each([
    ['an added line', 'plain1();\nx();', 'plain1();\nx();\nplain2();', [4]],
    ['a second copy of an old fault', 'plain();\nx();', 'plain();\nx();\nplain();', [4]],
    ['a line removed from inside', 'plain(1,\n2,\n3);', 'plain(1,\n3);', [2]],
    ['a line removed just above', 'x();\nplain();', 'plain();', []],
    ['a line removed just below', 'plain();\nx();', 'plain();', []],
    ['reindenting', 'plain(1, 2);', '\tplain(1,\n\t\t2); /* why */', []],
    ['reindenting, and one copy more', 'plain();', ' plain();\n plain();', [3]],
    ['a moved line', 'plain();\nx();\ny();\nz();', 'x();\ny();\nz();\nplain();', []],
  ])('%s', async (_, before, after, expected) => {
    expect(lines(await edit(fn(before), fn(after)))).toEqual(expected);
  });

  test('nothing about code moved to another function', async () => {
    expect(lines(await edit(fn('plain();'), fn('  plain();', 'g') + fn('g();')))).toEqual([]);
  });

  test('nothing about a file that is renamed and reindented', async () => {
    const result = await review(
      { 'a.c': fn('plain();') },
      { 'b.c': fn(' plain();') },
      { 'b.c': 'a.c' },
    );
    expect(result).toMatchObject({ findings: [], reviewed: ['b.c'] });
  });

  test('a file with no patch is compared with its base', async () => {
    const utf16 = (body: string) => Buffer.from(`\ufeff${fn(body)}`, 'utf16le');
    const result = await review({ 'a.c': utf16('bad1();') }, { 'a.c': utf16('bad1();\nbad2();') });
    expect(result.findings).toMatchObject([
      { line: 3, fix: { diffOnly: 'the file is in UTF-16' } },
    ]);
  });

  test('the base is read once, and only for files with findings', async () => {
    const before = { 'a.c': fn('y();'), 'b.c': fn('y();'), 'c.c': fn('y();') };
    const after = {
      'a.c': fn('y();\nplain();'),
      'b.c': fn('y();\nx();'),
      'c.c': fn('y();\nplain();'),
    };
    expect((await review(before, after)).baseReads).toEqual([['a.c', 'c.c']]);
  });

  test('rules see the headers, changed or not, and the other changed files', async () => {
    const same = { 'inc/a.h': '#include "b.h"\n', 'inc/b.h': '', 'same.c': '' };
    const changed = { 'a.c': `#include <a.h>\n${fn('census();')}`, 'other.c': fn('') };
    const { findings } = await review(same, { ...same, ...changed });
    expect(findings).toMatchObject([{ message: 'inc/b.h,inc/a.h | other.c' }]);
  });
});

describe('fingerprints', () => {
  const prints = async (result: Promise<ReviewResult>) =>
    (await result).findings.map(({ fingerprint }) => fingerprint);

  test('survive moving, reindenting and renaming the file', async () => {
    const first = await prints(edit(fn(''), fn('plain(1);')));
    const later = review(
      { 'a.c': fn('') },
      { 'b.c': `\n\n${fn('x();\n\tplain( 1 );')}` },
      { 'b.c': 'a.c' },
    );
    expect(first).toEqual([expect.stringMatching(/^[0-9a-f]{20}$/)]);
    expect(await prints(later)).toEqual(first);
  });

  test('differ between copies, functions and files', async () => {
    const files = { 'a.c': fn('plain();\nplain();') + fn('plain();', 'g'), 'b.c': fn('plain();') };
    expect(new Set(await prints(review({}, files))).size).toBe(4);
  });
});

describe('one defect, one comment', () => {
  const broken = { 'a.h': fn('cause();'), 'b.c': fn('effect();') };

  test('the home finding takes the level of the other, and cites it', async () => {
    const location = { path: 'b.c', line: 2, endLine: 2 };
    expect((await review({}, broken)).findings).toMatchObject([
      { path: 'a.h', level: 'error', evidence: [{ label: 'Found `effect`', location }] },
    ]);
  });

  test('the other stands when the home is not in the change', async () => {
    expect(places(await review({ 'a.h': broken['a.h'] }, broken))).toEqual(['b.c:2 no-effect']);
  });

  test('with no home, the strongest speaks for the rest, with a count and a few places', async () => {
    const many = fn('symptom();\n'.repeat(5));
    const { findings } = await check({ 'a.c': many, 'b.c': fn('effect();') });
    expect(findings).toMatchObject([
      { path: 'b.c', level: 'error', message: 'Found `effect`. The same goes for 5 other places.' },
    ]);
    expect(findings[0].evidence.map(({ location }) => location!.line)).toEqual([2, 3, 4]);
    expect(findings[0].folded).toHaveLength(5);
  });

  test('a call is not raised by what another call shows of its macro', async () => {
    const { findings } = await check({ 'a.c': fn('effect();\nsymptom();\ncall();') });
    expect(findings).toMatchObject([
      { rule: 'no-effect', level: 'error' },
      { rule: 'no-call', level: 'warning', folded: [expect.any(String)] },
    ]);
  });

  test('a level from the config is not raised', async () => {
    const { findings } = await check(broken, {
      rules: { 'no-cause': { level: 'note', options: {} } },
    });
    expect(findings).toMatchObject([{ rule: 'no-cause', level: 'note' }]);
  });

  test('findings on a line share a group and one merged rewrite, most serious first', async () => {
    const { groups } = await added('meh();\nmeh(); bad1(); ugly(); bad2();\neffect();');
    expect(groups.map(({ line, findings }) => [line, findings.map(({ rule }) => rule)])).toEqual([
      [4, ['no-effect']],
      [3, ['no-bad', 'no-ugly', 'no-bad', 'no-meh']],
      [2, ['no-meh']],
    ]);
    expect(groups[1]!.fix).toMatchObject({ text: 'meh(); good(); nice(); good();', safe: false });
    expect(groups[1]!.findings[0]!.fix).toMatchObject({
      text: 'meh(); good(); ugly(); bad2();',
      safe: true,
    });
  });

  test('a long note does not tie two warnings together', async () => {
    expect((await added('meh(\nplain1(); x(\n));\nplain2();')).groups).toHaveLength(3);
  });
});

describe('rewrites', () => {
  const fixes = async (text: string | Buffer) =>
    (await check({ 'a.c': text })).findings.map(({ fix }) => fix);

  test.each([
    ['  bad(1,\n  2);', { line: 2, endLine: 2, original: '  bad(1,', text: '  good(1,' }],
    ['  wrap();', { line: 2, endLine: 2, original: '  wrap();', text: '  first();\n  second();' }],
    ['x();\nneedless();\ny();', { line: 3, endLine: 3, original: 'needless();', text: '' }],
  ])('%j is mended in as few whole lines as will do', async (body, fix) => {
    expect(await fixes(fn(body))).toEqual([{ ...fix, safe: true }]);
    expect(await fixes(fn(body).replaceAll('\n', '\r\n'))).toEqual([{ ...fix, safe: true }]);
  });

  test.each(['stubborn', 'contagious', 'garbled'])('a %s one is withheld, alone', async (name) => {
    expect(await fixes(fn(`bad();\n${name}();\nbad();`))).toMatchObject([
      { text: 'good();' },
      undefined,
      { text: 'good();' },
    ]);
  });

  test('a fault that was already there is not held against one', async () => {
    expect(await fixes(fn('bad(); plain();'))).toMatchObject([
      { text: 'good(); plain();' },
      undefined,
    ]);
  });

  test('any number are checked in one more pass', async () => {
    inspections.count = 0;
    expect((await fixes(fn('bad();\n'.repeat(500)))).filter(Boolean)).toHaveLength(500);
    expect(inspections.count).toBe(2);
  });

  test.each([
    [Buffer.from(fn('bad(); /* \xe9 */'), 'latin1'), 'these lines hold bytes that are not UTF-8'],
    [Buffer.from(fn('bad();\n/* \xe9 */'), 'latin1'), undefined],
    [fn('bad();\r'), 'the file has mixed line ends'],
  ])('one that a suggestion could corrupt is marked %#', async (text, diffOnly) => {
    expect((await fixes(text)).map((fix) => [fix?.line, fix?.diffOnly])).toEqual([[2, diffOnly]]);
  });
});

describe('ignore comments', () => {
  test.each([
    ['plain(); // whilezero-ignore\nplain();', [3]],
    ['/* whilezero-ignore */ plain();\nplain();', [3]],
    ['// whilezero-ignore\n\n// because\nplain();\nplain();', [6]],
    ['/*\n * whilezero-ignore no-plain\n */\nplain();\nplain();', [6]],
    ['// whilezero-ignore\nif (x) {\nplain();\n} else\nplain();\nplain();', [7]],
    ['plain(1,\n2); // whilezero-ignore\nplain();', [4]],
    ['// whilezero-ignore no-bad, no-plain -- on purpose\nplain(); bad(); ugly();', [3]],
    ['// WHILEZERO-IGNORE: [no-plain]\nplain(); bad();', [3]],
    ['// whilezero-ignore the chip needs this\nplain(); bad();', []],
    ['// whilezero-ignore no-plian\nplain();', [3]],
    ['// whilezero-ignored\nplain();', [3]],
    ['x("whilezero-ignore"); plain();', [2]],
    ['plain();\nbad();\n// whilezero-ignore-file no-plain', [3]],
    ['plain();\nbad();\n// whilezero-ignore-file', []],
    ['// whilezero-ignore\n#define M \\\nx(); \\\nplain();\nplain();', [6]],
    ['#define M plain(); \\\nx() /* whilezero-ignore */\nplain();', [4]],
    ['#define M x() // whilezero-ignore\nplain();', [3]],
    ['{\n// whilezero-ignore\n}\nplain();', [5]],
  ])('%j', async (body, expected) => {
    expect(lines(await check({ 'a.c': fn(body) }))).toEqual(expected);
  });

  test('one above a function covers it', async () => {
    const text = `// whilezero-ignore\n${fn('x();\nplain();')}${fn('plain();', 'g')}`;
    expect(lines(await check({ 'a.c': text }))).toEqual([7]);
  });
});

describe('a file that cannot be reviewed is listed, and the rest goes on', () => {
  test.each([
    ['big.c', Buffer.alloc(10 * 1024 * 1024 + 1, ' '), 'larger than 10 MB'],
    ['binary.c', Buffer.from([1, 0, 0, 2, 3]), 'NUL bytes'],
    ['made.c', `/* @generated */\n${fn('plain();')}`, 'marked as generated'],
    ['vendor/x.c', fn('plain();'), 'vendored'],
  ])('%s', async (path, text, cause) => {
    const result = await review({}, { [path]: text, 'z.c': fn('plain();'), 'notes.md': 'plain;' });
    expect(places(result)).toEqual(['z.c:2 no-plain']);
    expect(result.skipped).toMatchObject([{ path, reason: expect.stringContaining(cause) }]);
    expect(result.reviewed).toEqual(['z.c']);
  });

  test('one that takes too long', async () => {
    const files = { 'a.c': fn('endless();'), 'z.c': fn('plain();') };
    const result = await check(files, {}, inProcessAnalyser({ secondsPerFile: 2 }));
    expect(places(result)).toEqual(['z.c:2 no-plain']);
    expect(result.skipped).toEqual([{ path: 'a.c', reason: 'its analysis took over 2 seconds' }]);
  });

  test('a rule that fails costs only its own findings', async () => {
    const result = await check({ 'a.c': fn('crash();\nplain();') });
    expect(places(result)).toEqual(['a.c:3 no-plain']);
    expect(result.skipped).toEqual([
      { path: 'a.c', reason: 'the check `no-crash` failed on it (oops)' },
    ]);
  });
});

describe('the analyser', () => {
  const change = (head: MemorySnapshot) => ({ head, base: head, files: [{ path: 'a.c' }] });

  test('never shows a cached file to another scope', async () => {
    const claimingOneId = (text: string) => {
      const snapshot = new MemorySnapshot({});
      const result = { entry: { path: 'a.c', id: 'same' }, bytes: Buffer.from(text) };
      snapshot.read = async () => new Map([['a.c', result]]);
      const files = [{ path: 'a.c', changes: readPatch('@@ -0,0 +2 @@\n+x') }];
      return { ...change(snapshot), files };
    };
    const rulesIn = async (body: string, cacheScope: string) =>
      places(await reviewChange(claimingOneId(fn(body)), defaultConfig, { analyser, cacheScope }));
    expect(await rulesIn('plain();', 'one')).toEqual(['a.c:2 no-plain']);
    expect(await rulesIn('bad();', 'one')).toEqual(['a.c:2 no-plain']);
    expect(await rulesIn('bad();', 'two')).toEqual(['a.c:2 no-bad']);
  });

  test('a fault of the source, or a cancellation, rejects the review', async () => {
    const down = new MemorySnapshot({});
    down.read = () => Promise.reject(new Error('502'));
    await expect(reviewChange(change(down), defaultConfig, { analyser })).rejects.toThrow('502');
    const signal = AbortSignal.abort(new Error('superseded'));
    const fine = change(new MemorySnapshot({ 'a.c': '' }));
    await expect(reviewChange(fine, defaultConfig, { analyser, signal })).rejects.toThrow(
      'superseded',
    );
  });
});

describe("a check's id", () => {
  const FRUIT = fn('apple();\npear();');
  const graded = ({ findings }: ReviewResult) => findings.map((one) => `${one.check} ${one.level}`);
  const [APPLE, PEAR] = ['no-fruit/apple warning', 'no-fruit/pear warning'];
  const override = (rules: string) => `\noverrides: [{ paths: a.c, rules: { ${rules} } }]`;

  test.each([
    ['', [APPLE, PEAR]],
    ['rules: { no-fruit: off }', []],
    ['rules: { no-fruit/apple: off }', [PEAR]],
    ['rules: { no-fruit/apple: on, no-fruit: off }', [APPLE]],
    [
      'rules: { no-fruit: note, no-fruit/pear: error }',
      ['no-fruit/apple note', 'no-fruit/pear error'],
    ],
    [`rules: { no-fruit/apple: error }${override('no-fruit: off')}`, []],
    [`rules: { no-fruit: off }${override('no-fruit/pear: on')}`, [PEAR]],
  ])('in the config: %j', async (text, expected) => {
    const { config, problems } = await loadConfig(text, { name: 'c.yml' });
    expect(problems).toEqual([]);
    expect(graded(await check({ 'a.c': FRUIT }, config))).toEqual(expected);
  });

  test.each([
    ['/* whilezero-ignore-file no-fruit */', []],
    ['/* whilezero-ignore-file no-fruit/apple*/', [PEAR]],
    ['// whilezero-ignore-file no-fruit/pear, no-fruit/apple -- ripe', []],
    ['// whilezero-ignore-file no-fruit/no-plain', []],
    ['// whilezero-ignore-file no-fruit/plum', [APPLE, PEAR]],
    ['// NOLINTBEGIN(no-fruit/pear)', [APPLE]],
  ])('in a comment: %s', async (comment, expected) => {
    const code = `${comment}\n${FRUIT}// NOLINTEND(no-fruit/pear)\n`;
    expect(graded(await check({ 'a.c': code }))).toEqual(expected);
  });

  test('is suggested for a misspelt one', async () => {
    const { problems } = await loadConfig('rules: { no-fruit/aple: off }', { name: 'c.yml' });
    expect(problems[0].message).toContain('Did you mean `no-fruit/apple`?');
  });
});
