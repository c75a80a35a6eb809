import { malformedMacro } from '../../../src/rules/macro/malformed-macro.js';
import { testRule } from '../../support/rule-tester.js';

testRule(malformedMacro, {
  valid: {
    'a cast': '#define M (word)((word)1 << 3)',
    'a parenthesised global': 'int n;\n#define M (n) * n',
    'halves of a pair': '#define A f((1 + \n#define B 2))',
    'a stub': '#define M(flags) 0',
    'a stub that uses a global': 'int flag;\n#define M(flags) (flag)',
    'an unused parameter beside an unrelated name': '#define M(unit) (base_address + 4)',
    'a parameter that chooses the member':
      'struct s { int width, height; };\n#define SET(p, width) ((p)->width = width)\n' +
      'void f(struct s *p, int height) { SET(p, height); }',
  },
  invalid: {
    'a space before the parameters': {
      code: '#define SQUARE (x) ((x) * (x))',
      message: 'no parameters',
      output: '#define SQUARE(x) ((x) * (x))',
      safe: false,
    },
    'a parenthesis that is never closed': {
      code: '#define M(x) (((x) & 3) << 4',
      output: '#define M(x) (((x) & 3) << 4)',
    },
    'a parenthesis that is never opened': {
      code: '#define M(x) ((x) << 4))',
      output: '#define M(x) ((x) << 4)',
    },
    'a misspelt parameter': {
      code: '#define ROW(config) (((confg) >> 24) & 7)',
      message: 'ignores its parameter `config` and uses `confg`',
      output: '#define ROW(config) (((config) >> 24) & 7)',
    },
    'a parameter named like the member': {
      code: 'struct s { int ttl; };\n#define SET(p, ttl) ((p)->ttl = (ttl))',
      output: 'struct s { int ttl; };\n#define SET(p, ttl_) ((p)->ttl = (ttl_))',
    },
  },
});
