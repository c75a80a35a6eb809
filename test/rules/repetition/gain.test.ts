import { expect, test } from '@jest/globals';
import { repeatedCode } from '../../../src/rules/repetition/repeated-code/index.js';
import { useExistingMacro } from '../../../src/rules/repetition/use-existing-macro/index.js';
import { reportsOf } from '../../support/rule-tester.js';
import { each, inFunction } from './samples.js';

const namesUpTo = (count: number) =>
  'ant bee cow dog elk fox gnu hen ibis jay koi lynx'.split(' ').slice(0, count).join(' ');
const run = (body: string) =>
  `struct zoo { int ${namesUpTo(12).replaceAll(' ', ', ')}; };\nvoid note(int);
${inFunction('void run(struct zoo *zoo, int n)', body)}`;
const enumOf = (count: number) => `enum kind {\n${each(namesUpTo(count), '\t@,')}\n};\n`;
const tableOf = (count: number, row: string) =>
  `${enumOf(count)}const char *names[] = {\n${each(namesUpTo(count), row)}\n};\n`;

const CLAMP = 'if (zoo->@ > 9) {\n\tnote(n);\n\tzoo->@ = 9;\n}';
const PUSH = 'push_key(n, "@");\npush_value(n, zoo->@);\npush_end(n);';
const PRINT = 'printf("@ = %d\\n", zoo->@);';

test.each([
  ['a function that saves many lines', run(each(namesUpTo(8), CLAMP)), true],
  ['one that saves a few', run(each(namesUpTo(4), CLAMP)), false],
  ['a macro for a long list of blocks', run(each(namesUpTo(12), PUSH)), true],
  ['one that saves no lines', run(each(namesUpTo(12), PRINT)), false],
  ['one that pastes', run(each(namesUpTo(12), PUSH.replace('->@', '->n_@'))), false],
  [
    'one for a switch',
    run(`switch (n) {\n${each(namesUpTo(12), 'case @:\n\tputs("@");\n\tbreak;')}\n}`),
    false,
  ],
  ['a list for a long table that goes by position', tableOf(12, '\t"@",'), true],
  ['one for a short table', tableOf(4, '\t"@",'), false],
  ['one for a table that names its rows', tableOf(12, '\t[@] = "@",'), false],
])('whether a comment is earned by %s', (_, code, isGain) => {
  expect(reportsOf(repeatedCode, code).map((report) => report.confidence === 'gain')).toEqual([
    isGain,
  ]);
});

test('the labels of a switch are not pasted', () => {
  const cases = each(namesUpTo(6), 'case kind_@:\n\tputs("@");\n\tbreak;');
  expect(reportsOf(repeatedCode, run(`switch (n) {\n${cases}\n}`))).toEqual([]);
});

test('nor are numbers', () => {
  const body = each('1 2 3 4', 'append_text(line_buffer@, temporary_text@);');
  expect(reportsOf(repeatedCode, run(body))).toEqual([]);
});

test('nor is a function that is called through a public pointer', () => {
  const pointers = each(namesUpTo(6), 'extern void (*set_@)(int, int, int);');
  const calls = each(namesUpTo(6), 'set_@(n, zoo->@, zoo->old_@);');
  expect(reportsOf(repeatedCode, `${pointers}\n${run(calls)}`)).toEqual([]);
  const own = pointers.replaceAll('extern', 'static');
  expect(reportsOf(repeatedCode, `${own}\n${run(calls)}`)).toHaveLength(1);
});

test('a macro that the file uses earns one comment, which cites the other places', () => {
  const define = '#define MIN(a, b) ((a) < (b) ? (a) : (b))\n';
  const spelled = 'note(n < 3 ? n : 3);\nn = zoo->ant < n ? zoo->ant : n;';
  const reportsFor = (body: string) =>
    reportsOf(useExistingMacro, define + run(body)).map((each) => [
      each.confidence === 'gain',
      each.evidence!.length,
    ]);
  expect(reportsFor(`note(MIN(n, 1));\n${spelled}`)).toEqual([
    [true, 2],
    [false, 1],
  ]);
  expect(reportsFor(spelled).map(([isGain]) => isGain)).toEqual([false, false]);
});
