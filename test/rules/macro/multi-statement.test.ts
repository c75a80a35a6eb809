import { multiStatement } from '../../../src/rules/macro/multi-statement.js';
import { testRule } from '../../support/rule-tester.js';

const lines = (...parts: string[]) => parts.join('\n');

testRule(multiStatement, {
  prelude: 'void a(int), b(int); int ready;',
  valid: {
    'a guard that must last as long as the block': {
      path: 'a.cpp',
      code: '#define LOCKED(m) Guard held(m); held.note(); count++',
    },
    'a wrapped body': '#define M(x) do { a(x); b(x); } while (0)',
    'a statement expression': '#define M(x) ({ a(x); b(x); })',
    'if (1) with an open else': '#define M(x) if (1) { a(x); b(x); } else',
    'if (0) with a block for its else': '#define M(x) if (0) ; else { a(x); b(x); }',
    'a comma expression': '#define M(x) (a(x), b(x))',
    'an initializer': '#define M(x) { (x), 0 }',
    declarations: '#define M(n) static int n##_a; static int n##_b',
    'a declaration and its export': '#define M(n) static int n; EXPORT(n)',
    'a function': '#define M(n) static int n##_v; int n(void) { return n##_v; }',
    'the body of a struct': '#define M(type) { type *items; int count; }',
    'a case label': '#define M(n) case n: a(n); break',
    'a loop head after a statement': '#define M(i) a(0); for (i = 0; i < 4; i++)',
    'the inside of a for': '#define ALL(p) p = first; (p); p = p->next',
    'a section in assembly': '#define M(n) asm(".pushsection " #n); asm(".popsection")',
    'half of a pair': '#define BEGIN a(0); do {\n#define END } while (0); b(0)',
    'a list of calls of a parameter': '#define LIST(X) X(1); X(2); X(3)',
    'a list with no semicolons': '#define LIST ITEM(1) ITEM(2)',
    "a list's callback": '#define CB(n) a(n); b(n);\nvoid f(void) { LIST(CB) }',
    'a macro used at file scope': '#define M(n) param(n); describe(n)\nM(speed);',
    'a macro that sets up names for its caller':
      '#define SETUP int n = 0; a(n)\nint f(void) { SETUP; return n; }',
    assembly: '#define SAVE push %eax; push %ebx',
    'an arm for the assembler': '#ifdef __ASSEMBLY__\n#define M a(1); b(2)\n#endif',
    'dead code': '#if 0\n#define M a(1); b(2)\n#endif',
    'a local macro whose uses are sound':
      'void f(void) {\n#define M(x) a(x); b(x)\nM(1);\n#undef M\n}',
    'a block, in the braces style': {
      code: '#define M(x) { a(x); b(x); }',
      options: { style: 'braces' },
    },
    'a wrapper of unknown names': '#define M(x) BEGIN { a(x); b(x); } END',
    'a wrapper of known names':
      '#define BEGIN do\n#define END while (0)\n#define M(x) BEGIN { a(x); b(x); } END',
  },
  invalid: {
    'a block that is a function in other builds': {
      path: 'm.h',
      code: '#define fence() { a(1); }',
      others: { 'generic.h': 'static inline void fence(void);' },
      output: '#define fence() do { a(1); } while (0)',
    },
    'two statements': {
      code: '#define M(x) a(x); b(x) /* both */',
      message: '`M` is 2 statements',
      level: 'warning',
      output: '#define M(x) do { a(x); b(x); } while (0) /* both */',
      safe: true,
    },
    'a bare block': {
      code: '#define M(x) { a(x); b(x); };',
      message: 'bare block',
      output: '#define M(x) do { a(x); b(x); } while (0)',
    },
    'two statements, in the braces style': {
      code: '#define M(x) a(x); b(x)',
      options: { style: 'braces' },
      output: '#define M(x) { a(x); b(x); }',
    },
    'lines with their backslashes in a column': {
      code: lines('#define M(x)        \\', '    a(x); /* one */ \\', '    b(x);'),
      output: lines(
        '#define M(x)        \\',
        '    do {            \\',
        '        a(x); /* one */ \\',
        '        b(x);       \\',
        '    } while (0)',
      ),
    },
    'a body that starts on the first line, with tabs': {
      code: lines('#define M(x) a(x); \\', '\tb(x)'),
      output: lines(
        '#define M(x) \\',
        '\tdo { \\',
        '\t\ta(x); \\',
        '\t\tb(x); \\',
        '\t} while (0)',
      ),
    },
    'one #if variant': {
      code: '#ifdef D\n#define M(x) a(x); b(x)\n#else\n#define M(x)\n#endif',
      line: 2,
      output: '#ifdef D\n#define M(x) do { a(x); b(x); } while (0)\n#else\n#define M(x)\n#endif',
    },
    'a caller that omits the semicolon': {
      code: '#define M(x) a(x); b(x);\nvoid f(void) { M(1) }',
      output: '#define M(x) do { a(x); b(x); } while (0)\nvoid f(void) { M(1); }',
      safe: false,
    },
    'a body whose break the wrapper would capture': {
      code: '#define M(x) a(x); break',
      output: null,
    },
    'a body that a caller hands a break': {
      code: '#define M(s) a(0); s\nvoid f(void) { for (;;) { M(break); } }',
      output: null,
    },
    'a body whose first statement a caller takes the value of': {
      code: '#define M(x) get(x); b(x)\nint get(int);\nvoid f(void) { ready = M(1); }',
      output: null,
    },
    'a body that declares a name for its caller': {
      code: '#define M(n) ready = 0; int n = 1\nint f(void) { M(v); return v; }',
      output: null,
    },
    'a local macro with a broken call': {
      code: '#define M(x) a(x); b(x)\nvoid f(void) { if (ready) M(1); }\n#undef M',
      level: 'error',
      output:
        '#define M(x) do { a(x); b(x); } while (0)\nvoid f(void) { if (ready) M(1); }\n#undef M',
    },
  },
});
