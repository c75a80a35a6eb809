import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { globProblem, matchesGlobs } from '../../src/config/globs.js';

test.each([
  ['**/*.c', ['a.c', 'x/y/a.c', '.hidden/a.c', 'OLD/MAIN.C'], ['a.cc', 'a.h', 'ac']],
  ['*.c', ['a.c', 'x/a.c'], ['a.cpp']],
  ['src/*.c', ['src/a.c'], ['src/x/a.c', 'x/src/a.c']],
  ['third_party/**', ['third_party/a.c', 'third_party/x/a.c'], ['src/third_party/a.c']],
  ['third_party', ['third_party/a.c', 'src/third_party/a.c'], ['third_party2/a.c']],
  ['build/', ['build/a.c', 'x/build/a.c'], ['builder/a.c']],
  ['/build', ['build/a.c'], ['x/build/a.c']],
  ['./src/**', ['src/a.c'], ['x/src/a.c']],
  ['src\\old\\**', ['src/old/a.c'], ['src/a.c']],
  ['a/**/b.c', ['a/b.c', 'a/x/y/b.c'], ['a/xb.c']],
  ['**/*.{c,h}', ['a.c', 'x/a.h'], ['a.o']],
  ['{lib,src/{a,b}}/**', ['lib/x.c', 'src/b/x.c'], ['src/c/x.c']],
  ['v[0-9]/?.[ch]', ['v1/a.c', 'v9/b.h'], ['vx/a.c', 'v1/ab.c']],
  ['[!_]*.c', ['a.c'], ['_a.c']],
  ['c++/(old)/*', ['c++/(old)/a.c'], ['cc/old/a.c']],
])('%s', (pattern, matching, others) => {
  expect([...matching, ...others].filter((path) => matchesGlobs(path, [pattern]))).toEqual(
    matching,
  );
});

test('the last pattern that matches decides', () => {
  const patterns = ['lib/**', '!lib/ours/**', 'lib/ours/old.c'];
  const paths = ['lib/a.c', 'lib/ours/a.c', 'lib/ours/old.c'];
  expect(paths.map((path) => matchesGlobs(path, patterns))).toEqual([true, false, true]);
});

test('patterns that make regular expressions backtrack for ever get an answer', () => {
  expect(matchesGlobs('a'.repeat(250), [`${'*a'.repeat(100)}b`])).toBe(false);
  expect(matchesGlobs(`${'a/'.repeat(500)}c`, [`${'**/a/'.repeat(40)}b`])).toBe(false);
});

test.each([
  ['', 'match nothing'],
  ['a'.repeat(257), 'over 256 characters'],
  ['+(a|b).c', 'extended globs'],
  ['../x/**', 'leaves the repository'],
  ['{a,b}'.repeat(40), 'over 32 alternatives'],
])('refuses %#', (pattern, cause) => {
  expect(globProblem(pattern)).toContain(cause);
});

test('wildcards in a name agree with a regular expression', () => {
  const text = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1 });
  const agree = (pattern: string, name: string) => {
    const expression = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
    expect(matchesGlobs(name, [pattern])).toBe(expression.test(name));
  };
  fc.assert(fc.property(text('ab*?'), text('ab'), agree), { seed: 1, numRuns: 1000 });
});
