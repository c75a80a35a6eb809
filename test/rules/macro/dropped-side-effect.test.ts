import { droppedSideEffect } from '../../../src/rules/macro/dropped-side-effect.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const LOG = '#ifdef DEBUG\n#define LOG(f, x) print(f, x)\n#else\n#define LOG(f, x)\n#endif';

testRule(droppedSideEffect, {
  prelude: '#include <assert.h>\nvoid print(const char *, int);',
  valid: {
    'a pure assertion': 'void f(int n) { assert(n == 1 && is_open(n)); }',
    'an assertion that always evaluates': calling(
      '#define TEST_ASSERT(c) do { if (!(c)) fail(); } while (0)',
      'int f(int n) { TEST_ASSERT(n++); return n; }',
    ),
    'a file that keeps its assertions':
      '#undef NDEBUG\n#include <assert.h>\nint f(int n) { assert(n++); return n; }',
    'code for a generated function': calling(
      '#define EVENT(name, code)',
      'EVENT(sent, ASSIGN(entry->id = id));',
    ),
    'a switch for statistics': calling(
      '#ifdef STATS\n#define STAT(x) (x)\n#else\n#define STAT(x)\n#endif',
      'int hits;\nvoid f(void) { STAT(hits++); }',
    ),
    'a counter that only the log reads': calling(
      LOG,
      'void f(void) { int n = 0; LOG("%d", n++); }',
    ),
  },
  invalid: {
    'an increment in assert': {
      code: 'int f(int n) { assert(n++ < 4); return n; }',
      message: 'With `NDEBUG` defined',
      level: 'error',
      output: 'int f(int n) { int value = n++; (void)value; assert(value < 4); return n; }',
    },
    'an action in assert': { code: 'void f(void) { assert(bus_init() == 0); }', output: null },
    'a call that fills a local': {
      code: 'int f(void) { int n; assert(lookup(&n)); return n; }',
      message: '`lookup` is never called',
      output: null,
    },
    'a stub': {
      ...calling('#define TRACE(x)', 'int f(int n) { TRACE(n++); return n; }'),
      output: 'int f(int n) { int value = n++; (void)value; TRACE(value); return n; }',
    },
    'a variant that drops it': {
      ...calling(LOG, 'int f(int n) { LOG("%d", n++); return n; }'),
      message: 'the `#else` of `#ifdef DEBUG`',
      output: 'int f(int n) { int value = n++; (void)value; LOG("%d", value); return n; }',
    },
  },
});
