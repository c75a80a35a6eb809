/** What the proof makes of a definition's rewrite, for each kind of use. */
import { describe, expect, test } from '@jest/globals';
import { rules } from '../../src/rules/index.js';
import { parenthesise } from '../../src/c/span.js';
import { proven } from '../../src/rules/proven-rewrite.js';
import { reviewHeader } from '../review/real-review.js';
import { reportsOf, viewOf, type Sample } from '../support/rule-tester.js';

const TWICE = '#define M(x) (x * 2)\n';
const SUM = '#define M 1 + 2\n';
const BOTH = '#define M(x) a(x); b(x)\n';
const BUMP = '#define M(x) (x++)\n';
const PAIR = 'struct pair { int first; struct pair *next; } *q;\n';
const ENUM = '#define M a(); b(sizeof(enum { J, K = 2 }))\n';
const DROPS = '#define M(x) if (k) return\n';
const ENDED = '#define M(x) a(x);\n';

const inFunction = (code: string) => `void f(int n, int *p) {\n${code}\n}\n`;
const used = (define: string, code: string): Sample => ({ code: define + inFunction(code) });
const usedIn = (define: string, path: string, code: string): Sample => ({
  path: 'm.h',
  code: define,
  others: { [path]: `#include "m.h"\n${code}` },
});

/** `safe`, `none`, or the caveat of an unsafe rewrite if it has one. */
function verdictOn(id: string, sample: Sample) {
  const [report] = reportsOf(
    rules.find((rule) => rule.id === id)!,
    sample,
  );
  if (!report) return 'no finding';
  const { rewrite } = report;
  return rewrite ? (rewrite.safe ? 'safe' : (rewrite.caveat ?? 'unsafe')) : 'none';
}

const STRINGS = '#define STR(x) #x\n#define XSTR(x) STR(x)\n';

const table: Record<string, [string, Sample, string][]> = {
  'param-parens': [
    ['plain arguments in another file', usedIn(TWICE, 'a.c', inFunction('n = M(n);')), 'safe'],
    [
      'an argument that regroups',
      used(TWICE, 'n = M(n + 1);'),
      '`n + 1 * 2` becomes `(n + 1) * 2`',
    ],
    ['the same through a macro', used(`${TWICE}#define N(y) M(y)\n`, 'n = N(n + 1);'), 'becomes'],
    [
      'a pasted name that is a macro in the second use only',
      used(`${TWICE}#define N(y) M(y##_v)\n#define b_v n + 1\n`, 'n = N(a);\nn = N(b);'),
      'becomes',
    ],
    [
      'the same, pasted in two steps',
      used(`${TWICE}#define N(y, z) M(y##_##z)\n#define b_v n + 1\n`, 'n = N(a, v);\nn = N(b, v);'),
      'becomes',
    ],
    ['the same in a condition', { code: `${TWICE}#if M(1 + 1) > 3\n#endif\n` }, 'becomes'],
    ['an empty argument', used('#define M(x) (x - 1)\n', 'n = M();'), 'no finding'],
    [
      'an empty argument in a condition',
      { code: '#define M(x) (x - 1)\n#if M()\n#endif\n' },
      'none',
    ],
    [
      'the same after what looks like a cast',
      { code: 'typedef char byte;\n#define M(x, y) (y + (byte)x * 2)\n#if M(, 1)\n#endif\n' },
      'none',
    ],
    [
      'text made of the expansion',
      used(`${STRINGS}${TWICE}#define N M(3)\n`, 'g(XSTR(N));'),
      'none',
    ],
    [
      "an assertion's message",
      used('#define ASSERT(c) ((c) || fail(#c))\n#define M(x) ASSERT(x > 0)\n', 'M(n);'),
      'prints when it fails',
    ],
    ["the system's assertion", used('#define M(x) assert(x > 0)\n', 'M(n);'), '`assert` prints'],
    [
      'the same beside one for a special build',
      used('#ifdef LINT\n#define assert(c) use(c)\n#endif\n#define M(x) assert(x > 0)\n', 'M(n);'),
      '`assert` prints',
    ],
    [
      'one that prints nothing in any build',
      used('#define assert(c) use(c)\n#define M(x) assert(x > 0)\n', 'M(n);'),
      'safe',
    ],
    ['a macro that is not in view', used(TWICE, 'UNSEEN(M(n));'), '`UNSEEN`'],
    ['casts to unknown types', used('#define M(x) ((HANDLE)(word)x)\n', 'g(M(n));'), 'safe'],
    [
      'one shape with another meaning',
      used(`typedef int num;\n${TWICE}`, 'g(M((num) - k));\ng(M((n) - k));'),
      'becomes',
    ],
    [
      'one shape, pasted to other names',
      used(
        `${TWICE}#define is_a 1\n#define is_b 1 + 1\n#define N(y) M(is_##y)\n`,
        'g(N(a));\ng(N(b));',
      ),
      'becomes',
    ],
    [
      'a type for an argument',
      used('typedef char byte;\n#define M(x, y) x[y]\n', 'n = sizeof(M(byte, 2));'),
      'none',
    ],
    ['an address that would be multiplied', used(TWICE, 'g(M(n + 1));\ng(M(p + 1));'), 'none'],
    ['a distance between two', used(TWICE, 'int *q = p;\ng(M(p - q + 1));'), 'becomes'],
    ['a member that is an address', used(`${PAIR}${TWICE}`, 'g(M(q->next + 1));'), 'none'],
    ['a remainder of a fraction', used('#define M(x) (x % 2)\n', 'float r;\ng(M(r + n));'), 'none'],
    ['an address cut short', used('#define M(x) ((char)x)\n', 'if (M(n ? p : p)) c();'), 'none'],
    ['an increment of a number', used(BUMP, 'M(*p);'), '`*p++` becomes `(*p)++`'],
    ['one that is stored to', used(BUMP, 'M(*p) = 4;'), 'none'],
    ['the same in parentheses', used(BUMP, '(M(*p)) = 4;'), 'none'],
    ['one of a constant', used(BUMP, 'const int *k = p;\nM(*k);'), 'none'],
    ['one of a type that is not in view', used(BUMP, 'M(*unseen);'), 'none'],
    ['an offset from such a pointer', used('#define M(x) (*x)\n', 'g(M(unseen + 1));'), 'becomes'],
    [
      "a local of the macro's that hides a number",
      used('#define M(x) ({ int *n = h(); g(n + x * 2); })\n', 'M(n - 1);'),
      'none',
    ],
    ['Objective-C', usedIn(TWICE, 'a.m', 'int n = M(3);\n'), 'is not C'],
    ['assembly', usedIn(TWICE, 'a.S', 'mov $M(3), %eax\n'), 'assembly'],
    [
      'a copy for another architecture',
      {
        path: 'arm.h',
        code: TWICE + inFunction('n = M(n);'),
        headers: {
          'x86.h': TWICE,
          'any.h': '#if ARM\n#include "arm.h"\n#else\n#include "x86.h"\n#endif\n',
        },
      },
      'safe',
    ],
    ['a second copy of the definition', { code: TWICE + TWICE }, 'none'],
  ],
  'body-parens': [
    ['a whole operand', used(SUM, 'g(M);'), 'safe'],
    ['a factor', used(SUM, 'g(M * n);'), '`1 + 2 * n` becomes `(1 + 2) * n`'],
    ['a fraction that is bare on purpose', used('#define M 3 / 2\n', 'g(n * M);'), 'none'],
    ['an increment of its end', used('#define M(x) 1 + ~(x)\n', 'M(n)++;'), 'none'],
    ['an increment of a struct', used(`${PAIR}#define M(x) *x\n`, 'M(q)++;'), 'none'],
    ['one of a number', used('#define M(x) *x\n', 'M(p)++;'), 'becomes `(*p)++;`'],
    ['an argument that is no longer an address', used('#define M n ? p : p\n', 'g(!M);'), 'none'],
    ['a test of an address', used('#define M n ? p : p\n', 'if (!M) c();'), 'none'],
  ],
  'multi-statement': [
    ['a call with its `;`', usedIn(BOTH, 'a.c', inFunction('M(n);')), 'safe'],
    ['a call under an `if`', used(BOTH, 'if (n) M(n);'), 'changes what runs'],
    [
      'a call with no `;` in the file',
      used('#define M(x) a(x); b(x);\n', 'M(n)\nc();'),
      'now need one',
    ],
    [
      'the same elsewhere',
      usedIn('#define M(x) a(x); b(x);\n', 'a.c', inFunction('M(n)\nc();')),
      'none',
    ],
    [
      "the same in another file's macro",
      usedIn(
        '#define M(x) a(x); b(x);\n',
        'a.c',
        `#define N do { M(1) c(); } while (0)\n${inFunction('N;')}`,
      ),
      'none',
    ],
    [
      'the same where the name has another meaning too',
      {
        path: 'm.h',
        code: '#define M(x) a(x); b(x);\n',
        others: {
          'a.c': `#include "m.h"\n${inFunction('M(n)\nc();')}`,
          'n.h': '#define M(x) x,\n',
        },
      },
      'none',
    ],
    [
      'the same in C++',
      usedIn('#define M(x) a(x); b(x);\n', 'a.cpp', inFunction('M(n)\nc();')),
      'none',
    ],
    [
      'too many of them to show',
      usedIn(
        '#define M(x) a(x); b(x);\n',
        'a.c',
        inFunction('M(n)\n'.repeat(41) + 'M(n);\n'.repeat(50)),
      ),
      'none',
    ],
    [
      'a call before an `else`, with a variant that ends itself',
      used(
        '#if A\n#define M(x) { a(x); }\n#else\n#define M(x) { b(x); }\n#endif\n',
        'if (n) M(n)\nelse c();\nM(n);',
      ),
      'none',
    ],
    ['a `break` for an argument', used('#define M(x) a(); x\n', 'for (;;) { M(break); }'), 'none'],
    [
      "another macro's `break`",
      used('#define STOP break\n#define M a(); STOP\n', 'for (;;) { M; }'),
      'none',
    ],
    ['a value that is taken', used(BOTH, 'n = ({ M(n); });'), 'none'],
    ['a literal that must live on', used('#define M(x) a(); x = (int[]){ 1 }\n', 'M(p);'), 'none'],
    [
      'a local that an included file uses',
      {
        ...used('#define M a(); int t; b(&t)\n', 'M;\n#include "l.h"'),
        headers: { 'l.h': 'c(t);' },
      },
      'none',
    ],
    ['an enum in an expression', used(ENUM, 'M;\nc(K);'), 'none'],
    ['one that nothing else needs', used(ENUM, 'M;\nc(n);'), 'safe'],
    ['one in an argument', used('#define M(x) a(x); b()\n', 'M((enum { K })0);\nc(K);'), 'none'],
    [
      'a struct in an expression',
      used('#define M a(); b(sizeof(struct s { int m; }))\n', 'M;\nstruct s v;'),
      'none',
    ],
    ['a row of its table', used('#define M(x) int t[2][2]; a(); x = t[1]\n', 'M(p);'), 'none'],
    ['a cell of it', used('#define M(x) int t[2][2]; a(); x = t[1][0]\n', 'M(n);'), 'safe'],
    [
      'an array by its typedef',
      used('typedef int row[2];\n#define M(x) row t; a(); x = t\n', 'M(p);'),
      'none',
    ],
    [
      'a `return` that the caller finishes',
      used('#define M a(); if (n) return\n', 'M\nc();'),
      'none',
    ],
    ['assembly', usedIn(BOTH, 'a.S', 'M(1)\n'), 'none'],
    [
      'half of a pair',
      used('#define M(x) a(x); pthread_cleanup_push(b, x)\n', 'M(p);\npthread_cleanup_pop(1);'),
      'no finding',
    ],
  ],
  'trailing-semicolon': [
    ['a call with its own', used(ENDED, 'M(n);'), 'safe'],
    ['an operator that would join it', used(ENDED, 'M(n) + 1;'), 'none'],
    [
      'a last operand that would look like a cast',
      used('#define M(x) total += (x);\n', 'M(n)\nc();'),
      'now need one',
    ],
    [
      'an included list',
      { code: inFunction(`${ENDED}#include "list.h"`), headers: { 'list.h': 'M(1)\nM(2)\n' } },
      'no finding',
    ],
    [
      'a pasted name',
      used('#define do_it(x) a(x);\n#define RUN(x) do_##x(1)\n', 'RUN(it)\nc();'),
      'none',
    ],
  ],
  'dangling-else': [
    [
      'calls with no `;`, one after another',
      used('#define M if (n) return;\n', 'M\nM\nc();'),
      'now need one',
    ],
    [
      'a local in a block of its own',
      used('#define M if (n) { for (;;) { int t; a(&t); break; } }\n', 'M;\nM;'),
      'safe',
    ],
    [
      'an `else` that it takes by mistake',
      used('#define M(x) if (x) a()\n', 'if (n) M(n); else c();'),
      'changes what runs',
    ],
    [
      'an `else` that is meant for it',
      used('#define M(x) if (x) a()\n', 'M(n); else c();'),
      'none',
    ],
    [
      'the same from a macro',
      used('#define OR else\n#define M(x) if (x) a()\n', 'M(n);\nOR c();'),
      'none',
    ],
  ],
  'precedence-change': [
    ['an increment of its end', used('#define M(x) 1 + (x)\n', 'M(n)++;'), 'none'],
    ['an address that would be multiplied', used(TWICE, 'g(M(p + 1));'), 'none'],
    ['a number', used(TWICE, 'g(M(n + 1));'), '`n + 1 * 2` becomes `(n + 1) * 2`'],
  ],
  'unguarded-expansion': [
    ['statements that spill', used(BOTH, 'if (n)\n  M(n);\nc();'), 'changes what runs'],
    ['a local that is used later', used('#define M a(); int t\n', 'if (n) M;\nt = 1;'), 'none'],
  ],
  'dropped-side-effect': [
    ['a guarded call', used(DROPS, 'if (p)\n  M(n++);\nc();'), 'in every build'],
    ['one that the next line finishes', used(DROPS, 'if (p)\n  M(n++)\nc();'), 'none'],
  ],
  'name-capture': [
    [
      'a header',
      usedIn('#define M(x) do { int t = 1; a(t + (x)); } while (0)\n', 'a.c', inFunction('M(n);')),
      'safe',
    ],
    [
      'a second one that the caller uses',
      used('#define M(x) { int t = 1; a(t + (x)); } int t = 2\n', 'M(n);\nc(t);'),
      'none',
    ],
    [
      'a static one',
      used('#define M(x) do { static int t; a(t + (x)); } while (0)\n', 'M(n);'),
      '`t` is `static`',
    ],
    [
      'one beside a static one',
      used(
        '#define M(x) do { static int calls_; int t = calls_++; a(t + (x)); } while (0)\n',
        'M(n);',
      ),
      'safe',
    ],
    [
      'an extern one',
      used('#define M(x) do { extern int t; a(t + (x)); } while (0)\n', 'M(n);'),
      'none',
    ],
    [
      'a caller with that name',
      used('#define M(x) do { int n = 1; a(n + (x)); } while (0)\n', 'M(n);'),
      "the caller's variable",
    ],
  ],
};

describe.each(Object.entries(table))('%s', (id, rows) => {
  test.each(rows)('%s', (_, sample, verdict) => {
    expect(verdictOn(id, sample)).toContain(verdict);
  });
});

describe('a use that the definition cannot see', () => {
  const FACTOR = 'int n = M * 2;\n';
  const DEFAULT = '#ifndef M\n#define M 4\n#endif\n';
  const after = (header: string, code: string): Sample => ({
    code: `#include "l.h"\n${SUM}${code}`,
    headers: { 'l.h': header },
  });
  test.each<[string, Sample, string]>([
    ["an earlier header's macro", after('#define N (M * 2)\n', 'int n = N;\n'), 'becomes'],
    ['two of them', after('#define N (M * 2)\n#define O N\n', 'int n = O;\n'), 'becomes'],
    ['one in a condition', after('#define N (M * 2)\n', '#if N\n#endif\n'), 'becomes'],
    ['one that is not called', after('#define N (M * 2)\n', 'int n;\n'), 'safe'],
    [
      'one that is called too soon',
      { code: `#include "l.h"\nint n = N;\n${SUM}`, headers: { 'l.h': '#define N (M * 2)\n' } },
      'safe',
    ],
    [
      'a header with a default',
      { code: `${SUM}#include "l.h"\n`, headers: { 'l.h': DEFAULT + FACTOR } },
      'becomes',
    ],
    [
      "the same for a header's macro",
      { path: 'm.h', code: SUM, others: { 'l.h': DEFAULT + FACTOR } },
      'becomes',
    ],
    [
      'a C file in another folder',
      { code: `${SUM}#include "b.c"\n`, others: { 'lib/b.c': FACTOR } },
      'becomes',
    ],
    [
      'a unity build',
      { code: SUM, others: { 'b.c': FACTOR, 'all.c': '#include "sample.c"\n#include "b.c"\n' } },
      'becomes',
    ],
    ['a C file that is built apart', { code: SUM, others: { 'b.c': FACTOR } }, 'safe'],
    ['a computed include', { code: `${SUM}#include LIST\n` }, 'is not in the repository'],
    ['a generated file', { code: `${SUM}#include "made.h"\n` }, 'is not in the repository'],
    ['an include before it', { code: `#include LIST\n${SUM}` }, 'safe'],
    [
      'a name pasted within a word',
      { code: '#define STEPA 1 + 2\n#define GET(x) STEP##x\nint n = GET(A) * 2;\n' },
      'becomes',
    ],
    [
      'a name pasted to a count',
      {
        code: '#define M2 1 + 2\n#define P(a, b) a##b\n#define N(n) P(M, n)\nint n = N(2) * 2;\n',
      },
      'becomes',
    ],
    ['a copy that is undefined too late', usedIn(SUM, 'a.c', `${SUM}#undef M\n`), 'none'],
    ['a copy that is undefined in time', after(`${SUM}#undef M\n`, ''), 'safe'],
  ])('%s', (_, sample, verdict) => {
    expect(verdictOn('body-parens', sample)).toContain(verdict);
  });
});

test.each([
  ['n = M(n);', 'safe'],
  ['for (auto x : xs) std::cout << M(x);', 'safe'],
  ['decltype(SAME(n)) copy = n;', 'unsafe'],
  ['auto member = &SAME(Pair::first);', 'unsafe'],
  ['SAME(swap)(a, b);', 'unsafe'],
  ['std::vector<SAME(Pair)> pairs;', 'unsafe'],
  ['auto *pair = new SAME(Pair);', 'unsafe'],
])('parentheses where C++ has `%s`', (code, verdict) => {
  const header = '#define SAME(x) x\n#define M(x) (SAME(x) * 2)\n';
  const view = viewOf(usedIn(header, 'a.cpp', inFunction(code)));
  const edits = parenthesise({ start: header.indexOf('x\n'), end: header.indexOf('\n') });
  const rewrite = proven(view, { edits, safe: true });
  expect(rewrite?.safe ? 'safe' : 'unsafe').toBe(verdict);
});

test('past its budget, a proof says so', () => {
  const large = `#define N(x) g(M(x), h(${'0, '.repeat(8000)}0))\n`;
  const calls = Array.from({ length: 25 }, (_, n) => `N(${n});`);
  const sample = used(TWICE + large, calls.join('\n'));
  expect(verdictOn('param-parens', sample)).toContain('too many uses');
});

test.each([0, 2])('out of time after %i looks at the clock, it is unsafe', (looks) => {
  const view = viewOf(used(TWICE, 'g(M(n));\ng(M(1));\ng(M(2));'));
  const edits = parenthesise({ start: TWICE.lastIndexOf('x'), end: TWICE.lastIndexOf('x') + 1 });
  expect(proven(view, { edits, safe: true })?.safe).toBe(true);
  Object.defineProperty(view.repository, 'isOutOfTime', { get: () => looks-- <= 0 });
  expect(proven(view, { edits, safe: true })?.safe).toBe(false);
});

test('a local that a wrapper brings to light is renamed with it', async () => {
  const { findings } = await reviewHeader('#define SWAP(a, b) int t = a; a = b; b = t;\n');
  expect(findings.map(({ fix }) => fix?.text)).toEqual([
    '#define SWAP(a, b) do { int t_ = a; a = b; b = t_; } while (0)',
  ]);
});

test('a rare name that a caller has too is renamed with an everyday one', async () => {
  const define =
    '#define M(x) do { int t = 1, old_value = 2; a(t + old_value + (x)); } while (0)\n';
  const { findings } = await reviewHeader(`${define}static void f(int old_value) { M(1); }\n`);
  expect(findings.map(({ fix }) => fix?.text)).toEqual([
    '#define M(x) do { int t_ = 1, old_value_ = 2; a(t_ + old_value_ + (x)); } while (0)',
  ]);
});
