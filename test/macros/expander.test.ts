import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { CFile } from '../../src/c/file.js';
import { lex } from '../../src/c/lexer.js';
import { LimitError } from '../../src/c/limits.js';
import { tokenKey, type Token } from '../../src/c/token.js';
import { expand } from '../../src/macros/expander.js';
import { preprocess } from '../support/gcc.js';

function expandFile(source: string, studied?: number) {
  const file = new CFile('a.c', source);
  const defines = new Map(file.defines.map((define) => [define.name, define]));
  return expand(file.tokens, (name) => defines.get(name), { studied });
}

function expectSameAsGcc(source: string, spelling = (token: Token) => token.text) {
  expect(expandFile(source).map(spelling)).toEqual(lex(preprocess(source)).map(spelling));
}

/** The standard leaves open whether an empty expansion leaves a space in a stringified argument. */
const withoutSpaces = (token: Token) => token.text.replaceAll(' ', '');

describe('agrees with gcc', () => {
  test.each(
    Object.entries({
      'self-reference': '#define a a + b\n#define b a * b\na b',
      'a painted name that is rescanned': '#define id(x) x\n#define z z[0]\nid(id(z)) id(id)(1)',
      'a call completed by what follows': '#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)',
      'a call opened in a body': '#define w 0,1\n#define p(a, b) <a|b>\n#define h p(~\nh 5, w)',
      'a macro as an argument':
        '#define t(a) a\n#define m(a) a(1)\n#define f(a) f(2*(a))\nm(f) t(t(f)(0) + t)(1)',
      'a name with no list': '#define f(x) [x]\nf f + f\n(1)',
      stringifying: "#define s(x) #x\ns(  a  +  \"b\\n\" '\\'' /* c */ d ) s() s(@)",
      'stringifying after expansion':
        '#define s(x) #x\n#define xs(x) s(x)\n#define N(n) v ## n\nxs(N(2).h) xs(a N(1) b)',
      'pasting, then rescanning':
        '#define cat(a, b) a ## b\n#define xy 1\n#define y 2\ncat(x, y) cat(1, e) cat(<, <=) cat(L, "s")',
      placemarkers: '#define t(x, y, z) x ## y ## z\nt(1,2,3) t(,4,5) t(6,,7) t(8,9,) t(,,1) t(,,)',
      'a pasted ##':
        '#define hh # ## #\n#define s(a) #a\n#define in(a) s(a)\n#define j(c, d) in(c hh d)\nj(x, y)',
      'variadic arguments': '#define v(...) f(__VA_ARGS__) #__VA_ARGS__\nv() v(a, (b, c), d)',
      'named variadics': '#define v(a, rest...) f(a, rest)\nv(1, 2, 3) v(1)',
      'the GNU comma':
        '#define v(a, ...) f(a, ## __VA_ARGS__)\n#define o(...) g(0, ##__VA_ARGS__)\nv(1) v(1,) v(1, 2) o() o(v(3))',
      __VA_OPT__:
        '#define E\n#define v(a, ...) f(a __VA_OPT__(,) __VA_ARGS__)\nv(1) v(1, E) v(1, 2, 3)',
      '__VA_OPT__ with # and ##':
        '#define p(a, ...) a ## __VA_OPT__(x a) ## z #__VA_OPT__(a a)\np(1) p(b, 1) p(, 1)',
      'deferred expansion':
        '#define E()\n#define D(m) m E()\n#define X(...) __VA_ARGS__\n#define A() 1\nD(A)() X(D(A)())',
      'keywords as names': '#define inline\n#define f(int) (int + 1)\ninline f(2)',
    }),
  )('on %s', (_, source) => expectSameAsGcc(source));

  test('on generated macros', () => {
    const names = ['A', 'B', 'F', 'G', 'V'];
    const atom = fc.constantFrom(...names, 'n', '1', '+');
    const phrase = (leaves: fc.Arbitrary<string>) =>
      fc.letrec<{ item: string; items: string }>((tie) => ({
        items: fc.array(tie('item'), { maxLength: 3 }).map((items) => items.join(' ')),
        item: fc.oneof(
          { maxDepth: 2 },
          leaves,
          fc.tuple(fc.constantFrom('F', 'G', 'V'), tie('items')).map(([f, a]) => `${f}(${a})`),
          tie('items').map((items) => `(${items})`),
        ),
      })).items;
    const withParameter = (p: string) => phrase(fc.oneof(atom, fc.constantFrom(p, `#${p}`)));
    const programs = fc.sample(
      fc.tuple(
        phrase(atom),
        phrase(atom),
        withParameter('x'),
        withParameter('y'),
        withParameter('__VA_ARGS__'),
        phrase(atom),
      ),
      { seed: 1, numRuns: 100 },
    );
    for (const [a, b, f, g, v, code] of programs) {
      const defines = [`A ${a}`, `B ${b}`, `F(x) ${f}`, `G(y) ${g}`, `V(...) ${v}`];
      expectSameAsGcc(
        `${defines.map((each) => `#define ${each}\n`).join('')}${code} A F(B) V(G(n) A)`,
        withoutSpaces,
      );
    }
  });
});

test('remembers where each token came from', () => {
  const tokens = expandFile('#define NEG(x) -x\n#define M(a, b) NEG(b) + a\nM(p, q) * r', 0);
  expect(
    tokens.map(({ text, define, argument, inCall }) => [text, define?.name, argument, inCall]),
  ).toEqual([
    ['-', 'NEG', -1, true],
    ['q', undefined, 1, true],
    ['+', 'M', -1, true],
    ['p', undefined, 0, true],
    ['*', undefined, -1, false],
    ['r', undefined, -1, false],
  ]);
});

test('leaves a call with the wrong number of arguments as it stands', () => {
  expect(tokenKey(expandFile('#define f(a, b) a\nf(1) f(1'))).toBe('f ( 1 ) f ( 1');
});

test.each([
  ['doubles at each level', (i: number) => `#define M${i + 1} M${i} M${i}`, 'M60'],
  ['doubles its argument', (i: number) => `#define M${i + 1}(x) M${i}(x x)`, 'M60(a)'],
  ['doubles a pasted name', (i: number) => `#define M${i + 1}(x) M${i}(x ## x)`, 'M60(a)'],
  ['nests without end', (i: number) => `#define M${i + 1} M${i}`, 'M300'],
])('refuses a macro that %s', (_, define, code) => {
  const defines = Array.from({ length: 300 }, (_, i) => define(i)).join('\n');
  expect(() => expandFile(`${defines}\n${code}`)).toThrow(LimitError);
});
