import { malformedMacro } from '../../../src/rules/macro/malformed-macro/index.js';
import { testRule } from '../../support/rule-tester.js';

testRule(malformedMacro, {
  valid: {
    'a local whose declaration moves into another macro': {
      base: '#define RUN(n) do { int left = (n); use(left); } while (0)',
      code: '#define COUNT(n) int left = (n)\n#define RUN(n) do { COUNT(n); use(left); } while (0)',
    },
    'a `do` that is a word in an argument':
      '#define EACH(x) visit(x, when(ready, do(put(x)))); end()',
    'a struct that one macro opens and another closes':
      '#define FIELDS(n) struct n { int line\n#define FIELDS_END }\nFIELDS(job);\nint more;\nFIELDS_END;',
    'an unused parameter beside a variable of the library':
      '#define FAIL(err, text) fputs(text, stderr)',
    'a brace for what looks like a function, and is not in view': `
      #define ADD(t, n) do { begin(t); (n) += 1; } end(t); } while (0)
      int f(void *t) { int n = 0; ADD(t, n); return n; }`,
    'a wrapper that one macro opens and another closes, with no `}` of its own': `
      #define SPAN(n) do { int span_ = start(n)
      #define SPAN_DONE stop(span_); } while (0)
      void f(void) { SPAN(1); run(); SPAN_DONE; }`,
    'a brace for a loop macro that is not in view': `
      #define SUM(t, n) do { walk(t, at) { (n) += at->n; }} } while (0)
      int f(void *t) { int n = 0; SUM(t, n); return n; }`,
    'a parenthesis that the caller closes':
      '#define CALL(f) f(1, 2\nvoid g(int, int);\nvoid f(void) { CALL(g)); }',
    'a half that looks whole, beside its other half': {
      code: '#define guard_push(f) do { push(f); do { } while (0)\n#define guard_pop() pop(); } while (0)',
    },
    'a do whose while is a macro': {
      code: '#define LOG(x) do { put(x); } ONCE\nvoid f(int n) { LOG(n); }',
    },
    'a do that its caller ends': {
      code: '#define AGAIN(x) do put(x)\nvoid f(int n) { AGAIN(n); while (n--); }',
    },
    'a half whose other half is not in view': {
      code: '#define SEND_START(x) if (x) { put(x);\nvoid f(int n) { SEND_START(n); SEND_STOP(); }',
    },
    'a variant with no list that names a function': {
      code: '#ifdef A\n#define fence() wait(1)\n#else\n#define fence full_fence\n#endif',
    },
    'a brace that a macro of a macro closes': {
      code: '#define WHEN(c) if (c) { run();\n#define SHUT }\n#define DONE SHUT\nvoid f(void) { WHEN(1); DONE }',
    },
    'a line number that is expanded first':
      '#define JOIN(a, b) a##b\n#define NAME(a) JOIN(a, __LINE__)',
    'a parameter that is renamed throughout': {
      base: '#define M(a) g((a))',
      code: '#define M(b) g((b))',
    },
    'a parameter that gives way to the value that all callers pass': {
      base: '#define M(n) g(n)\nvoid f(void) { M(1); }',
      code: '#define M(n) g(1)\nvoid f(void) { M(1); }',
    },
    "an unused type beside the name that all the file's macros take":
      '#define U8(T) (T)get8(R)\n#define U16(T) (T)get16(R)\n#define S8(T) gets8(R)',
    'a block whose callers write the do':
      '#define ONCE { a(); } while (0)\nvoid f(void) { do ONCE; }',
    'an ignored parameter beside a variable of another type':
      'struct a { int n; }; struct b { int n; };\n#define N(port) (dev->n)\nint f(struct a *dev, struct b *other) { return N(other); }',
    'the halves of a block': '#define GUARD() do { lock();\n#define DONE() unlock(); } while (0)',
    'a brace that the caller closes':
      '#define IF_UP(x) if (up(x)) { note();\nvoid f(void) { IF_UP(1) go(); } }',
    'a do that the caller ends':
      '#define AGAIN() do { step(); }\nvoid f(void) { AGAIN() while (busy()); }',
    "a stub beside the caller's context":
      '#define TRACE(level) put(ctx)\nvoid f(int ctx) { TRACE(1); }',
    'two comparisons joined by &': '#define BOTH(a, b) ((a) == 1 & FLAG == (b))',
    'a cast': '#define M (word)((word)1 << 3)',
    'a parenthesised global': 'int n;\n#define M (n) * n',
    'halves of a pair': '#define A f((1 + \n#define B 2))',
    'a stub': '#define M(flags) 0',
    'a stub that uses a global': 'int flag;\n#define M(flags) (flag)',
    'an unused parameter beside an unrelated name': '#define M(unit) (base_address + 4)',
    'a parameter that chooses the member':
      'struct s { int width, height; };\n#define SET(p, width) ((p)->width = width)\n' +
      'void f(struct s *p, int height) { SET(p, height); }',
  },
  invalid: {
    'a change that drops a brace among names that are not in view': {
      base: '#define PUT(x) do { if (x) { put(x); } } while (0)\nvoid f(void) { PUT(1); go(); }',
      code: '#define PUT(x) do { if (x) { put(x); } while (0)\nvoid f(void) { PUT(1); go(); }',
      confidence: 'proven',
      output: null,
    },
    'a change that unbalances a macro which was in use': {
      path: 'a.h',
      base: '#define LOW(x) ((x) & 3)',
      code: '#define LOW(x) (((x) & 3)',
      others: { 'b.c': '#include "a.h"\nint f(int n) { return LOW(n) + LOW(2) + LOW(3); }' },
      message: 'It breaks 2 other uses too',
      check: 'lone-bracket',
      confidence: 'proven',
      output: '#define LOW(x) (((x) & 3))',
    },
    'a change with no space before the value': {
      base: '',
      code: '#define MASK(1 << 3)',
      check: 'invalid-list',
      confidence: 'proven',
      output: null,
    },
    'an inner do with no while': {
      code: '#define LOG(x) do { do { put(x); } } while (0)',
      message: '`do` with no `while',
      level: 'warning',
      output: null,
    },
    'a while (0) after an if': {
      code: '#define LOG(x) if (x) { put(x); } while (0)',
      message: 'has no `do`',
      level: 'warning',
      output: null,
    },
    'an open brace in a statement expression': {
      code: 'void put(int), run(void);\n#define LOG(x) ({ if (x) { put(x); })\nvoid f(int n) { LOG(n); }',
      message: 'never closed',
      level: 'warning',
      output: null,
    },
    'an open brace in a macro named like a half': {
      code: 'void put(int), run(void);\n#define SEND(x) if (x) { put(x);\nvoid f(int n) { SEND(n); }',
      message: 'never closed',
      level: 'warning',
      output: null,
    },
    'a variant that lacks its list': {
      code: '#ifdef A\n#define fence() wait(1)\n#else\n#define fence __sync_synchronize()\n#endif',
      message: 'has no parameter list here',
      level: 'warning',
      output: null,
    },
    'a brace that no caller closes, in a file that has a closer': {
      code: 'void put(int), run(void);\n#define WHEN(c) if (c) { run();\n#define SHUT }\nvoid f(void) { WHEN(1); }',
      message: 'never closed',
      level: 'warning',
      output: null,
    },
    'a pasted line number': {
      code: '#define PAD char pad_##__LINE__[8]',
      message: 'pastes the word `__LINE__`',
      output: null,
    },
    'a local that is no longer declared': {
      base: '#define FILL() do { int k; for (k = 0; k < 4; k++) g(k); } while (0)',
      code: '#define FILL() do { for (k = 0; k < 4; k++) g(k); } while (0)',
      message: 'no longer its own',
      output: null,
    },
    'a first use of a local of the caller': {
      base: '#define SAY(x) say(x)\nvoid f(int tag) { SAY(1); }',
      code: '#define SAY(x) say(tag, x)\nvoid f(int tag) { SAY(1); }',
      message: "now uses its caller's `tag`",
      output: null,
    },
    'a parameter with a type': {
      code: '#define show(int n)',
      level: 'warning',
      message: '`int n`',
      output: null,
    },
    'a name that is no longer a parameter': {
      base: '#define SIZE(p, unit) ((p)->n * (unit))',
      code: '#define SIZE(p) ((p)->n * (unit))',
      message: 'still uses `unit`',
      output: null,
    },
    'a free name where a parameter was': {
      base: '#define GET(pool, n) take(n)',
      code: '#define GET(pool, n) take(size)',
      message: 'takes that name from wherever',
      output: null,
    },
    'a while (0) with no do': {
      code: '#define M(x) { if (x) a(); } while (0)',
      message: 'has no `do`',
      output: '#define M(x) do { if (x) a(); } while (0)',
    },
    'a doubled do': {
      code: '#define M(x) do do { a(x); } while (0)',
      message: 'a `do` with no `while`',
      output: '#define M(x) do { a(x); } while (0)',
    },
    'an unclosed square bracket': { code: '#define AT(v) ((v)[1)', message: '`[`', output: null },
    'an ignored argument that names nothing': {
      code: '#define LEN(buf) (buf6[1])\nint f(char *buf6) { return LEN(buf); }',
      level: 'warning',
      output: null,
    },
    'an unclosed brace in a wrapper': {
      code: 'void put(int), run(void);\n#define PUT(x) do { if (x) { put(x); } while (0)\nvoid f(void) { PUT(1); }',
      message: 'has a `{` that is never closed',
      level: 'warning',
      output: null,
    },
    'a do with no while': {
      code: '#define CLEAR(x) do { (x) = 0; }',
      level: 'warning',
      output: '#define CLEAR(x) do { (x) = 0; } while (0)',
    },
    'no space before the value': {
      code: '#define MASK(1 << 3)',
      level: 'warning',
      output: null,
    },
    'a comparison before a mask': {
      code: '#define IS_LOCAL(a) ((a) & 0xc0 == 0x80)',
      output: '#define IS_LOCAL(a) (((a) & 0xc0) == 0x80)',
    },
    "an ignored parameter beside the caller's variable": {
      code: '#define LEN(frame) (buffer[1])\nint f(char *buffer, char *copy) { return LEN(buffer) + LEN(copy); }',
      message: "works on the caller's `buffer` and not on `copy`",
      level: 'warning',
      output:
        '#define LEN(frame) ((frame)[1])\nint f(char *buffer, char *copy) { return LEN(buffer) + LEN(copy); }',
    },
    'a space before the parameters': {
      code: '#define SQUARE (x) ((x) * (x))',
      message: 'no parameters',
      output: '#define SQUARE(x) ((x) * (x))',
      safe: false,
    },
    'a parenthesis that is never closed': {
      code: '#define M(x) (((x) & 3) << 4',
      output: '#define M(x) (((x) & 3) << 4)',
    },
    'a parenthesis that is never opened': {
      code: '#define M(x) ((x) << 4))',
      output: '#define M(x) ((x) << 4)',
    },
    'a misspelt parameter': {
      code: '#define ROW(config) (((confg) >> 24) & 7)',
      message: 'ignores its parameter `config` and uses `confg`',
      output: '#define ROW(config) (((config) >> 24) & 7)',
    },
    'a parameter named like the member': {
      code: 'struct s { int ttl; };\n#define SET(p, ttl) ((p)->ttl = (ttl))',
      output: 'struct s { int ttl; };\n#define SET(p, ttl_) ((p)->ttl = (ttl_))',
    },
  },
});
