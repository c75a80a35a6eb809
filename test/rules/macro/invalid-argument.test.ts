import { invalidArgument } from '../../../src/rules/macro/invalid-argument.js';
import { calling, callingIn } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const PIN = '#define PIN(n) pin_##n\nint pin_0, pin_1;';
const LOG =
  '#ifdef DEBUG\n#define LOG(level, text) put(level, text)\n#else\n#define LOG(text)\n#endif';
const FORWARD = '#define PAIR {1, 2}\n#define KEEP(v) keep((struct p)v)\n#define STORE(v) KEEP(v)';

testRule(invalidArgument, {
  valid: {
    'a freed cursor of the safe system loop': {
      code: 'void f(struct n *p, struct n *t) { TAILQ_FOREACH_SAFE(p, &all, link, t) { free(p); } }',
    },

    'no further arguments after a pasted comma': {
      ...calling('#define LOG(f, ...) printf(f, ##__VA_ARGS__)', 'void f(void) { LOG("a"); }'),
    },
    'a comma left to what may be a macro': {
      ...calling('#define LOG(f, ...) emit(f, __VA_ARGS__)', 'void f(void) { LOG("a"); }'),
    },
    'a comma left to the compiler that drops it': {
      ...calling(
        '#ifdef _MSC_VER\n#define LOG(f, ...) printf(f, __VA_ARGS__)\n#endif',
        'void f(void) { LOG("a"); }',
      ),
    },
    'a list in its own parentheses': {
      ...calling('#define LOG(list) printf list', 'void f(void) { LOG(("a")); }'),
    },

    'a macro that hands more arguments to the function of its own name': `
      struct list { int *items, count; };
      void drop(int *items, int count, int at);
      #define PARTS(l) (l)->items, (l)->count
      #define drop(l, at) drop(PARTS(l), at)
      void f(struct list *l) { drop(l, 0); }`,
    'a freed cursor and a break': {
      ...calling(
        '#define EACH(p, l) for ((p) = (l); (p); (p) = (p)->next)',
        'void f(struct n *l, struct n *p, struct n *t) { EACH(p, l) { if (p->n) { free(p); break; } } }',
      ),
    },
    'a freed cursor that is given another value': {
      ...calling(
        '#define EACH(p, l) for ((p) = (l); (p); (p) = (p)->next)',
        'void f(struct n *l, struct n *p, struct n *t) { EACH(p, l) { free(p); p = t; } }',
      ),
    },
    'a loop that keeps the next item': {
      ...calling(
        '#define EACH(p, t, l) for (p = l; p && (t = p->next, 1); p = t)',
        'void f(struct n *l, struct n *p, struct n *t) { EACH(p, t, l) free(p); }',
      ),
    },

    'a count that each turn sets again': calling(
      '#define SEND(n) while (n--) put()',
      'void f(int n) { for (;;) { n = g(); SEND(n); } }',
    ),
    'an #if among arguments, for gcc alone': calling(
      '#define SAY(a) say(a)',
      'void f(void) { SAY(\n#ifdef A\n1 +\n#endif\n2); }',
    ),
    'a literal in parentheses for the C library':
      'void f(char *p) { memcpy(p, ((char[]){1, 2}), 2); }',
    "a macro that wraps the function of its own caller's name":
      '#define OWN_INIT(c, n) do { init(c); } while (0)\n#define init(c, n) OWN_INIT(c, n)',
    'a call that fits a header out of view': {
      ...calling('#define REGION(a) g(a)', 'void f(void) { REGION(1, 2); }'),
      others: { 'v8/regions.h': '#define REGION(a, b) h(a, b)' },
    },
    'a parameter that may expand to the whole list': calling(
      '#define BYTES(a, b, c) a, b, c',
      '#define ROW(id) { BYTES(id) }',
    ),
    'a header that is included only where the call is not compiled': calling(
      '#define say(a, b)',
      '#ifdef PORT\n#include "macros.h"\n#endif\n#ifndef PORT\nvoid f(void) { say(1, 2, 3); }\n#endif',
    ),
    'a macro that has a variant for each of those that it calls': calling(
      '#ifdef A\n#define SAVE(x) g(x)\n#else\n#define SAVE(x, y) h(x, y)\n#endif',
      '#ifdef B\n#define ENTER(x, y) SAVE(x)\n#else\n#define ENTER(x, y) SAVE(x, y)\n#endif',
    ),
    "a new macro with the name of another port's function": {
      path: 'a/port.h',
      base: '',
      code: '#define set_count(n) g(n)',
      others: {
        'b/port.h': 'void set_count(int unit, int n);',
        'b/led.c': '#include "unseen.h"\nvoid f(int n) { set_count(1, n); }',
      },
    },
    'a call that is compiled only with the variant that fits': callingIn(
      LOG,
      '\n#ifdef DEBUG\nLOG(1, "a");\n#endif\n',
    ),
    'the rest of the arguments, handed on':
      '#define TWO(a, b) a + b\n#define ANY(...) TWO(__VA_ARGS__)',
    'a comma that is never forwarded': callingIn(FORWARD, 'KEEP(PAIR);'),
    'a list that is meant to be spread': callingIn(
      '#define XY 1, 2\n#define ADD(a, b) ((a) + (b))\n#define SPREAD(v) ADD(v)',
      'SPREAD(XY);',
    ),
    'a pasted number': calling(PIN, 'int f(void) { return PIN(1); }'),
    'a pasted counter whose name exists': calling(
      `${PIN} int pin_i;`,
      'void f(void) { for (int i = 0; i < 2; i++) use(PIN(i)); }',
    ),
    'a statement in a slot for one': calling(
      '#define RUN(s) do { s; } while (0)',
      'void f(void) { RUN(return); }',
    ),
    'a braced list in parentheses': calling(
      '#define USE(x) use(x)',
      'void f(void) { USE(((struct p){ 1, 2 })); }',
    ),
    'a braced list for a variadic macro': calling(
      '#define USE(...) use(__VA_ARGS__)',
      'void f(void) { USE((struct p){ 1, 2 }); }',
    ),
  },
  invalid: {
    'a freed cursor of a system loop': {
      code: 'void f(struct n *p) { TAILQ_FOREACH(p, &all, link) { TAILQ_REMOVE(&all, p, link); free(p); } }',
      message: '`TAILQ_FOREACH` reads through its cursor',
      level: 'warning',
      output: null,
    },

    'no further arguments after a comma': {
      ...calling('#define LOG(f, ...) printf(f, __VA_ARGS__)', 'void f(void) { LOG("a"); }'),
      message: 'leaves a `,` before the `)` of `printf`',
      level: 'warning',
      output: null,
    },
    'a list without its own parentheses': {
      ...calling('#define LOG(list) printf list', 'void f(void) { LOG("a"); }'),
      message: 'needs parentheses of its own',
      level: 'warning',
      output: null,
    },
    'a call under another #if that fits only the stub': {
      ...calling(
        '#ifdef A\n#define LOG(a) put(a)\n#else\n#define LOG(...)\n#endif',
        'void f(void) {\n#ifdef B\nLOG(1, 2);\n#endif\n}',
      ),
      message: 'gets 2 arguments',
      level: 'warning',
      output: null,
    },

    'a cursor that the body frees': {
      ...calling(
        '#define EACH(p, l) for ((p) = (l); (p); (p) = (p)->next)',
        'void f(struct n *l, struct n *p, struct n *t) { EACH(p, l) { drop(p); free(p); } }',
      ),
      message: 'after `free(p)` has freed it',
      level: 'warning',
      output: null,
    },
    'commas that come out from behind a cast': {
      ...calling(
        '#define IN(a) use(a)\n#define OUT(a) IN(a)\n#define ORIGIN { 0, 0 }',
        'void f(void) { OUT((struct at)ORIGIN); }',
      ),
      message: 'their commas count',
      level: 'warning',
      output: null,
    },

    'a count that the first turn uses up': {
      ...calling(
        '#define SEND(n) while (n--) put()',
        'void f(int n) { for (int c = 0; c < 2; c++) { SEND(n); skip(n * 2); } }',
      ),
      message: 'counts `n` down',
      level: 'warning',
      output: null,
    },
    'an #if among arguments, in code for other compilers too': {
      ...calling(
        '#ifdef _MSC_VER\n#endif\n#define SAY(a) say(a)',
        'void f(void) { SAY(\n#ifdef A\n1 +\n#endif\n2); }',
      ),
      message: 'is undefined',
      level: 'warning',
      output: null,
    },
    'a literal with commas for the C library': {
      code: 'void f(char *p) { memcpy(p, (char[]){1, 2}, 2); }',
      message: 'make `memcpy` a macro',
      level: 'warning',
      output: null,
    },
    'a stub that takes fewer arguments than its function': {
      ...calling(
        '#ifdef TRACING\nvoid trace(int a, int b);\n#else\n#define trace(a) do { } while (0)\n#endif',
        'void f(int n) { trace(n, 1); }',
      ),
      level: 'warning',
      output: null,
    },
    'a variant that differs only in having no ...': {
      ...calling(
        '#ifdef A\n#define SAY(...)\n#else\n#define SAY(text)\n#endif',
        'void f(int n) { SAY("%d", n); }',
      ),
      level: 'warning',
      output: null,
    },
    'remaining arguments that are handed to one parameter': {
      ...calling(
        '#define WHEN(c, act) do { if (c) { act; } } while (0)\n#define UNLESS(c, ...) WHEN(!(c), __VA_ARGS__)',
        'void f(int n) { UNLESS(n, g(), h()); }',
      ),
      message: '`WHEN` gets 3 arguments',
      output: null,
    },
    'a call that fits one variant alone': {
      ...callingIn(LOG, 'LOG(1, "a");'),
      message: '`LOG` gets 2 arguments here and takes 1',
      level: 'warning',
      output: null,
    },
    'a comma that forwarding exposes': {
      ...callingIn(FORWARD, 'STORE(PAIR);'),
      message: '`KEEP` gets 2 arguments here and takes 1',
      level: 'error',
      output: null,
    },
    'a new parameter that a caller elsewhere lacks': {
      path: 'a.h',
      base: '#define PUT(a) put(a, 0)',
      code: '#define PUT(a, b) put(a, b)',
      others: { 'b.c': '#include "a.h"\nvoid f(void) { PUT(1); }' },
      message: 'This breaks `PUT(1)` in `b.c`, line 2',
      level: 'error',
      output: null,
    },
    'a pasted counter': {
      ...calling(PIN, 'void f(void) { for (int i = 0; i < 2; i++) use(PIN(i)); }'),
      message: '`pin_i`',
      output: null,
    },
    'an assigned literal': {
      ...calling('#define CLEAR(x) ((x) = 0)', 'void f(void) { CLEAR(4); }'),
      output: null,
    },
    'a statement in parentheses': {
      ...calling('#define UNLESS(c, s) if (!(c)) (s)', 'void f(int n) { UNLESS(n, return); }'),
      output: null,
    },
    'a braced list': {
      ...calling('#define USE(x) use(x)', 'void f(void) { USE((struct p){ 1, 2 }); }'),
      message: 'gets 2 arguments here and takes 1',
      output: null,
    },
  },
});
