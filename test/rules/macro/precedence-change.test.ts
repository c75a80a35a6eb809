import { precedenceChange } from '../../../src/rules/macro/precedence-change/index.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const TWICE = '#define TWICE(x) (x * 2)';
const HINT = '#define unlikely(x) __builtin_expect(!!(x), 0)';

testRule(precedenceChange, {
  valid: {
    'a negated test for zero, which comes out the same': calling(
      "#define EMPTY(s) (s)[0] == '\\0'\n#define NONE(p) (p) == NULL",
      'int f(char *s) { return !EMPTY(s) || !NONE(s); }',
    ),
    'a comparison that an object takes apart': {
      path: 'a.cpp',
      code: '#define NEED(...) check(unit::Splitter() <= __VA_ARGS__)\nvoid f(int n) { NEED(n == 2); }',
    },
    'a sum whose last term is meant to be indexed': calling(
      '#define AT(table, i) table[i]',
      'char *f(char *base, short *offsets) { return AT(base + offsets, 1); }',
    ),
    'enumerators that fit the mask': calling(
      'enum { READ = 1, WRITE = 2 };\n#define LOW(v) (v & 0xff)',
      'int f(void) { return LOW(READ | WRITE); }',
    ),
    'more output for a stream': {
      path: 'a.cpp',
      code: '#define SAY(text) do { out << text; } while (0)\nvoid f(int n) { SAY("at " << n); }',
    },
    'a cast that widens before a shift': calling(
      '#define PUT(w) put((long long)w)',
      'void f(short n) { PUT(n >> 2); }',
    ),
    'a hint joined to a comparison with no branch': {
      ...calling(
        '#define likely(x) __builtin_expect(!!(x), 1)',
        'int f(int n, int m) { return likely(m ? n < 9 : 1) & (n == 2); }',
      ),
    },
    'a macro that hands on a comparison of its caller': {
      ...calling('#define SAME(x) (x)', 'int f(int n) { return SAME(n > 1) == 2; }'),
    },
    'a truth value compared with 0': {
      ...calling('#define FAILED(x) ((x) < 0)', 'int f(int n) { return FAILED(n) == 0; }'),
    },
    'a block whose flag may change': {
      ...calling(
        '#define RUN(x) ({ int r_ = !(x); if (r_) r_ = go(); r_; })',
        'int f(int n) { return RUN(n) < 0; }',
      ),
    },
    'a floating product of several factors': calling(
      '#define SCALE 0.5f * PI / 180',
      'float f(float y) { return y * SCALE; }',
    ),
    'a masked table that its caller indexes': calling(
      '#define LOW 0xff & table',
      'int f(int n) { return LOW[n]; }',
    ),
    'a hint that is compared with zero': `${HINT}\nint f(int rc) { return unlikely(rc) != 0; }`,
    'a hint that keeps its value':
      '#define unlikely(x) __builtin_expect((x), 0)\nint f(int rc) { return unlikely(rc) < 0; }',
    'an argument that binds tightly': calling(
      TWICE,
      'int f(int *p) { return TWICE(p[1]) + TWICE(*p); }',
    ),
    'a sum in a sum': calling('#define M(x) (1 + x)', 'int f(int n) { return M(n - 2); }'),
    'flags among flags': calling('#define F 1 | 2', 'int f(int n) { return n | F; }'),
    'constants that come out the same': calling('#define M(x) (x * 1)', 'int n = M(2 + 3);'),
    'a cast between numbers': calling(
      '#define M(x) ((long)x)',
      'long f(int n) { return M(n + 1); }',
    ),
    'a cast between byte pointers': calling(
      '#define M(p) ((void *)p)',
      'void *f(char *p) { return M(p + 1); }',
    ),
    'a sum that is stored': calling('#define N 1 + n', 'void f(int *p, int n) { *p -= n + N; }'),
    'a floating-point ratio': calling(
      '#define R 29.0 / 32',
      'double f(double d) { return d * R; }',
    ),
    'a chain of assignments': calling(
      '#define SET(v) v = 1',
      'void f(int a, int b) { SET(a = b); }',
    ),
    'a negated product': calling('#define M(x) (-x)', 'int f(int n) { return M(n * 2); }'),
  },
  invalid: {
    'two signs that expansion puts side by side': {
      ...calling('#define NEG(x) (-x)', 'int f(int a, int b) { return NEG(-a - b); }'),
      message: 'computes `- -a` first',
      output: 'int f(int a, int b) { return NEG((-a - b)); }',
    },
    'a ratio that may be meant to multiply first': {
      ...calling('#define GAIN 35 / 10', 'int f(int n) { return n * GAIN; }'),
      confidence: 'likely',
      output: 'int f(int n) { return n * (GAIN); }',
    },
    'a nested macro that other builds have as a function': {
      ...calling(
        '#ifdef FAST\nint (half)(int);\n#else\n#define half(v) (v / 2)\n#endif\n#define HALF(v) half(v)',
        'int f(int n) { return HALF(n + 1); }',
      ),
      message: 'That is with `half` as defined under the `#else` of `#ifdef FAST`',
      confidence: 'likely',
      output: 'int f(int n) { return HALF((n + 1)); }',
    },
    'unseen constants that may fit the mask': {
      ...calling('#define LOW(v) (v & 0xff)', '#include <fcntl.h>\nint n = LOW(O_RDWR | O_CREAT);'),
      confidence: 'likely',
      output: '#include <fcntl.h>\nint n = LOW((O_RDWR | O_CREAT));',
    },
    'an enumerator that does not fit the mask': {
      ...calling('enum { FAR = 256 };\n#define LOW(v) (v & 0xff)', 'int n = LOW(FAR | 1);'),
      confidence: 'proven',
      output: 'int n = LOW((FAR | 1));',
    },
    'a macro that only some builds put in place of a function': {
      ...calling(
        'int half(int);\n#ifdef FAST\n#define half(v) (v / 2)\n#endif',
        'int f(int n) { return half(n + 1); }',
      ),
      confidence: 'likely',
      output: 'int f(int n) { return half((n + 1)); }',
    },
    'a shift that is written to a stream': {
      path: 'a.cpp',
      code: '#define WIDE 1 << 3\nvoid f(int out) { out << WIDE; }',
      check: 'result',
      output: '#define WIDE 1 << 3\nvoid f(int out) { out << (WIDE); }',
    },
    'a count that is split by the size of a long': {
      ...calling(
        '#define NEW(p, n) calloc(1, n * sizeof(*p))',
        'void f(long *p, int n) { NEW(p, n + 1); }',
      ),
      confidence: 'proven',
      output: 'void f(long *p, int n) { NEW(p, (n + 1)); }',
    },
    'a count that is split by the size of a byte': {
      ...calling(
        '#define NEW(p, n) calloc(1, n * sizeof(*p))',
        'void f(char *p, int n) { NEW(p, n + 1); }',
      ),
      confidence: 'likely',
      output: 'void f(char *p, int n) { NEW(p, (n + 1)); }',
    },
    'a count that is split by the size of a named type': {
      ...calling(
        '#define NEW(p, n) calloc(1, n * sizeof(long))',
        'void f(long *p, int n) { NEW(p, n + 1); }',
      ),
      confidence: 'proven',
      output: 'void f(long *p, int n) { NEW(p, (n + 1)); }',
    },
    'a cast that narrows before a division': {
      ...calling('#define PUT(w) put((unsigned char)w)', 'void f(int n) { PUT(n / 256); }'),
      message: 'computes `(unsigned char)n` first',
      confidence: 'proven',
      output: 'void f(int n) { PUT((n / 256)); }',
    },
    'an assignment that may catch what the macro computes': {
      ...calling('#define NEAR(v) put(v + jitter())', 'void f(int a) { NEAR(a = 1); }'),
      confidence: 'likely',
      output: 'void f(int a) { NEAR((a = 1)); }',
    },
    'a hint whose header is not reached': {
      code: 'int f(int n) { return unlikely(n) < 0; }',
      others: { 'port.h': '#define unlikely(x) __builtin_expect(!!(x), 0)' },
      level: 'warning',
      output: 'int f(int n) { return unlikely(n < 0); }',
    },
    'a product that is divided by what may go into it evenly': {
      ...calling('#define EACH 3000 / sizeof(long)', 'int f(int n) { return n * EACH; }'),
      level: 'warning',
      output: 'int f(int n) { return n * (EACH); }',
    },
    'a hint on the right of a comparison': {
      ...calling(
        '#define rarely(x) __builtin_expect(!!(x), 0)',
        'int f(int n) { return 0 > rarely(n); }',
      ),
      message: 'only ever gives 0 or 1',
      output: null,
    },
    'a hint whose builtin is a macro in another arm': {
      ...calling(
        '#ifdef OLD\n#define __builtin_expect(x, y) (x)\n#define rarely(x) (x)\n#else\n#define rarely(x) __builtin_expect(!!(x), 0)\n#endif',
        'int f(int n) { return rarely(n) < 0; }',
      ),
      level: 'warning',
      output: 'int f(int n) { return rarely(n < 0); }',
    },
    'a comparison outside a hint': {
      code: `${HINT}\nint f(int rc) { return unlikely(rc) < 0; }`,
      message: 'only ever gives 0 or 1',
      level: 'error',
      output: `${HINT}\nint f(int rc) { return unlikely(rc < 0); }`,
    },
    'a sum in a product': {
      ...calling(TWICE, 'int f(int n) { return TWICE(n + 1); }'),
      message: 'computes `1 * 2` first, not its argument `n + 1`',
      level: 'error',
      output: 'int f(int n) { return TWICE((n + 1)); }',
    },
    'a difference that is subtracted': {
      ...calling('#define LEFT(x) (9 - x)', 'int f(int n) { return LEFT(n - 1); }'),
      output: 'int f(int n) { return LEFT((n - 1)); }',
    },
    'a nested macro': {
      ...calling(`${TWICE}\n#define M(x) (TWICE(x) + 1)`, 'int f(int n) { return M(n | 1); }'),
      output: 'int f(int n) { return M((n | 1)); }',
    },
    'a dereference before an increment': {
      ...calling('#define BUMP(x) (x++)', 'void f(int *p) { BUMP(*p); }'),
      output: 'void f(int *p) { BUMP((*p)); }',
    },
    'a cast that rescales an offset': {
      ...calling('#define BYTES(p) ((char *)p)', 'char *f(int *p) { return BYTES(p + 1); }'),
      output: 'char *f(int *p) { return BYTES((p + 1)); }',
    },
    'an operator beside the call': {
      ...calling('#define SIZE 4 + 4', 'int f(int n) { return n * SIZE; }'),
      message: '`n * SIZE` computes `n * 4` first',
      output: 'int f(int n) { return n * (SIZE); }',
    },
    'an assignment that takes the mask too': {
      ...calling('#define FAILED(x) (x & 0x80)', 'int f(int n, int m) { return FAILED(n = m); }'),
      output: 'int f(int n, int m) { return FAILED((n = m)); }',
    },
    'a negated comparison': {
      ...calling('#define BIG(x) (x) > 9', 'int f(int n) { return !BIG(n); }'),
      output: 'int f(int n) { return !(BIG(n)); }',
    },
  },
});
