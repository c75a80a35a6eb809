/** Rare spellings and odd shapes hide nothing around them. */
import { expect, test } from '@jest/globals';
import { reviewHeader } from './real-review.js';

const SQUARE = '#define SQ(x) ((x) * (x))\n';
const FAULTY = 'int g(int i) { return SQ(i++); }\n';

async function review(text: string, base?: string) {
  const { findings, skipped } = await reviewHeader(text, { base });
  const serious = findings.filter(({ level }) => level !== 'note');
  return {
    found: serious.map(({ line, rule }) => `${line} ${rule}`),
    gaps: skipped.map(({ reason }) => reason),
  };
}

test.each([
  ['digraphs', `${SQUARE}int f(int *p, int i) <% return SQ(p<:i++:>); %>`, ['2 double-evaluation']],
  ['a digraph for #', '%:define TWICE(x) (x * 2)\n', ['1 param-parens']],
  ['a digraph for ##', '%:define JOIN(a, b) (a %:%: b + 1)\n', []],
  ['<iso646.h>', '#include <iso646.h>\n#define BOTH(a, b) ((a) and b)\n', ['2 param-parens']],
  ['its words alone', 'int f(int a) { return a == 1 or a == 1; }', ['1 duplicate-operand']],
  ['such words as names', 'int f(int or, int not) { return or & or; }', ['1 duplicate-operand']],
  ...['mov eax, 1', 'int 3', 'nop', 'mov eax, [ebx + 4]', 'volatile ("nop");'].map(
    (code): [string, string, string[]] => [
      `__asm ${code}`,
      `${SQUARE}void f(int i) {\n  __asm ${code}\n  g(SQ(i++));\n}`,
      ['4 double-evaluation'],
    ],
  ),
])('reads %s', async (_, text, found) => {
  expect(await review(text)).toEqual({ found, gaps: [] });
});

test('names trigraphs in code, but not in strings or comments', async () => {
  const { gaps } = await review('int a;\nint b??(2??);\n');
  expect(gaps).toEqual([expect.stringMatching(/^line 2: .*trigraphs/)]);
  expect((await review('char *s = "what??!"; /* why??) */\n')).gaps).toEqual([]);
});

test.each([
  ['parentheses', `int f(int i) { return ${'('.repeat(5000)}i${')'.repeat(5000)}; }`],
  ['calls', `int f(int i) { return ${'h('.repeat(5000)}i${')'.repeat(5000)}; }`],
  ['blocks', `void f(int i) ${'{'.repeat(5000)}i++;${'}'.repeat(5000)}`],
  ['conditions', `void f(int i) { ${'if (i) '.repeat(5000)}i++; }`],
  ['a macro', `#define DEEP(i) ${'('.repeat(5000)}i${')'.repeat(5000)}`],
])('deep nesting of %s costs only its own part', async (_, deep) => {
  expect(await review(`${SQUARE}${deep}\n${FAULTY}`)).toEqual({
    found: ['3 double-evaluation'],
    gaps: expect.arrayContaining([expect.stringMatching(/^line 2: .*nested more than 256/)]),
  });
});

test('a change to a file of carriage returns, one line to git, is reviewed on every line', async () => {
  const base = `${SQUARE}#define OLD(x) (x * 2)\n`.replaceAll('\n', '\r');
  const { found } = await review(base + FAULTY.replace('\n', '\r'), base);
  expect(found).toEqual(['3 double-evaluation']);
});

test('in a register map, all but the plain numbers are reviewed', async () => {
  const numbers = Array.from({ length: 2000 }, (_, n) => `#define REG_${n} 0x${n} /* rw */\n`);
  const rest = '#define SUM 1 /* and */ + 2\n#define LAST 7\n#define LAST 7\n';
  const { found } = await review(numbers.join('') + rest);
  expect(found).toEqual(['2001 body-parens', '2003 duplicate-statement']);
});
