import { expect, test } from '@jest/globals';
import { doubleEvaluation } from '../../../src/rules/macro/double-evaluation.js';
import { calling } from '../../support/calls.js';
import { reportsOf, testRule } from '../../support/rule-tester.js';

const MAX = '#define MAX(a, b) ((a) > (b) ? (a) : (b))';

testRule(doubleEvaluation, {
  prelude: 'int rand(void);',
  valid: {
    'a store of the same value': calling(
      MAX,
      'int f(int *a, int v) { return MAX(v = a[1], 0) + v; }',
    ),
    'a function that frees what it has fetched': calling(
      MAX,
      'int bits(struct db *d) { char *t = resolve(d); int n = t[0]; free(t); return n; }\nint f(struct db *d) { return MAX(bits(d), 1); }',
    ),
    'a function that steps only an object of its own': {
      path: 'sample.cc',
      code: `${MAX}\nstruct In { int n; int next() { return n++; } };\nstatic int one() { In in; return in.next(); }\nint f() { return MAX(one(), 0); }`,
    },
    'text in the next of a ring of buffers': calling(
      MAX,
      'static char ring[4][16]; static int turn;\nchar *show(int n) { turn = (turn + 1) % 4; snprintf(ring[turn], 16, "%d", n); return ring[turn]; }\nchar *f(char *p) { return MAX(show(1), p); }',
    ),
    'a ring of buffers that an atomic step turns': calling(
      MAX,
      `static char ring[4][16]; static unsigned turn;
      char *show(int n) {
        unsigned old = __sync_fetch_and_add(&turn, 1), slot = old % 4;
        snprintf(ring[slot], 16, "%d", n);
        return ring[slot];
      }
      char *f(char *p) { return MAX(show(1), p); }`,
    ),
    'plain arguments': calling(MAX, 'int f(int a) { return MAX(a + 1, 2); }'),
    'a pure call': calling(
      MAX,
      'int g(int n) { return n * 2; }\nint f(void) { return MAX(g(1), 2); }',
    ),
    'a call that is not in view': calling(MAX, 'int f(void) { return MAX(g(1), 2); }'),
    'an effect in sizeof': calling(MAX, 'int f(int i) { return MAX(sizeof(i++), 2); }'),
    'once in each branch': calling(
      '#define M(c, x) ((c) ? (x) : -(x))',
      'int f(int i) { return M(1, i++); }',
    ),
    'a temporary': calling(
      '#define M(x) ({ typeof(x) t_ = (x); t_ * t_; })',
      'int f(int i) { return M(i++); }',
    ),
    'a path for constants': calling(
      '#define M(x) (__builtin_constant_p(x) ? (x) * (x) : square(x))',
      'int f(int i) { return M(i++); }',
    ),
    'an arm that the compiler picks for constants': calling(
      '#define M(x) __builtin_choose_expr(IS_CONSTANT(x), (x) * (x), square(x))',
      'int f(int i) { return M(i++); }',
    ),
    'a polled condition': calling(
      '#define WAIT(c) do { if (!(c)) while (!(c)) nap(); } while (0)',
      'void f(int n) { WAIT((n = poll()) > 0); }',
    ),
    'a definition that is not found': '#include "own.h"\nint f(int i) { return MAX(i++, 2); }',
    'a definition that was undone': calling(
      MAX,
      '#undef MAX\nint f(int i) { return MAX(i++, 2); }',
    ),
  },
  invalid: {
    'a repeat on the way to abort': {
      ...calling(
        '#define MUST(x) ((x) ? (void)0 : (show(x), abort()))',
        'void f(int *p) { MUST(rand() + *p++); }',
      ),
      confidence: 'unlikely',
      output: null,
    },
    'a repeat in what the macro returns': {
      ...calling(
        '#define PASS(x) do { if ((x) < 0) return (x); } while (0)',
        'int f(int *p) { PASS(rand() + *p++); return 0; }',
      ),
      confidence: 'likely',
      output: null,
    },
    'a store that moves along a list': {
      ...calling(MAX, 'void *f(struct n *p) { return p ? MAX(p = p->next, 0) : 0; }'),
      level: 'error',
      output: null,
    },
    'a store of what a call makes of the same variable': {
      ...calling(MAX, 'char *f(char *p) { return p ? MAX(p = strchr(p, 1), 0) : 0; }'),
      level: 'warning',
      output: null,
    },
    'a store of what an unknown function gives': {
      ...calling(MAX, 'int f(int c) { return c && MAX(c = fetch(), 0); }'),
      level: 'warning',
      output: null,
    },
    'a method that steps its object': {
      path: 'sample.cc',
      code: `${MAX}\nstruct In { char *p; int next() { return *p++; } };\nint f(In &in) { return in.p && MAX(in.next(), 0); }`,
      message: 'repeats `p++`',
      output: null,
    },
    'a new object': {
      path: 'sample.cc',
      code: `${MAX}\nstruct W {};\nbool f(W *w) { return w && MAX(new W, w); }`,
      output: null,
    },
    'a check that evaluates it again only to report a failure': {
      ...calling(
        '#define EXPECT(x) do { if ((x) != 1) printf("%d", x); } while (0)',
        'void f(int *p) { if (rand()) EXPECT(rand() + *p++); }',
      ),
      confidence: 'unlikely',
      output: null,
    },
    'the inner of two macros, which alone repeats it': {
      ...calling(
        `${MAX}\n#define LOG(x) show(x)`,
        'int f(int i) { return i && LOG(MAX(i++, 0)); }',
      ),
      message: '`MAX` evaluates `i++` twice',
      output: null,
    },
    'a parameter that is named like a source of values': {
      ...calling(
        '#define TWICE(next) ((next) + (next))',
        'int f(int i) { return i && TWICE(i++); }',
      ),
      level: 'warning',
      output: null,
    },
    'a function that releases its argument': {
      ...calling(
        MAX,
        'int text_length(text t) { int n = t.box->n; text_free(t); return n; }\nint f(text t) { return t.box && MAX(text_length(t), 1); }',
      ),
      message: 'repeats `text_free(t)`',
      level: 'warning',
      output: null,
    },

    'a line taken from a queue': {
      ...calling(
        MAX,
        'static char *lines[4]; static int head;\nchar *take(void) { head = (head + 1) % 4; return lines[head]; }\nchar *f(char *p) { return MAX(take(), p); }',
      ),
      message: '`take` is called again',
      output:
        'static char *lines[4]; static int head;\nchar *take(void) { head = (head + 1) % 4; return lines[head]; }\nchar *f(char *p) { char *value = take(); return MAX(value, p); }',
    },
    'a call that is a stub in one build and a function in another': {
      ...calling(
        '#ifdef QUIET\n#define say(...) do { } while (0)\n#else\nvoid say(int n);\n#endif\n#define DONE(n) do { say(n); end(n); } while (0)',
        'void f(int *p) { DONE(*p++); }',
      ),
      output: 'void f(int *p) { int value = *p++; DONE(value); }',
    },
    'an increment': {
      ...calling(MAX, 'int f(const char *p) {\n  return MAX(*p++, 2);\n}'),
      message: '`MAX` evaluates `*p++` twice',
      level: 'error',
      output: 'int f(const char *p) {\n  const char value = *p++;\n  return MAX(value, 2);\n}',
      safe: false,
    },
    'an increment through a nested macro': {
      ...calling(
        `${MAX}\n#define POSITIVE(x) MAX(x, 0)`,
        'int f(int i) { return i && POSITIVE(i--); }',
      ),
      output: null,
    },
    'an increment that a macro in the argument brings': {
      ...calling(`${MAX}\n#define NEXT(p) (*(p)++)`, 'int f(char *p) { return MAX(NEXT(p), 0); }'),
      output: null,
    },
    'a type whose name a local has taken': {
      ...calling(`${MAX}\ntypedef int id;\nid last;`, 'int f(int id) { return MAX(last++, id); }'),
      output: null,
    },
    'a macro that another argument names': {
      ...calling(
        `${MAX}\n#define WITH_0(m, x) m(x, 0)`,
        'int f(int i) { return i && WITH_0(MAX, i--); }',
      ),
      output: null,
    },
    'the bound of a loop': {
      ...calling(
        '#define TIMES(n) for (int i_ = 0; i_ < (n); i_++)',
        'void f(int n) { TIMES(n--) rand(); }',
      ),
      message: 'on every turn of its loop',
      output: 'void f(int n) { int value = n--; TIMES(value) rand(); }',
    },
    'a call after a statement, where declarations come first': {
      ...calling(MAX, 'void f(int i, int n) {\n\trand();\n\tn = MAX(i++, 2);\n}'),
      output:
        'void f(int i, int n) {\n\trand();\n\t{\n\t\tint value = i++;\n\t\tn = MAX(value, 2);\n\t}\n}',
    },
    'the unbraced body of a loop': {
      ...calling(MAX, 'void f(int *p, int n) {\n\twhile (n)\n\t\tn = MAX(*p++, 0);\n}'),
      output:
        'void f(int *p, int n) {\n\twhile (n) {\n\t\tint value = *p++;\n\t\tn = MAX(value, 0);\n\t}\n}',
    },
    'a library function': {
      ...calling(MAX, 'int f(void) { return MAX(rand(), 2); }'),
      level: 'error',
      output: 'int f(void) { int value = rand(); return MAX(value, 2); }',
    },
    'a function that writes a global': {
      ...calling(
        MAX,
        'int n;\nlong next(void) { return ++n; }\nlong f(void) { return MAX(next(), 2); }',
      ),
      output:
        'int n;\nlong next(void) { return ++n; }\nlong f(void) { long value = next(); return MAX(value, 2); }',
    },
    recursion: {
      ...calling(MAX, 'int depth(int n) { return n ? MAX(depth(n - 1), 1) : 0; }'),
      message: 'recursion',
      output: null,
    },
    'one variant of two': {
      ...calling(
        '#ifdef FAST\n#define SQ(x) ((x) * (x))\n#else\n#define SQ(x) square(x)\n#endif',
        'int f(int i) { while (SQ(i++)) ; return i; }',
      ),
      message: 'as defined under `#ifdef FAST`',
      level: 'warning',
      output: null,
    },
    'a standard macro': {
      code: '#include <sys/param.h>\nint f(int i) { while (MIN(i++, 3)) ; return i; }',
      message: 'may evaluate',
      output: null,
    },
  },
});

test.each([
  ['n++', 'proven'],
  ['getchar()', 'proven'],
  ['ticket()', 'likely'],
])('a repeat of `%s` is %s', (argument, expected) => {
  const code = `#define ABS(v) ((v) < 0 ? -(v) : (v))\nint n;\nint ticket(void) { return n++; }\nint f(void) { return ABS(${argument}); }`;
  expect(reportsOf(doubleEvaluation, { code }).map(({ confidence }) => confidence)).toEqual([
    expected,
  ]);
});
