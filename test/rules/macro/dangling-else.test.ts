import { danglingElse } from '../../../src/rules/macro/dangling-else.js';
import { testRule } from '../../support/rule-tester.js';

testRule(danglingElse, {
  prelude: 'void a(int); int debug, i;',
  valid: {
    'an if with its else': '#define M(x) if (x) a(1); else a(2)',
    'a head': '#define WHEN(x) if (x)',
    'a filtering loop head': '#define ODD(i) for (i = 0; i < 9; i++) if (i & 1)',
    'a head that a nested macro completes': '#define ALL(p) if (p) list_for_each(p)',
    'a wrapped if': '#define M(x) do { if (x) a(1); } while (0)',
    'a link of an else-if chain': '#define OR(x) else if (x) a(x);',
  },
  invalid: {
    'an open if': {
      code: '#define LOG(x) if (debug) a(x)',
      message: "would pair with the macro's `if` on `debug`",
      output: '#define LOG(x) do { if (debug) a(x); } while (0)',
      safe: true,
    },
    'an open if with a block': {
      code: '#define LOG(x) if (debug) { a(x); }',
      output: '#define LOG(x) do { if (debug) { a(x); } } while (0)',
    },
    'an open if at the end of a chain': {
      code: '#define M(x) if (x) a(1); else if (debug) a(2);',
      output: '#define M(x) do { if (x) a(1); else if (debug) a(2); } while (0)',
    },
    'an if that takes a real else': {
      code: '#define LOG(x) if (debug) a(x)\nvoid f(void) { if (i) LOG(1); else a(2); }',
      level: 'error',
      output:
        '#define LOG(x) do { if (debug) a(x); } while (0)\nvoid f(void) { if (i) LOG(1); else a(2); }',
    },
    'an if that continues a loop': { code: '#define SKIP(x) if (x) continue', output: null },
  },
});
