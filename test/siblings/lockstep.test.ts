import { expect, test } from '@jest/globals';
import { lex } from '../../src/c/lexer.js';
import { changesBetween, columnsOf } from '../../src/siblings/lockstep.js';

function copy(code: string) {
  const tokens = lex(code, 0, code.length);
  return { tokens, from: 0, to: tokens.length };
}

test.each([
  ['f(a, 1);', 'f(a, 1);', []],
  ['f(a, 1);', 'g(a, "one");', [0, 4]],
  ['f(a, 1);', 'f(a);', undefined],
  ['a += 1;', 'a -= 1;', undefined],
  ['a.b = 1;', 'a->b = 1;', undefined],
  ['int a;', 'long a;', undefined],
])('the changes between %j and %j', (a, b, expected) => {
  expect(changesBetween(copy(a), copy(b))).toEqual(expected);
});

test('a column is a place at which any copy differs', () => {
  expect(columnsOf(['f(a, 0);', 'f(b, 0);', 'f(c, 1);'].map(copy))).toMatchObject([
    { position: 2, values: ['a', 'b', 'c'] },
    { position: 4, values: ['0', '0', '1'] },
  ]);
});
