/** What a review learns from the files that a change does not touch. */
import { describe, expect, test } from '@jest/globals';
import { reviewFiles } from '../support/review-files.js';
import { Sandbox } from '../support/sandbox.js';

const SOUND = '#define TICKS(us) ((us) / 125)\n';
const LOOSE = '#define TICKS(us) (us / 125)\n';
const user = (call: string, header = 'time.h') =>
  `#include "${header}"\nint f(int a, int b)\n{\n\treturn ${call};\n}\n`;

async function changing(from: string, to: string, others: Record<string, string>) {
  const { findings } = await reviewFiles(
    { 'time.h': from, ...others },
    { 'time.h': to, ...others },
  );
  return findings.map((finding) => ({ ...finding, text: JSON.stringify(finding) }));
}

describe('a changed macro', () => {
  test('is an error about the use that it breaks', async () => {
    const found = await changing(SOUND, LOOSE, { 'net/tx.c': user('TICKS(a + b)') });
    expect(found).toMatchObject([{ path: 'time.h', level: 'error' }]);
    expect(found[0]!.message).toMatch(/^This breaks `TICKS\(a \+ b\)` in `net\/tx.c`, line 4/);
  });

  test('only may break a use whose value could come out the same', async () => {
    const share = (body: string) => `#define SHARE ${body}\n`;
    const found = await changing(share('(3000 / parts)'), share('3000 / parts'), {
      'tx.c': user('a * SHARE'),
    });
    expect(found).toMatchObject([{ level: 'warning' }]);
    expect(found[0]!.message).toMatch(/^This may break `SHARE` in `tx.c`/);
  });

  test('is followed through another macro', async () => {
    const found = await changing(SOUND, LOOSE, {
      'wait.h': '#include "time.h"\n#define WAIT(us) spin(TICKS(us))\n',
      'tx.c': user('WAIT(a + b)', 'wait.h'),
    });
    expect(found).toMatchObject([{ level: 'error', message: expect.stringContaining('`tx.c`') }]);
  });

  test('collides with the temporary of a macro that calls it', async () => {
    const twice = (name: string) => `#define TWICE(x) ({ int ${name} = (x); ${name} * 2; })\n`;
    const found = await changing(twice('twice_'), twice('value_'), {
      'b.h': '#include "time.h"\n#define NEXT(x) ({ int value_ = (x) + 1; TWICE(value_); })\n',
    });
    expect(found).toMatchObject([
      { rule: 'name-capture', message: expect.stringContaining('`b.h`') },
    ]);
  });

  test('says how many uses it left whole', async () => {
    const found = await changing(SOUND, LOOSE, {
      'a.c': user('TICKS(a)'),
      'b.c': user('TICKS(b)'),
    });
    expect(found).toMatchObject([{ level: 'warning' }]);
    expect(found[0]!.text).toContain('2 uses in the repository were checked');
  });

  test('counts the `#if` lines that expand it, and does not call it unused', async () => {
    const found = await changing(SOUND, LOOSE, {
      'a.c': '#include "time.h"\n#if defined(TICKS)\n#elif TICKS(500) > 2\n#endif\n',
    });
    expect(found[0]!.evidence.at(-1)).toMatchObject({
      label: 'It is used in 1 `#if` line, where uses are not checked',
    });
  });

  test('is not blamed for another macro of its name', async () => {
    const found = await changing(SOUND, LOOSE, { 'a.c': `${SOUND}int n = TICKS(1 + 2);\n` });
    expect(found).toMatchObject([{ level: 'warning' }]);
  });

  test('is not blamed for a use that was broken before', async () => {
    const others = { 'a.c': user('TICKS(a + b)') };
    expect(await changing(LOOSE, LOOSE.replace('125', '250'), others)).toEqual([]);
  });

  test('costs no search if it is a constant', async () => {
    const result = await reviewFiles({ 'a.h': '#define N 1\n' }, { 'a.h': '#define N 2\n' });
    expect(result).toMatchObject({ findings: [], searches: 0 });
  });
});

test.each([
  ['that is kept', { 'old.h': 'int kept;\n' }],
  ['that is deleted', {}],
])('code moved out of a file %s draws nothing', async (_, left) => {
  const before = { 'old.h': `int kept;\n${LOOSE}` };
  expect((await reviewFiles(before, { ...left, 'new.h': LOOSE })).findings).toEqual([]);
});

test('code that is copied, and not moved, is new', async () => {
  const { findings } = await reviewFiles({ 'old.h': LOOSE }, { 'old.h': LOOSE, 'new.h': LOOSE });
  expect(findings).toMatchObject([{ path: 'new.h', rule: 'param-parens' }]);
});

test('a submodule is read for macros, and is reviewed only when named', () => {
  const box = Sandbox.repository({
    '.gitmodules': '[submodule "hal"]\n\tpath = hal\n',
    'hal/time.h': LOOSE,
    'main.c': user('TICKS(a + b)', 'hal/time.h'),
  });
  const { places, skipped } = box.check();
  expect(places).toEqual(['main.c:4 precedence-change']);
  expect(skipped).toMatchObject([{ path: 'hal', reason: expect.stringContaining('submodule') }]);
  expect(box.check(['hal']).places).toEqual(['hal/time.h:1 param-parens']);
});

describe('an untouched call', () => {
  const macros =
    '#define STOP() halt(); flush()\n#define TRY(c) do { if (!(c)) return; } while (0)\n';
  const files = (...lines: string[]) => ({
    'a.h': macros,
    'a.c': ['#include "a.h"', 'void f(int n)', '{', ...lines, '}', ''].join('\n'),
  });
  const locked = ['bus_lock(n);', 'step();', 'TRY(n);', 'bus_unlock(n);'];

  test.each([
    ['a new if', ['STOP();'], ['if (n)', 'STOP();'], ['unguarded-expansion']],
    ['a lost unlock', locked.toSpliced(2, 0, 'bus_unlock(n);'), locked, ['scope-escape']],
    ['a change to an if that it spilled from', ['if (n)', 'STOP();'], ['if (!n)', 'STOP();'], []],
  ])('under %s', async (_, before, after, rules) => {
    const { findings } = await reviewFiles(files(...before), files(...after));
    expect(findings.map(({ rule }) => rule)).toEqual(rules);
  });
});

test('a header that only another file includes does not decide what a call means', async () => {
  const banned = { 'lib/banned.h': '#define free(p) banned_free()\n' };
  const { findings } = await reviewFiles(banned, {
    ...banned,
    'lib/a.c': '#include "banned.h"\nint limit(void) { return MOST; }\n',
    'z.c': '#include <stdlib.h>\nvoid drop(char **names, int i) { free(names[i++]); }\n',
  });
  expect(findings.filter(({ path }) => path === 'z.c')).toEqual([]);
});

describe('a lock taken above a hidden exit that the change leaves alone', () => {
  const padding = '\ta();\n\tb();\n\tc();\n\td();\n';
  const using = (before: string, after: string) => ({
    'a.c': `#define TRY(c) do { if (!(c)) return -1; } while (0)
int f(struct s *s)\n{\n${before}${padding}\tTRY(ready());\n${padding}${after}\treturn 0;\n}\n`,
  });
  const locked = using('\tlock(s);\n', '\tunlock(s);\n');

  test('is reported', async () => {
    const { findings } = await reviewFiles(using('', ''), locked);
    expect(findings).toMatchObject([
      { rule: 'scope-escape', level: 'warning', message: expect.stringContaining('`lock(s)`') },
    ]);
  });

  test('is not, if it was held there before', async () => {
    const { findings } = await reviewFiles(locked, using('\tlock(s);\n\te();\n', '\tunlock(s);\n'));
    expect(findings).toEqual([]);
  });
});
