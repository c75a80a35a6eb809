import { describe, expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { syntaxFaults } from '../../src/c/grammar.js';
import { lex } from '../../src/c/lexer.js';
import { spell } from '../../src/c/token.js';

const file = (text: string) => new CFile('a.h', text);

test.each([
  ['a+++b->c<<=1', ['a', '++', '+', 'b', '->', 'c', '<<=', '1']],
  ["1e+5 0x1p-2 .5f 1'000", ['1e+5', '0x1p-2', '.5f', "1'000"]],
  ['L"a\\"b" u8\'c\' "/*"', ['L"a\\"b"', "u8'c'", '"/*"']],
  ['na\\\nme +\\\r\n+ "a\\\nb"', ['name', '++', '"ab"']],
  ['a /* b */ c // d \\\n e\nf', ['a', 'c', 'f']],
  ["don't @", ['don', "'", 't', '@']],
])('lexes %j', (text, tokens) => {
  expect(lex(text).map((token) => token.text)).toEqual(tokens);
});

describe('directives', () => {
  test.each([
    ['a comment over two lines', '#define M a /* x\n y */ b\nint n;', 'a b'],
    ['a comment opener in a string', '#define M "/*"\nint n; /* */', '"/*"'],
    ['a space after the backslash', '#define M a \\ \r\n b\r\nint n;', 'a b'],
    ['a comment before the #', '/* x */ # define M a\nint n;', 'a'],
    ['old Mac line ends', '#define M a\rint n;', 'a'],
    ['no final newline', 'int n;\n#define M a', 'a'],
  ])('end in the right place with %s', (_, text, body) => {
    expect(file(text).defines.map((define) => spell(define.body))).toEqual([body]);
    expect(spell(file(text).tokens)).toBe('int n;');
  });

  test('includes leave out dead arms', () => {
    const { includes } = file('#include <a/b.h>\n#if 0\n#include "c.h"\n#endif\n# include"d.h"');
    expect(includes.map(({ name, angled }) => [name, angled])).toEqual([
      ['a/b.h', true],
      ['d.h', false],
    ]);
  });
});

test.each([
  [
    'attribute macros',
    'static __printf(1, 2) void __init f(char *s, ...) __acquires(l) { }\nint n __read_mostly;',
  ],
  ['two heads for one body', '#if A\nint f(int a) {\n#else\nint f(void) {\n#endif\n}\nint n;'],
  [
    'a linkage block',
    '#ifdef __cplusplus\nextern "C" {\n#endif\nstruct s f(void) { }\nint n;\n#ifdef __cplusplus\n}\n#endif',
  ],
  ['a brace that a macro closes', 'void f(void)\n{\n  if (a) {\n  END\n}\nint (*n)(void);'],
])('finds the items around %s', (_, text) => {
  expect(file(text).items.map(({ name }) => name)).toEqual(['f', 'n']);
});

test.each([
  ['namespace a {\n}', 'c++'],
  ['template <class T> T f();', 'c++'],
  ['#include <vector>', 'c++'],
  ['.macro save\n.endm', 'assembly'],
  ['#ifdef __cplusplus\nclass A {};\n#endif', 'c'],
  ['struct s v = {\n.text = 1,\n.data = 2 };\nint class;', 'c'],
])('takes %j for %s', (text, language) => {
  expect(file(text).language).toBe(language);
});

test.each([
  ['void f(void) { each_item(p) { __le32 v = get(struct s, p); } }', false],
  ['void f(void) { int n = (1 + ; }', true],
  ['void f(void) { if (a) { b(); }; else c(); }', true],
  ['#define M(x) do { F(x) } while (0)', false],
  ['#define M(x) ((x) +)', true],
])('syntax faults in %j: %s', (text, isFaulty) => {
  expect(syntaxFaults(file(text), { start: 0, end: text.length }) > 0).toBe(isFaulty);
});
