import { implicitCapture } from '../../../src/rules/macro/implicit-capture.js';
import { testRule } from '../../support/rule-tester.js';

testRule(implicitCapture, {
  valid: {
    'a global': 'int base;\n#define M(x) (base + (x))\nint f(void) { return M(1); }',
    'its own local': '#define M(x) ({ int t = (x); t; })\nint f(int t) { return M(1); }',
    'a name that no caller declares': '#define M(x) (base + (x))\nint f(void) { return M(1); }',
  },
  invalid: {
    "a caller's parameter": {
      code: '#define M(x) (base + (x))\nint f(int base) { return M(1); }',
      message: "uses its caller's `base`",
      output: '#define M(x, base) ((base) + (x))\nint f(int base) { return M(1, base); }',
      safe: false,
    },
  },
});
