import { describe, expect, test } from '@jest/globals';
import { planReview } from '../../src/github/plan.js';
import { REVISION } from '../github/samples.js';
import { suggestionIn } from '../stand-in/model.js';
import { reviewHeader } from './real-review.js';

const bare = (name: string) => `#define ${name}(x) (x * 2)\n`;
const sound = (name: string) => `#define ${name}(x) ((x) * 2)\n`;
const FAR = Array.from({ length: 30 }, (_, index) => `extern int far${index};\n`).join('');

/** Each finding's line, and its comment's number or a dash. */
async function places(...change: Parameters<typeof reviewHeader>) {
  const { findings } = await reviewHeader(...change);
  return [...new Set(findings.map(({ line, comment }) => `${line}:${comment ?? '-'}`))].join(' ');
}

async function comments(...change: Parameters<typeof reviewHeader>) {
  const analysis = await reviewHeader(...change);
  return planReview(REVISION, analysis, [], analysis.config).comments;
}

describe('inline', () => {
  test.each([
    ['a broken call', `${bare('A')}int f(int n) { return A(n + 1); }\n`, [true, true, true]],
    ['a slip', 'int f(int n) { return n > 1 && n > 1; }\n', [true, true, true]],
    ['a hazard with a fix', bare('A'), [false, true, true]],
    ['two bare statements', '#define STOP() halt(); reset()\n', [false, true, true]],
    [
      'a local that may hide',
      '#define M(x) do { int n = a(); b(x, n); } while (0)\n',
      [false, true, true],
    ],
    ['a typo', '#define SET(m) do { mode = (m); } while (1)\n', [false, true, true]],
    ['a reused argument', '#define square(x) ((x) * (x))\n', [false, false, true]],
  ])('%s', async (_, code, expected) => {
    const commented = [];
    for (const inline of ['bugs', 'useful', 'all']) {
      const { findings } = await reviewHeader(code, { settings: `inline: ${inline}` });
      expect(findings).toHaveLength(1);
      commented.push(findings[0].comment === 1);
    }
    expect(commented).toEqual(expected);
  });

  test('a first try gets one comment, whose suggestion is the plain fix', async () => {
    const [only, ...others] = await comments('#define SQUARE(x) x * x\n');
    expect(suggestionIn(only.body)).toEqual(['#define SQUARE(x) ((x) * (x))']);
    expect(only.findings.map(({ rule }) => rule)).not.toContain('argument-reuse');
    expect(others).toEqual([]);
  });

  const USES = 'void f(int n) { g(M(n)); g(M(3)); }\n';
  const CALLS = 'void f(void) { M(1); M(2); }\n';
  test.each([
    ['#define M(x) (1 << x)', USES, 'a.c', '1:-'],
    ['#define M(x) { start(x); stop(); }', CALLS, 'a.c', '1:-'],
    ['#define M(x) if (x) { start(); }', CALLS, 'a.c', '1:-'],
    ['#define M(x) if (x) start()', CALLS, 'a.c', '1:1'],
    ['#define M(x) start(x);', CALLS, 'a.c', '1:-'],
    ['#define M(x) (1 << x)', USES, 'a.h', '1:-'],
    ['#define M(x) do { int len = size(); put(x, len); } while (0)', CALLS, 'a.c', '1:-'],
    ['#define M(x) (1 << x)', 'int first = M(0);\n', 'a.c', '1:-'],
    ['#define M(x) (VERSION >= x)', '#if M(2)\n#endif\n', 'a.c', '1:-'],
    ['#define M(x) (1 << x)', '', 'a.c', '1:1'],
    ['#define M(x) (1 << x)', USES.replace('3', 'n & 3'), 'a.c', '1:1'],
    ['#define M(x) (2 * x)', USES, 'a.c', '1:1'],
    ['#define M(x) 1 << x', USES, 'a.c', '1:1'],
    ['#define M(x) start(x); stop()', CALLS, 'a.c', '1:1'],
  ])('only a remote hazard goes without: %s, %j in %s', async (macro, uses, path, expected) => {
    expect(await places(`${macro}\n${uses}`, { path })).toBe(expected);
  });

  test('a hazard that the macro already had gets none', async () => {
    expect(await places('#define A(x, y) (x * 2 + y * 3)\n', { base: bare('A') })).toBe('1:-');
    expect(await places('#define A(x, y) ((x) * 2 + y * 3)\n', { base: sound('A') })).toBe('1:1');
  });

  describe('a hazard that is copied with its macro', () => {
    const OLD = '#define SCALE(n) (n * 8)\n';

    test.each([
      ['gets none', OLD, '1:-'],
      ['gets one if the original is sound', '#define SCALE(n) ((n) * 8)\n', '1:1'],
      ['gets one under a new name', '#define OTHER(n) (n * 8)\n', '1:1'],
    ])('%s', async (_, old, expected) => {
      const untouched = { 'arm/a.h': old };
      expect(await places(bare('SCALE'), { path: 'mips/a.h', untouched })).toBe(expected);
    });

    test('gets one if it breaks a call', async () => {
      const code = `${bare('SCALE')}int f(int n) { return SCALE(n + 1); }\n`;
      expect(await places(code, { path: 'a.c', untouched: { 'arm/a.h': OLD } })).toBe('1:1');
    });

    test('gets one if both copies are new', async () => {
      expect(await places(`#if ARM\n${OLD}#else\n${bare('SCALE')}#endif\n`)).toBe('2:1 4:1');
    });
  });

  test('a rule that the config makes an error is a bug', async () => {
    const settings = 'inline: bugs\nrules: { param-parens: error }';
    expect(await places(bare('A'), { settings })).toBe('1:1');
  });

  test('max-comments counts comments, not findings', async () => {
    const code = `${bare('A')}${bare('B')}#define STOP() halt(); reset()\n`;
    expect(await places(code, { settings: 'max-comments: 1' })).toBe('1:1 2:1 3:-');
  });
});

describe('a series', () => {
  test('of neighbours has one suggestion, which keeps what lies between', async () => {
    const header = (macro: typeof bare) =>
      `${macro('A')}\n/* The second. */\n${macro('B')}${sound('C')}${macro('D')}`;
    const [only, ...others] = await comments(header(bare));
    expect(only).toMatchObject({ line: 1, endLine: 6 });
    expect(`${suggestionIn(only.body)?.join('\n')}\n`).toBe(header(sound));
    expect(only.body).toContain('The same goes for `B` and `D`.');
    expect(others).toEqual([]);
  });

  test('tells of each kind of fault that its suggestion mends, once', async () => {
    const [only] = await comments(`${bare('A')}#define B(x) x * 2\n#define C 1 + 2\n`);
    expect(only.body.match(/because .*/g)).toEqual([
      'because `x` is not parenthesised.',
      'because the body of `B` is not parenthesised.',
    ]);
    expect(only.body).toContain('The same goes for `C`.');
  });

  test('lists those that are far away, with their rewrites', async () => {
    const [only, ...others] = await comments(bare('A') + FAR + bare('B'));
    expect(suggestionIn(only.body)).toEqual([sound('A').trimEnd()]);
    expect(only.body).toContain('- `B` at [`a.h:32`]');
    expect(only.body).toContain(`+${sound('B')}`);
    expect(others).toEqual([]);
  });

  test('is cut where GitHub could not apply one suggestion', async () => {
    const base = `${sound('A')}extern int between;\n${sound('B')}`;
    const [only] = await comments(base.replaceAll('(x) *', 'x *'), { base });
    expect(only).toMatchObject({ line: 1, endLine: 1, findings: [{ line: 1 }, { line: 3 }] });
  });

  test('never reaches across another suggestion', async () => {
    const code = `${bare('A')}#define STOP() halt(); reset()\n${bare('B')}`;
    const all = await comments(code);
    expect(all.map(({ line, endLine, body }) => [line, endLine, !!suggestionIn(body)])).toEqual([
      [1, 1, true],
      [2, 2, true],
    ]);
  });

  test('does not bury a bug in a list', async () => {
    const calls = 'int f(int n) { return B(n + 1) + C(n - 1); }\n';
    const code = bare('A') + FAR + bare('B') + FAR.replaceAll('far', 'on') + bare('C') + calls;
    expect(await places(code)).toMatch(/^1:[12] 32:1 63:2$/);
  });

  test.each([
    [3, [2, 3, 4]],
    [4, [2]],
  ])(
    'is not made of %i faulty calls of a macro, which draw comments on %j',
    async (count, lines) => {
      const base = '#define TWICE(x) ((x) + (x))\n';
      const calls = Array.from(
        { length: count },
        (_, n) => `int f${n}(int i) { return TWICE(i++); }\n`,
      );
      const posted = await comments(base + calls.join(''), { base });
      expect(posted.map(({ line }) => line)).toEqual(lines);
    },
  );

  test('is not needed for one cause at many calls of a macro', async () => {
    const base = '#define COUNT(a) (sizeof(a) / sizeof((a)[0]))\n';
    const sum = (name: string) => `int ${name}(int *p, int *q) { return COUNT(p) + COUNT(q); }\n`;
    const [only, ...others] = await comments(base + sum('f') + sum('g'), { base });
    expect([only.line, only.findings.length, others]).toEqual([2, 1, []]);
    expect(only.body).toContain('The same goes for 3 other places.');
  });

  test('is never of slips', async () => {
    const code = 'int f(int n) { return n && n; }\nint g(int m) { return m || m; }\n';
    expect(await places(code)).toBe('1:1 2:2');
  });
});
