import { malformedMacro } from '../../../src/rules/macro/malformed-macro.js';
import { testRule } from '../../support/rule-tester.js';

const twin = (stub: string) => `#ifdef VERBOSE\nvoid dump(void *p, int n);\n#else\n${stub}\n#endif`;

testRule(malformedMacro, {
  valid: {
    'a call for the prototype of another build': `#ifdef TRACE
#define SAY(a) say(a, __LINE__)
#endif
#ifndef TRACE
void say(int a);
#endif`,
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
    'a paste that makes a number': { code: '#define REAL(n) n##.0\n#define HALF(n) 0.##n' },

    'a step and a use that an operator puts in order': {
      code: '#define NEXT(i) ((i)++ < 9 && use(i))\n#define TWICE(i) ((i)++, (i)++)',
    },
    'a step and a use in a macro that is not in view': { code: '#define NEXT(i) BOTH((i)++, (i))' },
    'a step beside its own size': { code: '#define SKIP(p) (*(p)++ + sizeof(*(p)))' },
    'a comma expression whose value nothing reads': {
      code: '#define HOOK(x) (depth++, run(x), depth--)\nvoid f(void) { HOOK(1); }',
    },
    'a static buffer as the value of a block': {
      code: '#define NAME(n) ({ static char text[9]; put(text, n); text; })',
    },
    'a pointer to a local that the block goes on to use': {
      code: '#define WITH(p) do { int n_; (p) = &n_; run(); } while (0)',
    },
    'a compound literal that a function only reads': {
      code: 'struct at { int n; };\nint last;\nvoid put(struct at *a) { last = a->n; }\n#define PUT(v) put(&(struct at){ v })',
    },
    'a compound literal that is kept only while it is used': {
      code: 'struct at { int n; };\nstruct at *now;\nvoid put(struct at *a) { now = a; run(); }\n#define PUT(v) put(&(struct at){ v })',
    },
    'a variant with no list that names a function': {
      code: '#ifdef A\n#define fence() wait(1)\n#else\n#define fence full_fence\n#endif',
    },
    'a brace that a macro of a macro closes': {
      code: '#define WHEN(c) if (c) { run();\n#define SHUT }\n#define DONE SHUT\nvoid f(void) { WHEN(1); DONE }',
    },

    'a line number that is expanded first':
      '#define JOIN(a, b) a##b\n#define NAME(a) JOIN(a, __LINE__)',
    'a wrapper of a function that is not in view': '#define FETCH(p) FETCH((void *)(p))',
    'a container named by two parameters': '#define OWNER(p, m) container_of(p, struct s, m)',
    'a member called defined': '#define IS_SET (state.defined && ready)',
    'a stub with as many parameters as its function': twin('#define dump(p, n)'),
    'a stub that its callers choose': `${twin('#define dump(p)')}\n#ifndef VERBOSE\nvoid f(void) { dump(0); }\n#endif`,
    'working variants that differ':
      '#ifdef OLD\n#define GET(d) get(d)\n#else\n#define GET(d, out) get(d, out)\n#endif',
    'a call that hands on the remaining arguments':
      'void say(int a, int b);\n#define SAY(...) say(__VA_ARGS__)',
    'a call of a variadic function': 'void say(const char *f, ...);\n#define SAY(a) say("", a, a)',
    'a last statement whose macro brings the semicolon':
      '#define STEP(x) (x)++;\n#define M(x) do { STEP(x) } while (0)',
    'a last statement that is an argument': '#define M(code) do { code } while (0)',
    'a last statement that an unknown macro makes': '#define M(x) do { STEP(x) } while (0)',
    'a copy that is wiped':
      '#define SWAP(a, b) do { int t_ = (a); (a) = (b); (b) = t_; t_ = 0; } while (0)',
    'a copy that a later argument may read':
      '#define M(v, code) do { int c_ = (v); c_ = g(); code; } while (0)',
    'a step of a few structs': '#define SECOND ((struct regs *)BASE + 0x1)',
    'a comparison that checks types': '#define SAME(a, b) do { (void)(&(a) == &(b)); } while (0)',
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
    'a compound literal that is registered': {
      code: 'struct at { int n; } *now;\nvoid at_init(struct at *a) { now = a; start(); }\n#define START(v) at_init(&(struct at){ v })',
      message: 'keeps the pointer',
      level: 'warning',
      output: null,
    },

    'an inner do with no while': {
      code: '#define LOG(x) do { do { put(x); } } while (0)',
      message: '`do` with no `while',
      level: 'warning',
      output: null,
    },
    'a stray do': {
      code: '#define LOG(x) do put(x)\nvoid f(int n) { LOG(n); }',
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
      code: '#define LOG(x) ({ if (x) { put(x); })\nvoid f(int n) { LOG(n); }',
      message: 'never closed',
      level: 'warning',
      output: null,
    },
    'an open brace in a macro named like a half': {
      code: '#define SEND(x) if (x) { put(x);\nvoid f(int n) { SEND(n); }',
      message: 'never closed',
      level: 'warning',
      output: null,
    },
    'a paste after an arrow': {
      code: '#define GET(s, field) (s)->##field',
      message: 'makes no single token',
      level: 'warning',
      output: null,
    },
    'remaining arguments under the wrong name': {
      code: '#define LOG(rest...) put(__VA_ARGS__)',
      message: 'has no bare `...`',
      level: 'warning',
      output: null,
    },

    'a step and a use in no set order': {
      code: '#define PUSH(a, i) ((a)[(i)++] = (i))',
      message: 'no order between `(i)++`',
      level: 'warning',
      output: null,
    },
    'two steps in no set order': {
      code: '#define WORD(p) (*(p)++ << 8 | *(p)++)',
      message: 'the result is undefined',
      level: 'warning',
      output: null,
    },
    'a comma expression that gives its last step': {
      code: '#define HOOK(x) (on ? (depth++, run(x), depth--) : 0)\n#define ONE() HOOK(1)\nint f(void) { return ONE(); }',
      message: 'is that of `depth--`',
      level: 'warning',
      output: null,
    },
    'a local array as the value of a block': {
      code: '#define NAME(n) ({ char text[9]; put(text, n); text; })',
      message: 'gives a pointer to `text`',
      level: 'warning',
      output: null,
    },
    'a compound literal left in an argument': {
      code: '#define AT(p, v) do { (p) = &(struct at){ v }; } while (0)',
      message: 'leaves `p` pointing to',
      level: 'warning',
      output: null,
    },
    'a compound literal that a function keeps': {
      code: 'struct at { int n; };\nstruct at *now;\nvoid keep(struct at *a) { now = a; }\nvoid put(int n, struct at *a) { keep(a); }\n#define PUT(v) put(1, &(struct at){ v })',
      message: 'keeps the pointer',
      level: 'warning',
      output: null,
    },
    'a repeated parameter': {
      code: '#define route(d, d) (0)',
      message: 'two parameters called `d`',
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
      code: '#define WHEN(c) if (c) { run();\n#define SHUT }\nvoid f(void) { WHEN(1); }',
      message: 'never closed',
      level: 'warning',
      output: null,
    },

    'a pasted line number': {
      code: '#define PAD char pad_##__LINE__[8]',
      message: 'pastes the word `__LINE__`',
      output: null,
    },
    'remaining arguments under another name': {
      code: '#define SAY(f, args, ...) say(f, ##args)',
      message: 'which it never uses',
      output: null,
    },
    'a body with defined': {
      code: '#define HAS_BUS defined(BUS)',
      message: 'expands to `defined`',
      output: null,
    },
    'a macro that calls itself': {
      code: '#define REG(n) (BASE + REG(n))',
      message: 'calls itself',
      output: null,
    },
    'a pointer named as the member of its container': {
      code: '#define container_of(p, t, m) ((t *)((char *)(p) - __builtin_offsetof(t, m)))\n#define OWNER(dev) container_of(dev, struct s, dev)',
      message: 'replaces the struct member',
      output:
        '#define container_of(p, t, m) ((t *)((char *)(p) - __builtin_offsetof(t, m)))\n#define OWNER(dev_) container_of(dev_, struct s, dev)',
    },
    'an ignored parameter of a macro with no use yet': {
      code: '#define CLEAR(slot) g(it)',
      message: 'ignores its parameter `slot`',
      output: null,
    },
    'a local that is no longer declared': {
      base: '#define FILL() do { int k; for (k = 0; k < 4; k++) g(k); } while (0)',
      code: '#define FILL() do { for (k = 0; k < 4; k++) g(k); } while (0)',
      message: 'no longer its own local',
      output: null,
    },
    'a first use of a local of the caller': {
      base: '#define SAY(x) say(x)\nvoid f(int tag) { SAY(1); }',
      code: '#define SAY(x) say(tag, x)\nvoid f(int tag) { SAY(1); }',
      message: "now uses its caller's `tag`",
      output: null,
    },
    'a stub with fewer parameters than its function': {
      code: twin('#define dump(p)'),
      message: '`dump` takes 1 argument here and 2 under `#ifdef VERBOSE`',
      output: null,
    },
    'a stub with fewer parameters than the other variant': {
      code: '#ifdef STATS\n#define COUNT(a, b) add(a, b)\n#else\n#define COUNT(a)\n#endif',
      line: 4,
      output: null,
    },
    'a parameter with a type': {
      code: '#define show(int n)',
      level: 'error',
      message: '`int n`',
      output: null,
    },
    'a call with too few arguments': {
      code: 'void say(int a, int b);\n#define SAY(a) say(a)',
      message: 'but that function takes 2',
      output: null,
    },
    'a last statement with no semicolon': {
      code: 'void say(int);\n#define SAY(a) do { say(a) } while (0)',
      output: 'void say(int);\n#define SAY(a) do { say(a); } while (0)',
    },
    'a comparison as a statement': {
      code: '#define CLEAR(p) do { *(p) == 0; } while (0)',
      output: '#define CLEAR(p) do { *(p) = 0; } while (0)',
    },
    'a byte offset after a cast': {
      code: '#define REGS ((struct regs *)BASE + 0x4000)',
      output: '#define REGS ((struct regs *)(BASE + 0x4000))',
    },
    'an assignment to a copy': {
      code: '#define RAISE(v, n) do { int v_ = (v); if (v_ < (n)) v_ = g(); } while (0)',
      message: 'its own copy of `v`',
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
    'a constant where a parameter was': {
      base: '#define MAP(a, cached) map(a, cached)',
      code: '#define MAP(a, cached) map(a, 0)',
      message: 'that argument is ignored',
      output: null,
    },
    'a parameter renamed to a member': {
      base: '#define SET(s, v) ((s)->name = (v))',
      code: '#define SET(s, name) ((s)->name = (name))',
      message: 'replaces the member',
      output: null,
    },
    'an ignored parameter beside the one name that callers supply': {
      code: '#define UP(port) (dev->up)\nint f(struct a *dev, struct b *hub) { return UP(hub->first); }',
      level: 'warning',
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
    "an ignored parameter beside a variable of the argument's type": {
      code: 'struct a { int n; };\n#define N(port) (dev->n)\nint f(struct a *dev, struct a *other) { return N(other); }',
      message: "works on the caller's `dev` and not on `other`",
      level: 'error',
      output:
        'struct a { int n; };\n#define N(port) ((port)->n)\nint f(struct a *dev, struct a *other) { return N(other); }',
    },
    'an ignored argument that names nothing': {
      code: '#define LEN(buf) (buf6[1])\nint f(char *buf6) { return LEN(buf); }',
      level: 'warning',
      output: null,
    },
    "the caller's name beside the parameter": {
      code: '#define GROW(b) (buf[0] + *(b))\nint f(char *buf) { return GROW(buf); }',
      message: 'only for an argument spelled `buf`',
      output: '#define GROW(b) ((b)[0] + *(b))\nint f(char *buf) { return GROW(buf); }',
    },
    'an unclosed brace in a wrapper': {
      code: '#define PUT(x) do { if (x) { put(x); } while (0)\nvoid f(void) { PUT(1); }',
      message: 'has a `{` that is never closed',
      level: 'error',
      output: null,
    },
    'a do with no while': {
      code: '#define CLEAR(x) do { (x) = 0; }',
      level: 'warning',
      output: '#define CLEAR(x) do { (x) = 0; } while (0)',
    },
    'no space before the value': {
      code: '#define MASK(1 << 3)',
      level: 'error',
      output: null,
    },
    'a comparison before a mask': {
      code: '#define IS_LOCAL(a) ((a) & 0xc0 == 0x80)',
      output: '#define IS_LOCAL(a) (((a) & 0xc0) == 0x80)',
    },
    "an ignored parameter beside the caller's variable": {
      code: '#define LEN(frame) (buffer[1])\nint f(char *buffer, char *copy) { return LEN(buffer) + LEN(copy); }',
      message: "works on the caller's `buffer` and not on `copy`",
      level: 'error',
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
