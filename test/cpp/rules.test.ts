import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import type { Finding } from '../../src/review/types.js';
import { reviewFiles } from '../support/review-files.js';

/** In each sample, `// => RULE` ends every line that gets a warning or an error. */
const SAMPLES = fileURLToPath(new URL('samples/', import.meta.url));
const MARK = / \/\/ => (\S+)/g;

const faults = (findings: readonly Finding[]) =>
  findings
    .filter(({ level }) => level !== 'note')
    .map(({ path, line, rule }) => `${path}:${line} ${rule}`);

test.each(readdirSync(SAMPLES))('%s', async (name) => {
  const text = readFileSync(SAMPLES + name, 'utf8');
  const marked = text
    .split('\n')
    .flatMap((line, index) =>
      [...line.matchAll(MARK)].map(([, rule]) => `a.cpp:${index + 1} ${rule}`),
    );
  const { findings, skipped } = await reviewFiles({}, { 'a.cpp': text.replace(MARK, '') });
  expect(skipped).toEqual([]);
  expect(faults(findings).sort()).toEqual(marked.sort());
});

const HEADER = `#ifdef __cplusplus
#define SQUARE(x) (static_cast<long>(x) * x)
#define LIMIT(x) limit(x)
#else
#define SQUARE(x) ((long)(x) * (x))
#define LIMIT(x) ((x) > 9 ? 9 : (x))
#endif
`;

test.each([
  ['a.cc', 'precedence-change'],
  ['a.c', 'double-evaluation'],
])('%s gets the arm of a header that is meant for it', async (path, rule) => {
  const caller = '#include "a.h"\nlong f(int a, int b) { return SQUARE(a + b) + LIMIT(a++); }\n';
  const { findings } = await reviewFiles({ 'a.h': HEADER }, { 'a.h': HEADER, [path]: caller });
  expect(faults(findings)).toEqual([`${path}:2 ${rule}`]);
});

test('a comma among a template’s arguments splits a macro’s', async () => {
  const before = '#define ID(x) (x)\ntemplate <class A, class B> bool same();\n';
  const after = `${before}bool f() { return ID(same<int, long>()); }\n`;
  const { findings } = await reviewFiles({ 'a.cc': before }, { 'a.cc': after });
  expect(findings).toMatchObject([{ line: 3, rule: 'invalid-argument', level: 'error' }]);
});

test('a change to a header in C is judged by its callers in C++', async () => {
  const caller = '#include "a.h"\nnamespace a { int f(int m, int n) { return BITS(m + n); } }\n';
  const { findings } = await reviewFiles(
    { 'a.h': '#define BITS(n) ((n) * 8)\n', 'a.cpp': caller },
    { 'a.h': '#define BITS(n) (n * 8)\n', 'a.cpp': caller },
  );
  expect(findings).toMatchObject([{ path: 'a.h', level: 'error' }]);
});

const TABLE = `#include <cassert>
#include <map>
bool lookup(int key, int &out);
bool valid(const int &n);
namespace io { int at; int advance() { return at++; } template <class T> T take() { return at++; } }
struct Base { int seen; bool note() { return seen++; } };
using Rows = std::map<int, int>;
struct Table : Base {
  Rows rows;
  std::shared_ptr<Table> next;
  int count;
  bool grow(int by);
  bool grow(int by, int limit) const;
  bool has(int key) { std::map<int, int> copy = rows; copy.erase(0); return copy.count(key); }
  virtual bool step() { return count++; }
  int run(int key, Rows &out, Rows *more);
};
bool Table::grow(int by) { count += by; return true; }
`;

test.each([
  ['lookup(key, value)', true],
  ['rows.erase(key) == 1', true],
  ['grow(key)', true],
  ['note()', true],
  ['out.erase(key)', true],
  ['more->erase(key)', true],
  ['next->grow(key)', true],
  ['next->rows.emplace(key, 1).second', true],
  ['io::advance() > 0', true],
  ['io::take<int>() > 0', true],
  ['valid(value)', false],
  ['rows.count(key) == 1', false],
  ['grow(key, 2)', false],
  ['has(key)', false],
  ['step()', false],
])('`assert(%s)` in a method loses an effect: %s', async (condition, loses) => {
  const method = `int Table::run(int key, Rows &out, Rows *more) { int value; assert(${condition}); return value; }\n`;
  const { findings } = await reviewFiles({}, { 'a.cc': TABLE + method });
  expect(faults(findings)).toEqual(loses ? ['a.cc:19 dropped-side-effect'] : []);
});
