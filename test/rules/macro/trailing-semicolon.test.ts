import { trailingSemicolon } from '../../../src/rules/macro/trailing-semicolon/index.js';
import { testRule } from '../../support/rule-tester.js';

testRule(trailingSemicolon, {
  prelude: 'void a(int);',
  valid: {
    'a declaration': '#define FIELD(n) int n;',
    'a declaration through another macro': '#define INT(n) int n\n#define FIELD(n) INT(n);',
    "a list's callback": '#define CB(n) a(n);\nvoid f(void) { LIST(CB) }',
    'a callback that a list calls by name': '#define X(n) a(n);\n#define LIST X(1) X(2)',
    'a loop with an empty body': '#define WAIT() while (busy());',
    'a semicolon in a comment': '#define N 4 // four;',
    'a heading for a block': '#define TEST(n) a(n);\nvoid f(void) { TEST(1) { a(2); } }',
    'a bare argument': '#define DECLARE(prototype) prototype;',
    'a linker script': { path: 'image.lds.h', code: '#define ALIAS stub = real;' },
    'a lone semicolon': '#define NOTHING ;',
    'a declaration that one caller leaves to end itself': '#define D(n) int n;\nD(x);\nD(y)',
    'a variant for C++': '#if defined(USE_CPLUSPLUS)\n#define FAIL(e) throw Error(e);\n#endif',
  },
  invalid: {
    'a semicolon that is not what makes an outer macro spill': {
      code: '#define TRACE(n) a(n);\n#define SEND(n) TRACE(n); a(n)\nvoid f(int n) { if (n) SEND(n); }',
      confidence: 'hazard',
      output:
        '#define TRACE(n) a(n)\n#define SEND(n) TRACE(n); a(n)\nvoid f(int n) { if (n) SEND(n); }',
    },
    'a declaration that every caller ends too': {
      code: '#define D(n) int n;\nD(x);',
      message: 'ends in `;;`',
      output: '#define D(n) int n\nD(x);',
    },
    'a statement that has an alias': {
      code: '#define PUT(n) put(n);\n#define EMIT PUT\nvoid f(void) { PUT(1); }',
      output: '#define PUT(n) put(n)\n#define EMIT PUT\nvoid f(void) { PUT(1); }',
    },
    'a value that is handed to another macro': {
      code: '#define MIX(n) ((n) ^ 1);\n#define STEP(f) do { int v = f(2); a(v); } while (0)\nvoid f(void) { STEP(MIX); }',
      output:
        '#define MIX(n) ((n) ^ 1)\n#define STEP(f) do { int v = f(2); a(v); } while (0)\nvoid f(void) { STEP(MIX); }',
    },
    'a declaration that ends itself in one variant only': {
      code: '#ifdef A\n#define D(n) int n;\n#else\n#define D(n) long n\n#endif\nD(x);',
      message: 'ends in `;;`',
      output: '#ifdef A\n#define D(n) int n\n#else\n#define D(n) long n\n#endif\nD(x);',
      safe: true,
    },
    'a constant': { code: '#define N 4; /* four */', output: '#define N 4 /* four */', safe: true },
    'a wrapper': {
      code: '#define M(x) do { a(x); } while (0) ;',
      message: 'before an `else`',
      output: '#define M(x) do { a(x); } while (0)',
    },
    'a caller that relies on it': {
      code: '#define M(x) a(x);\nvoid f(void) {\n  M(1)\n  M(2);\n}',
      output: '#define M(x) a(x)\nvoid f(void) {\n  M(1);\n  M(2);\n}',
      safe: false,
    },
    'a caller that relies on it through another macro': {
      code: '#define M(x) a(x);\n#define N(x) M(x)\nvoid f(void) { N(1) }',
      output: '#define M(x) a(x)\n#define N(x) M(x)\nvoid f(void) { N(1); }',
      safe: false,
    },
    'an expression that it cuts short': {
      code: '#define N 4;\nint f(int x) { x = N + 1; return x; }',
      level: 'error',
      output: '#define N 4\nint f(int x) { x = N + 1; return x; }',
    },
  },
});
