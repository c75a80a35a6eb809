import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { NameExchange } from '../../src/proof/pasting.js';

/** What `a_tmp`, of the use `M(a, b)`, is called in another use. */
function pastedNameIn(...names: string[]) {
  const exchange = new NameExchange(['own_tmp']);
  exchange.addMacro(new CFile('a.c', '#define M(x, y) int x##_tmp = y + base + c_tmp').defines[0]!);
  return exchange.between(['a', 'b'], [['a', '_tmp']], names)?.get('a_tmp');
}

test.each([
  ['other names', ['p', 'q'], 'p_tmp'],
  ['the same names, swapped', ['b', 'a'], 'b_tmp'],
  ['the names of parameters', ['y', 'x'], 'y_tmp'],
  ['a pasted name that the caller also writes', ['p', 'p_tmp'], undefined],
  ['a pasted name that the macro also writes', ['c', 'q'], undefined],
  ['a pasted name that the rewrite also writes', ['own', 'q'], undefined],
  ['an argument that the macro also writes', ['p', 'base'], undefined],
])('exchanging names, with %s', (_, names, expected) => {
  expect(pastedNameIn(...names)).toBe(expected);
});

test('a name that is pasted into a keyword stands for no other', () => {
  const exchange = new NameExchange([]);
  expect(exchange.between(['a'], [['a', 'nt']], ['b'])?.get('ant')).toBe('bnt');
  expect(exchange.between(['a'], [['a', 'nt']], ['i'])).toBeUndefined();
});
