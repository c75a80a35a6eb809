import { scopeEscape } from '../../../src/rules/macro/scope-escape.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const WITH = '#define WITH(m) for (int on_ = (lock(m), 1); on_; on_ = 0, unlock(m))';

testRule(scopeEscape, {
  valid: {
    'a continue, which runs the step': calling(WITH, 'void f(int m) { WITH(m) { continue; } }'),
    'a break of an inner loop': calling(WITH, 'void f(int m) { WITH(m) { for (;;) break; } }'),
    'a goto inside the block': calling(WITH, 'void f(int m) { WITH(m) { goto on; on: use(m); } }'),
    'a release by hand': calling(
      WITH,
      'void f(int m) { WITH(m) { if (m) { unlock(m); return; } } }',
    ),
    'a cleanup attribute': calling(
      '#define WITH(m) for (int g_ __attribute__((cleanup(drop))) = lock(m), on_ = 1; on_; on_ = 0, note(m))',
      'void f(int m) { WITH(m) { return; } }',
    ),
    'an iterator': calling(
      '#define EACH(p) for (p = 0, next(&p); p != 0; next(&p))',
      'void f(int p) { EACH(p) { return; } }',
    ),
  },
  invalid: {
    'a return': {
      ...calling(WITH, 'void f(int m) { WITH(m) { if (m) return; } }'),
      message: 'without running `unlock(m)`',
      output: null,
    },
    'a flag that is counted up': {
      ...calling(
        '#define DEFER(a, b) for (int i_ = ((a), 0); !i_; (i_ += 1), (b))',
        'void f(void) { DEFER(begin(), end()) { return; } }',
      ),
      message: '`end()`',
      output: null,
    },
    'a break': { ...calling(WITH, 'void f(int m) { WITH(m) { break; } }'), output: null },
    'a goto': { ...calling(WITH, 'void f(int m) { WITH(m) { goto out; } out: ; }'), output: null },
  },
});
