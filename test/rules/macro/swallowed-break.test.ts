import { swallowedBreak } from '../../../src/rules/macro/swallowed-break/index.js';
import { calling, callingIn } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const LOCKED = '#define LOCKED(s) do { lock(); s; unlock(); } while (0)';
const GRID = '#define CELLS(x, y) for (y = 0; y < 4; y++) for (x = 0; x < 4; x++)';
const SKIP = '#define SKIP(c) do { if (c) { note(); continue; } } while (0)';

testRule(swallowedBreak, {
  valid: {
    'an outer loop that a loop in between ends':
      '#define EACH(i, n) for (int done = 0, i = 0; !done && i < n;) for (int left = 1, once = 1; once; once = 0, done = left, i++) for (int in = 1; in; in = 0, left = 0)\nvoid f(int n) { EACH(i, n) { if (g(i)) break; } }',
    'a break as the last act of a wrapper':
      '#define STOP(n) do { if (n) break; } while (0)\nvoid f(int n) { for (;;) { STOP(n); } }',
    'nested loops that no caller breaks':
      '#define GRID(x, y) for (x = 0; x < 4; x++) for (y = 0; y < 4; y++)',
    'an outer loop that only holds a variable':
      '#define BITS(v) for (int v_ = (v); v_; v_ = 0) for (; v_; v_ &= v_ - 1)',
    'a break in a macro that is an arm of a switch': calling(
      '#define TEXT_CASE(s, act) do { if (is(s)) { act; } } while (0)',
      'void f(int n) { while (n--) TEXT_CASE("a", if (n) break; g()); }',
    ),
    'a break that leaves its wrapper early':
      '#define STEP(c) do { if (c) break; a(); } while (0)\nvoid f(int n) { for (;;) STEP(n); }',
    'a continue that leaves its wrapper from a switch':
      '#define STEP(c) do { switch (c) { case 1: continue; } a(); } while (0)\nvoid f(int n) { for (;;) STEP(n); }',
    'an idle break in a macro that is also used outside loops':
      '#define STEP(c) do { if (c) { a(); break; } } while (0)\nvoid f(int n) { STEP(n); for (;;) STEP(n); }',
    'a continue with no wrapper': callingIn(
      '#define SKIP(c) if (c) continue',
      'for (;;) { SKIP(n); a(); }',
    ),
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
    'a loop that a break would start again': {
      code: '#define BITS(v) for (int v_ = (v); v_; ) for (; v_; v_ &= v_ - 1)',
      message: 'starts it again',
      level: 'warning',
      output: null,
    },
    'a loop that the change splits in two': {
      base: '#define EACH(p) for (p = first(); p; p = next(p))',
      code: '#define EACH(p) for (int b_ = 0; b_ < 8; b_++) for (p = first(b_); p; p = next(p))',
      message: 'the outer one goes on',
      output: null,
    },
    'a new wrapper around a break that reached the caller': {
      base: '#define NEED(x) { if (!(x)) break; eat(); }\nvoid f(int n) { while (n) { NEED(g()); h(); } }',
      code: '#define NEED(x) do { if (!(x)) break; eat(); } while (0)\nvoid f(int n) { while (n) { NEED(g()); h(); } }',
      message: 'ends only the macro',
      output: null,
    },
    'an outer loop that tests what the break leaves true': {
      ...calling(
        '#define BITS(i, v) for (unsigned v_ = (v); v_;) for (int i; v_ && (i = low(v_), 1); v_ &= v_ - 1)',
        'void f(int n) { BITS(i, n) { if (g(i)) break; } }',
      ),
      message: 'outer loop goes on',
      output: null,
    },
    'a wrapped continue with no use': {
      code: SKIP,
      level: 'warning',
      message: 'does nothing to the caller',
      output: null,
    },
    'a wrapped continue at a call in a loop': {
      headers: { 'a.h': SKIP },
      code: '#include "a.h"\nvoid f(int n) { while (n--) { SKIP(n & 1); a(); } }',
      message: "rest of this loop's body still runs",
      level: 'error',
      output: null,
    },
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
