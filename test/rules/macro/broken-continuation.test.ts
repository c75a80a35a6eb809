import { brokenContinuation } from '../../../src/rules/macro/broken-continuation/index.js';
import { testRule } from '../../support/rule-tester.js';

testRule(brokenContinuation, {
  prelude: 'void a(int), b(int);',
  valid: {
    'a last line that restores warnings':
      '#define NOTHING() \\\n  do { } while (0) \\\n  POP_WARNINGS()',
    'an opener just above a function that closes it':
      '#define OPEN(x) { lock(x)\nvoid f(void) { OPEN(1); run(); } }',
    'a final backslash before a blank line': '#define M(x) \\\n  a(x) \\\n\nint n;',
    'a line comment at the end': '#define N 4 // four\nint n;',
    'a function written in column 0': '#define M(n) \\\nstatic int n(void) \\\n{ return 0; }',
    'a stringified parameter that starts a line': '#define M(define) \\\n  #define',
    'ordinary code after a macro in a function':
      'void f(int x) {\n#define M(x) \\\n  a(x)\n  M(x);\n}',
    'a while (0) on a line of its own': '#define M(x) \\\n  do { a(x); } \\\n  while (0)',
    'joined strings in column 0': '#define NAME "a-" STR(A) \\\n"." STR(B)',
    'half of a pair': '#define BEGIN do {\nint n;',
  },
  invalid: {
    'a backslash that swallows a directive': {
      code: '#define A 1 \\\n#define B 2',
      message: 'pulls the next line, `#define B 2`',
      output: '#define A 1\n#define B 2',
    },
    'a backslash that swallows a declaration': {
      code: '#define M(x) \\\n  do { a(x); } while (0) \\\nint n;',
      output: '#define M(x) \\\n  do { a(x); } while (0)\nint n;',
      safe: false,
    },
    'a backslash that swallows the head of a function': {
      code: '#define M(x) \\\n  a(x); \\\nint main(void)\n{ return 0; }',
      output: '#define M(x) \\\n  a(x);\nint main(void)\n{ return 0; }',
    },
    'a line comment that swallows the rest': {
      code: '#define M(x) do { \\\n  a(x); // first \\\n  b(x); \\\n} while (0)',
      message: 'swallows',
      output: '#define M(x) do { \\\n  a(x); /* first */ \\\n  b(x); \\\n} while (0)',
    },
    'a missing backslash': {
      code: '#define M(x) do { \\\n  a(x);\n  b(x); \\\n} while (0)',
      message: 'Line 2 has no',
      output: '#define M(x) do { \\\n  a(x); \\\n  b(x); \\\n} while (0)',
    },
    'a missing backslash after the head': {
      code: '#define M(x)\n  do { \\\n    a(x); \\\n  } while (0)',
      output: '#define M(x) \\\n  do { \\\n    a(x); \\\n  } while (0)',
    },
    'a space after a backslash': {
      code: '#define M(x) \\ \t\n  a(x)',
      output: '#define M(x) \\\n  a(x)',
      safe: true,
    },
  },
});
