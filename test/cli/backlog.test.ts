/** A first run on a tree that has more findings than anyone will read. */
import { expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const HAZARDS = '#define TWICE(x) (x * 2)\n#define THRICE(x) (x * 3)\n';
const BUG = 'int f(int a) { return a && a; }\n';
const project = Sandbox.repository({ 'src/a.c': HAZARDS, 'src/old/b.c': BUG, 'c.c': BUG });
const paths = (args: string[], folder?: string) =>
  project.check(args, folder).findings.map(({ path }) => path);

test('the output ends by telling bugs from hazards', () => {
  expect(project.run(['check']).stdout).toMatch(
    /\nThat is 2 bugs and 2 hazards that nothing trips yet\. --show bugs lists only the bugs\.\n$/,
  );
  expect(project.run(['check', '--show', 'bugs']).stdout).toMatch(/--show all lists 2 more\.\n$/);
});

test('--show decides what is listed, and what fails', () => {
  expect(paths(['--show', 'bugs'])).toEqual(['c.c', 'src/old/b.c']);
  expect(paths(['--show', 'useful'])).toHaveLength(4);
  expect(project.check(['--show', 'bugs', 'src/a.c'])).toMatchObject({ status: 0, findings: [] });
});

test('--statistics counts by check, in place of the findings', () => {
  const { stdout, status } = project.run(['check', '--statistics', 'src']);
  expect(stdout).toMatch(/^ +count +errors +warnings +notes +fixable +check\n/);
  expect(stdout).toMatch(/^ +2 +0 +2 +0 +2 +param-parens\n +1 +0 +1 +0 +0 +duplicate-operand/m);
  expect([status, stdout.includes('TWICE')]).toEqual([1, false]);
  expect(project.check(['--statistics', 'src/a.c'])).toMatchObject({
    statistics: [{ check: 'param-parens', count: 2, warnings: 2, fixable: 2 }],
  });
});

test.each([
  [['--exclude', 'old', '--exclude', 'a.c'], '.', ['c.c']],
  [['--exclude', 'src/**'], '.', ['c.c']],
  [['--exclude', './src', '--exclude', '!src/old'], '.', ['c.c', 'src/old/b.c']],
  [['--exclude', 'old/*.c'], 'src', ['a.c', 'a.c']],
  [['--exclude', 'c.c', 'c.c'], '.', []],
  [['--exclude', 'src', '--diff', 'HEAD^!'], '.', ['c.c']],
])('%j in %s leaves %j', (args, folder, expected) => {
  expect(paths(args, folder)).toEqual(expected);
});

test('a bad glob is named', () => {
  expect(project.run(['check', '--exclude', '!(a).c'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('extended globs'),
  });
});
