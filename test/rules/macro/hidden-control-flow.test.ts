import { hiddenControlFlow } from '../../../src/rules/macro/hidden-control-flow.js';
import { testRule } from '../../support/rule-tester.js';

testRule(hiddenControlFlow, {
  valid: {
    'a name that says so': '#define RETURN_IF(x) do { if (x) return; } while (0)',
    'a configured name': { code: '#define CHECK(x) if (x) return', options: { names: ['CHECK'] } },
    'a break out of its own wrapper': '#define M(x) do { if (x) break; f(); } while (0)',
    'a goto to its own label': '#define M(x) do { goto out; out: f(); } while (0)',
    'a generated function': '#define M(n) int n(void) { return 1; }',
  },
  invalid: {
    'a return': {
      code: '#define CHECK(x) do { if (x) return -1; } while (0)',
      message: '`return`',
      output: null,
    },
    'a break': { code: '#define STOP(x) if (x) break', message: '`break`', output: null },
  },
});
