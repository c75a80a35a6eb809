import { swallowedBreak } from '../../../src/rules/macro/swallowed-break.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const LOCKED = '#define LOCKED(s) do { lock(); s; unlock(); } while (0)';
const GRID = '#define CELLS(x, y) for (y = 0; y < 4; y++) for (x = 0; x < 4; x++)';

testRule(swallowedBreak, {
  valid: {
    'a break in a plain loop macro': calling(
      '#define EACH(i) for (i = 0; i < 4; i++)',
      'void f(int i) { for (;;) EACH(i) { break; } }',
    ),
    'an iterator that has one turn in this build': calling(
      '#define EACH_CPU(i) for (i = 0; i < 1; i++)',
      'void f(int i) { for (;;) EACH_CPU(i) { continue; } }',
    ),
    "a break in the caller's own switch": calling(
      LOCKED,
      'void f(int n) { for (;;) LOCKED(switch (n) { case 1: break; }); }',
    ),
    'a continue in nested loops': calling(
      GRID,
      'void f(int x, int y) { CELLS(x, y) { continue; } }',
    ),
    'an outer loop that notices': calling(
      '#define ALL(b, p) for (b = 0, p = 0; !p && b < 8; b++) for (p = head[b]; p; p = p->next)',
      'void f(int b, struct n *p) { ALL(b, p) { break; } }',
    ),
    'a break with no loop around the call': calling(
      LOCKED,
      'void f(int n) { LOCKED(if (n) break); }',
    ),
  },
  invalid: {
    'a break in a wrapper': {
      ...calling(LOCKED, 'void f(int n) { while (n--) LOCKED(if (n) break); }'),
      message: 'the loop around the call goes on',
      output: null,
    },
    'a break in a loop that the name does not tell of': {
      ...calling(
        '#define ON_PORTS(s) for (int p_ = 0; p_ < 2; p_++) { s; }',
        'void f(int n) { while (n--) ON_PORTS(if (n) break); }',
      ),
      output: null,
    },
    'a continue in a wrapper': {
      ...calling(LOCKED, 'void f(int n) { while (n--) LOCKED(continue); }'),
      output: null,
    },
    'a break in nested loops': {
      ...calling(GRID, 'void f(int x, int y) {\nCELLS(x, y) {\nif (x) break;\n}\n}'),
      message: "the macro's outer loop goes on",
      line: 3,
      output: null,
    },
  },
});
