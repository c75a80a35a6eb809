import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { lex } from '../../src/c/lexer.js';

test.each([
  ['a string', 'void f(void) { puts("}\\"}"); }'],
  ['a character', "void f(void) { put('}', L'}', '\\''); }"],
  ['comments', 'void f(void) { /* } */ // } \\\n }\n}'],
  ['digit separators', "void f(void) { if (a > 1'000) { b = 2'000; } }"],
  ['a lone quote', "void f(void) {\n  don't;\n}"],
  ['digraphs', 'void f(void) { if (a) <% b(); } c(); %>'],
  ['an initializer', 'struct { int a; } f[] = { { 1 }, { 2 } };'],
  ['a linkage block', 'extern "C" {\nvoid f(void) { }\n}'],
])('the braces of an item are matched past %s', (_, item) => {
  const text = `${item}\nint n;`;
  const file = new CFile('a.c', text);
  expect(file.items.map(({ name }) => name)).toEqual(['f', 'n']);
  expect(file.tokens).toEqual(lex(text));
});

test('an item has the tokens of its live arms', () => {
  const text = 'void f(void) {\n#if 0\n}\n#else\n  { a(); }\n#endif\n}';
  const [item] = new CFile('a.c', text).items;
  expect(item?.tokens.map((token) => token.text).join('')).toBe('voidf(void){{a();}}');
});
