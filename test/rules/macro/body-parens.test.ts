import { bodyParens } from '../../../src/rules/macro/body-parens.js';
import { testRule } from '../../support/rule-tester.js';

testRule(bodyParens, {
  prelude: 'struct s { int n; };',
  valid: {
    'the head of a stream': {
      path: 'a.cpp',
      code: '#define FAIL() Helper() = Message()\nvoid f() { FAIL() << "why"; }',
    },
    'one token': '#define N 4',
    'a negative number': '#define N -1',
    'a parenthesised body': '#define N (1 + 2)',
    'a call': '#define M(x) f((x) + 1)',
    'a list': '#define M 1, 2 + 3',
    'a type': '#define M struct s *',
    'a pointer declaration': '#define M(type, name) type * name',
    'a cast to a number': '#define M(x) (int)(x)',
    'text that is stringified':
      '#define V 1 - 2\n#define S_(x) #x\n#define S(x) S_(x)\nconst char *v = S(V);',
    'a file name': '#define BOARD boards/heron',
    'a pattern for the linker': '#define DISCARDS *(unused_entries)',
    'a suffix': '#define KB *(1 << 10)',
    'an assignment used as a statement': '#define M(x) (x) = 0\nvoid f(int n) { M(n); }',
    'an address used as an argument': '#define M(n) &attr_##n\nvoid *all[] = { M(a) };',
  },
  invalid: {
    'a sum': { code: '#define N 1 + 2 // three', output: '#define N (1 + 2) // three', safe: true },
    'parentheses that do not pair': {
      code: '#define M(a, b) (a) + (b)',
      message: '`M(a, b) * 2` would compute `(a) + (b) * 2`',
      output: '#define M(a, b) ((a) + (b))',
    },
    'a product with no spaces': { code: '#define N 1024*1024', output: '#define N (1024*1024)' },
    'a conditional': { code: '#define M(c) (c) ? 1 : 2', output: '#define M(c) ((c) ? 1 : 2)' },
    'a dereference': { code: '#define R *(int *)0x40', output: '#define R (*(int *)0x40)' },
    'a cast to a pointer': {
      code: '#define M(p) (struct s *)(p)',
      output: '#define M(p) ((struct s *)(p))',
    },
    'a use that regroups': {
      code: '#define N 1 + 2\nint a[N * 2];',
      level: 'error',
      output: '#define N (1 + 2)\nint a[N * 2];',
    },
  },
});
