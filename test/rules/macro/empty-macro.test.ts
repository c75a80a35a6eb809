import { emptyMacro } from '../../../src/rules/macro/empty-macro.js';
import { testRule } from '../../support/rule-tester.js';

testRule(emptyMacro, {
  valid: {
    'an attribute': '#define PURE(x)\nPURE(1) int f(void);',
    'one with no use in view': '#define TRACE(x)',
    'an object-like macro': '#define TRACE\nvoid f(void) { TRACE; }',
  },
  invalid: {
    'a statement': {
      code: '#define TRACE(x)\nvoid f(int n) { if (n) TRACE(n); }',
      output: '#define TRACE(x) do { } while (0)\nvoid f(int n) { if (n) TRACE(n); }',
      safe: true,
    },
  },
});
