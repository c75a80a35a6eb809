import { paramParens } from '../../../src/rules/macro/param-parens.js';
import { testRule } from '../../support/rule-tester.js';

testRule(paramParens, {
  prelude: 'struct s { int n; }; int f(int, int), table[4];',
  valid: {
    'an argument that an object takes apart': {
      path: 'a.cpp',
      code: '#define NEED(test) check(unit::Splitter() <= test)',
    },
    'what is written to a stream': { path: 'a.cpp', code: '#define SAY(text) std::cerr << text' },
    'parenthesised uses': '#define M(a, b) ((a) * (b))',
    'whole arguments, subscripts and conditions':
      '#define M(a, b) do { if (a) f(a, table[b]); } while (0)',
    'an initializer and the right of an assignment':
      '#define M(a) do { int t = a; t = a; } while (0)',
    'a type in a cast': '#define M(T, p) ((T *)(p))',
    'a type in a declaration': '#define M(T, n) T *n = 0',
    'a type in a parameter list': '#define M(kind) DECLARE(kind *item)',
    'a member': '#define M(p, m) ((p)->m + 1)',
    'a path of members': '#define M(m) (offsetof(struct s, m.x))',
    'a label': '#define M(l) goto l',
    'an operator': '#define M(a, op, b) ((a) op -(b))',
    'a callee': '#define M(g, x) (g(x) + 1)',
    'joined strings': '#define M(a, b) (a "/" b)',
    'a pasted name': '#define M(n) (n##_base + n)',
    'a name that a nested macro pastes': '#define REG(n) reg_##n\n#define M(n) REG(n + 1)',
    'text that is only stringified': '#define STR(x) #x\n#define M(n) STR(n + 1)',
    'an address': '#define M(x) f(&x)',
    'an iterator': '#define EACH(p, h) for (p = (h); p; p = p->next)',
    'an element count': '#define COUNT(a) (sizeof(a) / sizeof(a[0]))',
    'a parameter that some caller passes a type':
      '#define M(x) sizeof(x * 1)\n#define N(x) (x * p)\nint g(void) { return N(struct s); }',
    'a bare use that the base had too': {
      code: '#define M(a, b) (a * (b) + 1)',
      base: '#define M(a, b) (a * b)',
    },
  },
  invalid: {
    'one variant of two, which the call may never meet': {
      code: '#ifdef A\n#define M(x) ((x) * 2)\n#else\n#define M(x) (x * 2)\n#endif\nint n = M(1 + 2);',
      confidence: 'likely',
      output:
        '#ifdef A\n#define M(x) ((x) * 2)\n#else\n#define M(x) ((x) * 2)\n#endif\nint n = M(1 + 2);',
    },
    'a parameter named like a type, before a number': {
      code: '#define WORD(t) load(block + t*4)',
      output: '#define WORD(t) load(block + (t)*4)',
    },
    'a block in a wrapper of unknown names': {
      code: '#define M(x) BEGIN { a(x * 2); } END',
      output: '#define M(x) BEGIN { a((x) * 2); } END',
    },
    operands: {
      code: '#define M(a, b) (a * b + f(a, b))',
      message: 'because `a` and `b` are not parenthesised',
      output: '#define M(a, b) ((a) * (b) + f(a, b))',
      safe: true,
    },
    'a cast': { code: '#define M(p) ((char *)p)', output: '#define M(p) ((char *)(p))' },
    'a long operation, among many parameters': {
      code: '#define M(a, b, c, d) (a_function_with_a_long_name(a, c, d) * another_one() * b)',
      message: '`M(…, m + n, …)` would compute `… * m + n`',
      output: '#define M(a, b, c, d) (a_function_with_a_long_name(a, c, d) * another_one() * (b))',
    },
    'an arrow': {
      code: '#define M(p) (p->n)',
      message: '`M(&a)` would compute `&a->n`',
      output: '#define M(p) ((p)->n)',
    },
    'a subscript': { code: '#define M(p) (p[1])', output: '#define M(p) ((p)[1])' },
    'a negation': { code: '#define M(x) (!x)', output: '#define M(x) (!(x))' },
    'an increment': { code: '#define M(x) (x++)', output: '#define M(x) ((x)++)' },
    'the condition of ?:': {
      code: '#define M(c) (c ? 1 : 2)',
      output: '#define M(c) ((c) ? 1 : 2)',
    },
    'a use on a line with an aligned backslash': {
      code: '#define M(x)      \\\n    (x * 2 +      \\\n     1)',
      output: '#define M(x)      \\\n    ((x) * 2 +    \\\n     1)',
    },
    'a call that regroups': {
      code: '#define TWICE(x) (x * 2)\nint g(int n) { return TWICE(n + 1); }',
      level: 'error',
      output: '#define TWICE(x) ((x) * 2)\nint g(int n) { return TWICE(n + 1); }',
    },
    'a call that regroups to the same value': {
      code: '#define NEXT(x) (1 + x)\nint g(int n) { return NEXT(n + 1); }',
      level: 'warning',
      output: '#define NEXT(x) (1 + (x))\nint g(int n) { return NEXT(n + 1); }',
    },
  },
});
