import { arraySizePointer } from '../../../src/rules/macro/array-size-pointer/index.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const COUNT = '#define COUNT(a) (sizeof(a) / sizeof((a)[0]))';

testRule(arraySizePointer, {
  prelude: '#include <string.h>',
  valid: {
    'an array': calling(COUNT, 'int f(void) { int v[4]; return COUNT(v); }'),
    'an array of pointers': calling(COUNT, 'char *names[4];\nint f(void) { return COUNT(names); }'),
    'an array that hides a pointer': calling(
      COUNT,
      'int *v;\nint f(void) { int v[4]; return COUNT(v); }',
    ),
    'a member that is a pointer in another struct': calling(
      COUNT,
      'struct a { int *v; }; struct b { int v[4]; };\nint f(struct b *p) { return COUNT(p->v); }',
    ),
    'a member named like one of an inner struct': calling(
      COUNT,
      'struct d { char *name; };\nstruct s { struct { struct d rng; char name[9]; } rng; };\n' +
        'int f(struct s *p) { return COUNT(p->rng.name); }',
    ),
    'a name that is not in view': calling(COUNT, 'int f(void) { return COUNT(v); }'),
    'a count of bytes': calling(COUNT, 'void f(void) { char v[4]; memset(v, 0, COUNT(v)); }'),
    'a macro that only has the name': calling(
      '#define ARRAY_SIZE(a) ((a)->n)',
      'int f(struct v *p) { return ARRAY_SIZE(p); }',
    ),
  },
  invalid: {
    'a pointer': {
      ...calling(COUNT, 'int f(int *v) { return COUNT(v); }'),
      message: 'is a pointer',
      output: null,
    },
    'an array parameter': {
      ...calling(COUNT, 'int f(int v[4]) { return COUNT(v); }'),
      message: 'array parameter',
      output: null,
    },
    'a member': {
      ...calling(COUNT, 'typedef struct { int *v; } box;\nint f(box *p) { return COUNT(p->v); }'),
      output: null,
    },
    "a string's length": {
      ...calling('#define LEN(s) (sizeof(s) - 1)', 'int f(const char *s) { return LEN(s); }'),
      output: null,
    },
    'an element count as a count of bytes': {
      ...calling(COUNT, 'void f(void) { int v[4]; memset(v, 0, COUNT(v)); }'),
      output: 'void f(void) { int v[4]; memset(v, 0, sizeof(v)); }',
    },
  },
});
