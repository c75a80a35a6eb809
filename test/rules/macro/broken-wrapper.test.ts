import { brokenWrapper } from '../../../src/rules/macro/broken-wrapper/index.js';
import { testRule } from '../../support/rule-tester.js';

testRule(brokenWrapper, {
  prelude: 'void a(int);',
  valid: {
    'a wrapper': '#define M(x) do { a(x); } while (0)',
    'a loop with a break': '#define M(x) do { if (next(x)) break; } while (1)',
    'a loop with a real condition': '#define M(x) do { a(x); } while (more())',
    'a way out in a nested macro':
      '#define CHECK(x) if (x) return\n#define M(x) do { CHECK(x); } while (1)',
    'a macro that is meant to hang': '#define PANIC(x) do { a(x); } while (1)',
    'an empty loop': '#define M() do { } while (1)',
    "the caller's statement": '#define M(body) do { body; } while (1)',
  },
  invalid: {
    'while (1)': {
      code: '#define DEBUG_SET(x) do { a(x); } while (1)',
      message: 'never ends',
      output: '#define DEBUG_SET(x) do { a(x); } while (0)',
      safe: false,
    },
    'while 0': {
      code: '#define M(x) do { a(x); } while 0',
      message: 'no parentheses',
      output: '#define M(x) do { a(x); } while (0)',
      safe: true,
    },
  },
});
