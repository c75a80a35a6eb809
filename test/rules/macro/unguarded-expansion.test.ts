import { unguardedExpansion } from '../../../src/rules/macro/unguarded-expansion/index.js';
import { calling, callingIn } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const TWO = '#define TWO(x) a(x); b(x)';
const IF = '#define LOG(x) if (debug) a(x)';

testRule(unguardedExpansion, {
  prelude: 'void a(int), b(int); int debug;',
  valid: {
    'an `else` that only the macro has an `if` for':
      '#define TRY(a) if (is(a)) n = a\nvoid f(int n) { if (n) n = 0; else TRY(1); else TRY(2); }',
    'a next statement that starts with a parenthesis': calling(
      '#define FAIL(n) return n;',
      'int f(int **p) {\nif (!p) FAIL(1)\n(*p)[0] = 0;\nreturn 0;\n}',
    ),
    'a statement after a label, in a function that macros open': calling(
      '#define SAY(n) do { a(n); } while (0)',
      'BEGIN_RUN\nb(1);\ndone:\nSAY(1);\nEND_RUN',
    ),
    'prototypes that a manual lists with a bar between them':
      '#define GETTER(n) int get_##n(void);\n#define BOTH(n) GETTER(n) | GETTER(other_##n)\n',
    'rows of cases with no semicolons': calling(
      '#define ROW(n) case n: g(n); break;',
      'void f(int n) { switch (n) {\n  rows_of(1)\n    ROW(2)\n} }',
    ),
    'a chain of else that continues the macro on purpose': calling(
      '#define WHEN(c) if (n == (c)) { g(c); }',
      'void f(int n) { if (n < 0) { h(); } else WHEN(1) else WHEN(2) else { h(); } }',
    ),
    'a pragma after the one statement': calling(
      '#define QUIET(x) g(x); __pragma(warning(pop))',
      'void f(int n) { if (n) QUIET(n); }',
    ),
    'a statement given to a macro that is not in view': callingIn(
      '#define STEP() do { a(1); } while (0)',
      'run(STEP());',
    ),
    'a statement expression as a value': callingIn(
      '#define NEXT() ({ a(1); 2; })',
      'if (NEXT()) b(1);',
    ),
    'a call with no semicolon, of a macro that has one': callingIn(
      '#define STEP() a(1);',
      'STEP()\nb(1);',
    ),
    braces: calling(TWO, 'void f(int n) { if (n) { TWO(n); } }'),
    'a wrapper': calling(
      '#define M(x) do { a(x); b(x); } while (0)',
      'void f(int n) { if (n) M(n); else a(0); }',
    ),
    'an open if with no else after it': calling(IF, 'void f(int n) { if (n) LOG(n); }'),
    'a block with no else after it': calling(
      '#define M(x) { a(x); }',
      'void f(int n) { if (n) M(n); }',
    ),
    'a block with no semicolon': calling(
      '#define M(x) { a(x); }',
      'void f(int n) { if (n) M(n) else a(0); }',
    ),
    'a spill that does nothing': calling(
      '#define M(x) a(x); do { } while (0)',
      'void f(int n) { if (n) M(n); }',
    ),
    'a macro that brings its semicolon': calling(
      '#define M(x) a(x);',
      'void f(int *p) {\nM(1)\n*p = 0;\n}',
    ),
  },
  invalid: {
    'a semicolon inside a condition': {
      ...callingIn('#define READY() poll(1);', 'if (READY()) a(1);'),
      message: 'lands inside this expression',
      output: null,
    },
    'a statement as a value': {
      ...callingIn('#define STEP() do { a(1); } while (0)', 'debug = STEP();'),
      message: 'has no value',
      output: null,
    },
    'a removed semicolon that a caller elsewhere relied on': {
      path: 'a.h',
      base: 'void a(int);\n#define STEP() a(1);',
      code: 'void a(int);\n#define STEP() a(1)',
      others: { 'b.c': '#include "a.h"\nvoid f(void)\n{\n\tSTEP()\n\tb(1);\n}' },
      message: 'This breaks `STEP()` in `b.c`, line 4',
      output: null,
    },
    'the body of an if': {
      ...calling(TWO, 'void f(int n) {\n  if (n)\n    TWO(n); // both\n  a(0);\n}'),
      message: '`b(n)` runs either way',
      output: 'void f(int n) {\n  if (n) {\n    TWO(n); // both\n  }\n  a(0);\n}',
    },
    'the body of a loop': {
      ...calling(TWO, 'void f(int n) { while (n--) TWO(n); }'),
      message: 'after the loop',
      output: 'void f(int n) { while (n--) { TWO(n); } }',
    },
    'an else that the macro takes': {
      ...calling(IF, 'void f(int n) {\n  if (n)\n    LOG(n);\n  else\n    b(n);\n}'),
      message: 'runs when `debug` is false',
      output: 'void f(int n) {\n  if (n) {\n    LOG(n);\n  } else\n    b(n);\n}',
    },
    'an else after a block and a semicolon': {
      ...calling('#define M(x) { a(x); }', 'void f(int n) { if (n) M(n); else a(0); }'),
      message: 'does not compile',
      output: 'void f(int n) { if (n) { M(n); } else a(0); }',
    },
    'a fallback for the header that other builds include': {
      ...calling(
        '#ifdef HAVE_M\n#include <m.h>\n#else\n#define M(x) { a(x); }\n#endif',
        'void f(int n) { if (n) M(n); else a(0); }',
      ),
      level: 'warning',
      message: 'does not compile. That is with `M` as defined under the `#else` of `#ifdef HAVE_M`',
      output: 'void f(int n) { if (n) { M(n); } else a(0); }',
    },
    'a call in the same arm as the fallback': {
      code: '#ifdef HAVE_M\n#include <m.h>\n#else\n#define M(x) { a(x); }\nvoid f(int n) { if (n) M(n); else a(0); }\n#endif',
      level: 'warning',
      output:
        '#ifdef HAVE_M\n#include <m.h>\n#else\n#define M(x) { a(x); }\nvoid f(int n) { if (n) { M(n); } else a(0); }\n#endif',
    },
    'the else of a macro that stands for an if': {
      ...calling(
        `${TWO}\n#define WHEN(x) if (x)`,
        'void f(int n) { WHEN(n) { a(0); } else TWO(n); }',
      ),
      output: 'void f(int n) { WHEN(n) { a(0); } else { TWO(n); } }',
    },
    'a semicolon that cuts an expression': {
      ...calling('#define N 4;', 'int f(void) { int n = N + 1; return n; }'),
      message: '`+ 1` is cut off',
      output: null,
    },
  },
});
