import { invalidArgument } from '../../../src/rules/macro/invalid-argument.js';
import { calling } from '../../support/calls.js';
import { testRule } from '../../support/rule-tester.js';

const PIN = '#define PIN(n) pin_##n\nint pin_0, pin_1;';

testRule(invalidArgument, {
  valid: {
    'a pasted number': calling(PIN, 'int f(void) { return PIN(1); }'),
    'a pasted counter whose name exists': calling(
      `${PIN} int pin_i;`,
      'void f(void) { for (int i = 0; i < 2; i++) use(PIN(i)); }',
    ),
    'a statement in a slot for one': calling(
      '#define RUN(s) do { s; } while (0)',
      'void f(void) { RUN(return); }',
    ),
    'a braced list in parentheses': calling(
      '#define USE(x) use(x)',
      'void f(void) { USE(((struct p){ 1, 2 })); }',
    ),
    'a braced list for a variadic macro': calling(
      '#define USE(...) use(__VA_ARGS__)',
      'void f(void) { USE((struct p){ 1, 2 }); }',
    ),
  },
  invalid: {
    'a pasted counter': {
      ...calling(PIN, 'void f(void) { for (int i = 0; i < 2; i++) use(PIN(i)); }'),
      message: '`pin_i`',
      output: null,
    },
    'an assigned literal': {
      ...calling('#define CLEAR(x) ((x) = 0)', 'void f(void) { CLEAR(4); }'),
      output: null,
    },
    'a statement in parentheses': {
      ...calling('#define UNLESS(c, s) if (!(c)) (s)', 'void f(int n) { UNLESS(n, return); }'),
      output: null,
    },
    'a braced list': {
      ...calling('#define USE(x) use(x)', 'void f(void) { USE((struct p){ 1, 2 }); }'),
      message: 'gets 2 arguments here and takes 1',
      output: null,
    },
  },
});
