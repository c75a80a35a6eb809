import { invalidArgument } from '../../../src/rules/macro/invalid-argument/index.js';
import { calling, callingIn } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const PIN = '#define PIN(n) pin_##n\nint pin_0, pin_1;';
const LOG =
  '#ifdef DEBUG\n#define LOG(level, text) put(level, text)\n#else\n#define LOG(text)\n#endif';

testRule(invalidArgument, {
  valid: {
    'a call from the global namespace': {
      path: 'a.cpp',
      code: '#define put(a, b) put(a, b)\nvoid f() { ::put(1, 2); }',
    },
    'a macro that hands more arguments to the function of its own name': `
      struct list { int *items, count; };
      void drop(int *items, int count, int at);
      #define PARTS(l) (l)->items, (l)->count
      #define drop(l, at) drop(PARTS(l), at)
      void f(struct list *l) { drop(l, 0); }`,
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
    'a pasted number': calling(PIN, 'int f(void) { return PIN(1); }'),
    'a pasted counter whose name exists': calling(
      `${PIN} int pin_i;`,
      'void f(void) { for (int i = 0; i < 2; i++) PIN(i) = 0; }',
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
    'a call that fits one variant alone': {
      ...callingIn(LOG, 'LOG(1, "a");'),
      message: '`LOG` gets 2 arguments here and takes 1',
      level: 'warning',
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
      ...calling(PIN, 'void f(void) { for (int i = 0; i < 2; i++) PIN(i) = 0; }'),
      message: '`pin_i`',
      output: null,
    },
    'a braced list': {
      ...calling('#define USE(x) use(x)', 'void f(void) { USE((struct p){ 1, 2 }); }'),
      message: 'gets 2 arguments here and takes 1',
      output: null,
    },
  },
});
