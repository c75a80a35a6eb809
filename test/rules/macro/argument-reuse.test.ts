import { argumentReuse } from '../../../src/rules/macro/argument-reuse.js';
import { testRule } from '../../support/rule-tester.js';

testRule(argumentReuse, {
  prelude: 'int f(int), g(int);',
  valid: {
    'the lesser of two, whatever its name': '#define pick(a, b) ((a) < (b) ? (a) : (b))',
    'the greater of two, with its arms the other way round': '#define TOP(a, b) (a <= b ? b : a)',
    'a context that is handed to each call': '#define call_one(vm, f) (push(vm, f), run(vm))',
    'once in each branch': '#define M(c, x) ((c) ? f(x) : g(x))',
    'once before each way out': '#define M(c, x) do { if (c) { f(x); break; } g(x); } while (0)',
    'once in each case':
      '#define M(c, x) do { switch (c) { case 1: f(x); break; default: g(x); } } while (0)',
    'sizeof, typeof and #': '#define M(x) (sizeof(x) + (typeof(x))f(x) + g(#x))',
    'an assigned parameter': '#define M(x) ((x) = (x) + 1)',
    'an iterator': '#define EACH(i, n) for (i = 0; i < (n) && (n) > 0; i++)',
    'a condition that is polled': '#define WAIT(c) do { if (!(c)) while (!(c)) f(0); } while (0)',
    'a nested macro that drops it': '#define DROP(x) 0\n#define M(x) (DROP(x) + f(x))',
    'the object that it works on': '#define is_empty(q) ((q)->head == (q)->tail)',
    'a condition for #if': '#define AT_LEAST(v) (defined(V) && V >= (v) && W >= (v))',
    'an initializer': '#define M(x) { (x), (x) + 1 }',
    'reuse that the base had too': {
      code: '#define M(x) ((x) * (x) + 1)',
      base: '#define M(x) ((x) * (x))',
    },
  },
  invalid: {
    'both arguments of another macro': {
      code: '#define MUL(a, b) ((a) * (b))\n#define SQ(x) MUL(x, x)',
      message: '`SQ` evaluates `x` twice',
      output: null,
    },
    'a MIN that is not plain': {
      code: '#define MIN(a, b) ((a) < (b) ? (a) + 1 : (b))',
      output: null,
    },
    'the lesser of two, where a call is at risk': {
      code: '#define pick(a, b) ((a) < (b) ? (a) : (b))\nint f(int *p) { return pick(*p++, 1); }',
      confidence: 'proven',
      output: null,
    },
    'a value that is the only argument of each call': {
      code: '#define is_word(c) (isalpha(c) || isdigit(c))',
      confidence: 'unlikely',
      output: null,
    },
    'a use that a change adds in a trace line': {
      base: '#define LEAVE(r) ({ status_t s = r; trace("%u", (u32)(s & ~MASK)); leave(s); })',
      code: '#define LEAVE(r) ({ trace("%u", (u32)((r) & ~MASK)); leave(r); })',
      message: 'now evaluates `r` twice',
      output: null,
    },
    'an upper-case macro': {
      code: '#define SQUARE(x) ((x) * (x))',
      message: 'evaluates `x` twice',
      level: 'note',
      output: null,
    },
    'an object that a caller steps': {
      code: '#define EMPTY(q) ((q)->head == (q)->tail)\nint h(struct q *q) { return EMPTY(q++); }',
      level: 'error',
      output: null,
    },
    'a step that another macro hands on': {
      code: '#define SQ(x) ((x) * (x))\n#define NORM(a, b) (f(a) + g(SQ(b)))\nint h(int i) { return NORM(1, i++); }',
      message: 'This breaks `NORM(1, i++)` on line 3, which uses `SQ`',
      level: 'error',
      output: null,
    },
    'a step that it repeats by way of another macro': {
      code: '#define mul(a, b) ((a) * (b))\n#define SQ(x) mul(x, x)\n#define NEXT(y) (SQ(y) + 1)\nint h(int i) { return NEXT(i++); }',
      message: 'which uses `SQ`',
      level: 'error',
      output: null,
    },
    'a macro named like a function': {
      code: '#define square(x) ((x) * (x))',
      level: 'warning',
      output: null,
    },
    'a count that the change raised': {
      code: '#define M(x) (f(x) + g(x))',
      base: '#define M(x) f(x)',
      message: 'now evaluates',
      level: 'warning',
      output: null,
    },
  },
});
