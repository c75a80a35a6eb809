import { nameCapture } from '../../../src/rules/macro/name-capture.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const SWAP = '#define SWAP(a, b) do { int tmp = (a); (a) = (b); (b) = tmp; } while (0)';

testRule(nameCapture, {
  valid: {
    'other names': calling(SWAP, 'void f(int x, int y) { SWAP(x, y); }'),
    'a member of that name': calling(SWAP, 'void f(struct s *p, int y) { SWAP(p->tmp, y); }'),
    'a name handed to a block': calling(
      '#define TIMES(n, body) for (int i = 0; i < 4; i++) { body; }',
      'void f(int i) { TIMES(4, use(i)); }',
    ),
    'a name that only the macro declares': calling(
      '#define SUM(e) ({ int s_ = 0; for (int i = 0; i < 4; i++) s_ += (e); s_; })',
      'int f(int *v) { return SUM(v[i]); }',
    ),
    'a local with a private name': '#define M(x) do { int copy_ = (x); f(copy_); } while (0)',
    'a local declared after the last argument':
      '#define M(x) do { f(x); int i = 0; g(i); } while (0)',
  },
  invalid: {
    'an argument that the local hides': {
      ...calling(SWAP, 'void f(int tmp, int y) { SWAP(tmp, y); }'),
      message: '`SWAP` declares its own `tmp`',
      level: 'error',
      output: null,
    },
    'a local of a nested macro': {
      ...calling(
        `${SWAP}\n#define SORT(a, b) SWAP(a, b)`,
        'void f(int *tmp) { SORT(tmp[0], tmp[1]); }',
      ),
      message: '`SWAP` declares',
      output: null,
    },
    'a declaration that leaks twice': {
      ...calling('#define SAVE(x) int saved = (x)', 'void f(int n) {\nSAVE(n);\nSAVE(n);\n}'),
      message: 'line 2 declares it too',
      line: 3,
      output: null,
    },
    'an everyday name in a definition': {
      code: SWAP,
      level: 'warning',
      output: '#define SWAP(a, b) do { int tmp_ = (a); (a) = (b); (b) = tmp_; } while (0)',
      safe: true,
    },
  },
});
