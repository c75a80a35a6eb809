import { expect, test } from '@jest/globals';
import { duplicateBlock } from '../../../src/rules/repetition/duplicate-block/index.js';
import { repeatedCode } from '../../../src/rules/repetition/repeated-code/index.js';
import type { Rule } from '../../../src/rules/rule.js';
import { reportsOf } from '../../support/rule-tester.js';
import { each, inFunction } from './samples.js';

const run = (above: string, ...body: string[]) =>
  `${above}\n${inFunction('void run(unsigned *x, const unsigned *k, int n)', ...body)}`;
const messagesOf = (rule: Rule, code: string) =>
  reportsOf(rule, code).map(({ message }) => message);
const times = (copy: string) => each('0 1 2 3 4 5', copy);

test.each([
  ['a key that is mixed in', run('', times('x[@] ^= k[@];'))],
  ['rounds that a macro makes', run('#define step(i) (*x = (*x << 5) ^ k[i])', times('step(@);'))],
  [
    'rounds that a function makes',
    run('static void step(unsigned *x, int i) { x[i] = (x[i] >> 7) ^ *x; }', times('step(x, @);')),
  ],
  [
    'plain copies inside a cipher',
    run('', times('x[@] = k[@];'), each('a b c d e f g', 'n = (n << 3) ^ (n >> 9) ^ @;')),
  ],
  [
    'rounds whose macro is undefined after',
    run('#define step(i) (*x ^= k[i])', times('step(@);'), '#undef step'),
  ],
  ['a dot product', run('', times('n += x[@] * k[@];'))],
  ['a row of pixels', run('int clip(int);', 'while (n--) {', times('x[@] = clip(k[@] + n);'), '}')],
  ['vector code', run('', each('lo hi up down', 'sum_@ = _mm_add_epi32(sum_@, row_@);'))],
  ['NEON', run('', each('lo hi up down', 'vst1q_u8(out_@, row_@);'))],
])('%s draws no note', (_, code) => {
  expect(messagesOf(repeatedCode, code)).toEqual([]);
});

test.each([
  ['calls', 'setup(n, @);'],
  ['calls with a flag', 'setup(n, 1 << @);'],
  ['calls under a branch hint', 'if (__builtin_expect(n, 0)) setup(n, k[@]);'],
  ['plain copies', 'x[@] = k[@];'],
])('%s still do', (_, copy) => {
  expect(messagesOf(repeatedCode, run('', times(copy)))).toHaveLength(1);
});

test('a pasted block of vector code draws no note, and another does', () => {
  const pasted = (callee: string) =>
    ['first', 'second']
      .map((name) => {
        const steps = each('a:b b:c c:d d:a', `\t@ = ${callee}@(@, @2);\n\tif (@) @2 = 0;`);
        const loop = `while (n--) {\n${steps}\n\tif (n) n = n - 1;\n}`;
        return inFunction(`void ${name}(T a, T b, T c, T d, int n)`, loop);
      })
      .join('');
  expect(messagesOf(duplicateBlock, pasted('_mm_add_'))).toEqual([]);
  expect(messagesOf(duplicateBlock, pasted('merge_'))).toHaveLength(1);
});
