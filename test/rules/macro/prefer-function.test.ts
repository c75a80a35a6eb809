import { preferFunction } from '../../../src/rules/macro/prefer-function.js';
import { testRule } from '../../support/rule-tester.js';

testRule(preferFunction, {
  valid: {
    stringifying: '#define M(x) f(#x, (x))',
    'an assigned parameter': '#define M(x) ((x) = 0)',
    'a measured parameter': '#define M(x) (sizeof(x) / 2)',
    'a type': '#define M(T, p) ((T *)(p))',
    'a return': '#define M(x) do { if (x) return; } while (0)',
    'the line number': '#define M(x) f(__LINE__, (x))',
    'a constant expression': '#define M(x) ((x) * 2)\nint a[M(2)];',
  },
  invalid: {
    'a plain computation': { code: '#define M(x) ((x) * 2)', output: null },
  },
});
