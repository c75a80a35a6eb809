import { nameCapture } from '../../../src/rules/macro/name-capture/index.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const SWAP = '#define SWAP(a, b) do { int tmp = (a); (a) = (b); (b) = tmp; } while (0)';

const PLAIN_MIN = '#define MIN(a, b) ((a) < (b) ? (a) : (b))';
const TYPED_MIN = '#define MIN(a, b) ({ int a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })';
const NESTED = 'int f(int n) { return MIN(1, MIN(n, 2)); }';

const reading = (local: string) => `#define READ() ({ int ${local} = peek(); ${local}; })`;

testRule(nameCapture, {
  valid: {
    'a counter shared by a macro that then returns': calling(
      '#define FAIL() do { if (i) { for (i = 0; i < 4; i++) g(i); } return; } while (0)',
      'void f(int i) { for (i = 0; i < 9; i++) if (i > 5) FAIL(); }',
    ),
    'a counter shared on the way out of the loop': calling(
      '#define FILL() do { for (i = 0; i < 4; i++) g(i); } while (0)',
      'void f(int i) { for (i = 0; i < 9; i++) if (i > 5) { FILL(); return; } }',
    ),
    'a counter of its own inside a loop over that name': calling(
      '#define FILL() do { for (int i = 0; i < 4; i++) g(i); } while (0)',
      'void f(int i) { for (i = 0; i < 9; i++) FILL(); }',
    ),
    'a local that gets a guard': { base: reading('raw'), code: reading('raw_') },
    'temporaries that an unknown macro names':
      '#define A(x) do { int TEMP(a) = (x); } while (0)\n#define B(x) do { int TEMP(b) = (x); A(TEMP(b)); } while (0)',
    'temporaries that nest, and always did': `${TYPED_MIN}\n${NESTED}`,
    'new temporaries that no use nests': {
      base: `${PLAIN_MIN}\nint f(int n) { return MIN(1, n) + MIN(n, 2); }`,
      code: `${TYPED_MIN}\nint f(int n) { return MIN(1, n) + MIN(n, 2); }`,
    },
    'a rare name that no caller has':
      '#define M(x) do { int header_size = g(); f(x, header_size); } while (0)\nvoid h(int n) { M(n); }',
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
    'a counter shared with the loop around the call': {
      ...calling(
        '#define FILL() do { for (i = 0; i < 4; i++) g(i); } while (0)',
        'void f(int i) { for (i = 0; i < 9; i++) FILL(); }',
      ),
      message: 'changes the counter',
      level: 'warning',
      output: null,
    },
    'a local that loses its number': {
      base: `#define JOIN(a, b) a##b\n${reading('JOIN(at, __COUNTER__)')}`,
      code: `#define JOIN(a, b) a##b\n${reading('at_')}`,
      message: 'in nested uses',
      output: null,
    },
    'a local that loses its guard': {
      base: reading('raw_'),
      code: reading('raw'),
      message: 'not `raw_`',
      level: 'warning',
      output: null,
    },
    'an assignment that is used as a value': {
      ...calling(
        '#define LOGGED(e) do { int rc = (e); if (rc) say(rc); } while (0)',
        'int f(void) { int rc; LOGGED(rc = g()); return rc; }',
      ),
      message: '`LOGGED` declares its own `rc`',
      output: null,
    },
    'the remaining arguments': {
      code: '#define SAY(...) do { int err = g(); say(__VA_ARGS__); h(err); } while (0)',
      level: 'warning',
      output: '#define SAY(...) do { int err_ = g(); say(__VA_ARGS__); h(err_); } while (0)',
    },
    'a rare name that a caller has too': {
      code: '#define M(x) do { int header_size = g(); f(x, header_size); } while (0)\nvoid h(int header_size) { M(1); }',
      level: 'warning',
      output:
        '#define M(x) do { int header_size_ = g(); f(x, header_size_); } while (0)\nvoid h(int header_size) { M(1); }',
    },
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
    'an everyday name in a definition': {
      code: SWAP,
      level: 'warning',
      output: '#define SWAP(a, b) do { int tmp_ = (a); (a) = (b); (b) = tmp_; } while (0)',
      safe: true,
    },
  },
});
