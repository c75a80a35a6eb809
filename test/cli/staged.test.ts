import { describe, expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const FAULTY = '#define TWICE(x) (x * 2)\n';
const MENDED = '#define TWICE(x) ((x) * 2)\n';

describe('a bug that is staged, and mended only in the work tree', () => {
  const repository = Sandbox.repository({ 'src/a.c': '', 'b.c': '' });
  repository.write({ 'src/a.c': FAULTY });
  repository.git('add', '-A');
  repository.write({ 'src/a.c': MENDED, 'b.c': FAULTY });

  test('is reported by --staged, which reads nothing from the work tree', () => {
    expect(repository.check(['--staged'], 'src')).toMatchObject({
      status: 1,
      places: ['src/a.c:1 param-parens'],
    });
  });

  test('is not passed in silence by --diff HEAD', () => {
    expect(repository.check(['--diff', 'HEAD'])).toMatchObject({
      places: ['b.c:1 param-parens'],
      skipped: [{ path: 'src/a.c', reason: expect.stringContaining('--staged') }],
    });
  });

  test('is not rewritten', () => {
    expect(repository.run(['check', '--staged', '--fix'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('src/a.c: it has edits that were not reviewed'),
    });
  });
});

test('--fix mends the staged files in the work tree, and fails until they are staged again', () => {
  const repository = Sandbox.repository({ 'b.c': '' });
  repository.write({ 'a.c': FAULTY, 'b.c': FAULTY });
  repository.git('add', 'a.c');
  expect(repository.check(['--staged', '--fix'])).toMatchObject({
    status: 1,
    places: [],
    stderr: expect.stringContaining('not staged'),
  });
  expect([`${repository.read('a.c')}`, `${repository.read('b.c')}`]).toEqual([MENDED, FAULTY]);
  repository.git('add', 'a.c');
  expect(repository.check(['--staged']).status).toBe(0);
});

test.each([[['--staged']], [['--diff', 'HEAD']]])('%j works before the first commit', (args) => {
  const repository = new Sandbox({
    'a.h': '#define SQUARE(x) ((x) * (x))\n',
    'a.c': '#include "a.h"\nint f(int i) { return SQUARE(i++); }\n',
  });
  repository.git('init', '-q');
  repository.git('add', '-A');
  expect(repository.check(args).places).toEqual(['a.c:2 double-evaluation']);
});

test('an unfinished merge is named', () => {
  const repository = Sandbox.repository({ 'a.c': 'int a;\n' });
  repository.git('checkout', '-qb', 'topic');
  repository.commit({ 'a.c': 'int b;\n' });
  repository.git('checkout', '-q', 'main');
  repository.commit({ 'a.c': 'int c;\n' });
  expect(() => repository.git('merge', 'topic')).toThrow();
  expect(repository.run(['check', '--staged'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('unmerged files'),
  });
});
