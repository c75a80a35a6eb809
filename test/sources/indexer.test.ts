import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decode } from '../../src/c/decode.js';
import { lex } from '../../src/c/lexer.js';
import { Indexer } from '../../src/sources/indexer.js';
import { SourceIndex } from '../../src/sources/source-index.js';
import { FilterBuilder, keysOf, questionOf } from '../../src/sources/word-filter.js';
import { SearchableSnapshot } from '../support/memory-snapshot.js';

function has(text: string, word: string, isUnindented = false) {
  const cells = new FilterBuilder().filterOf(text);
  return questionOf(keysOf(word, isUnindented))(cells, 0, cells.length, 1) === 1;
}

test('the index has every name that the lexer finds, in any encoding', async () => {
  const name = fc.stringMatching(/^[A-Za-z_]\w{0,6}$/);
  const other = fc.constantFrom(
    ...[' ', '\n', '\r\n', '#', '/', '*', '/*', '*/', '//', '"', "'", '\\', '\\\n', '\\ \n'],
    ...['"\\\\"', '"/*"', "'\"'", " 1'000 ", ' é ', '\n#include <a/*b.h>\n'],
  );
  const text = fc.array(fc.oneof(name, other, other), { maxLength: 30, size: 'max' });
  const encoding = fc.constantFrom('utf8', 'utf16le', 'latin1' as const);
  await fc.assert(
    fc.asyncProperty(text, encoding, async (parts, as) => {
      const bytes = Buffer.from((as === 'latin1' ? '' : '\ufeff') + parts.join(''), as);
      const snapshot = new SearchableSnapshot({ 'a.c': bytes });
      const index = new SourceIndex(await new Indexer().indexOf(snapshot, ''));
      const names = lex(decode(bytes).text).filter(({ kind }) => kind === 'identifier');
      expect(names.filter(({ text }) => index.pathsWith(keysOf(text)).length === 0)).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['int a; /* LIMIT */', false],
  ['int a; // LIMIT', false],
  ['char *url = "http://x"; int a = LIMIT;', true],
  ['/* never closed LIMIT', false],
  ['f("\\\\", "/*"); LIMIT; /* */', true],
])('%j has LIMIT: %s', (text, expected) => {
  expect(has(text, 'LIMIT')).toBe(expected);
});

test('a definition is told from a call by its indentation', () => {
  expect(has('int poll_once(void)\n{\n}', 'poll_once', true)).toBe(true);
  expect(has('void f(void)\n{\n\tpoll_once();\n}', 'poll_once', true)).toBe(false);
});

test('a file is read again only if it changed, or for another repository', async () => {
  const indexer = new Indexer();
  const files = { 'a.c': 'int a = LIMIT;', 'b.c': 'int b;', 'notes.md': 'LIMIT' };
  await indexer.indexOf(new SearchableSnapshot(files), 'one');

  const later = new SearchableSnapshot({ ...files, 'b.c': 'int b = LIMIT;' });
  const index = new SourceIndex(await indexer.indexOf(later, 'one'));
  expect(later.batches).toEqual([['b.c']]);
  expect(index.pathsWith(keysOf('LIMIT'))).toEqual(['a.c', 'b.c']);

  const other = new SearchableSnapshot(files);
  await indexer.indexOf(other, 'two');
  expect(other.batches).toEqual([['a.c', 'b.c']]);
});

test('files whose filters are stored together keep their own words', async () => {
  const words = (file: number) => Array.from({ length: 1 + (file % 3) * 2000 }, (_, n) => `w${n}`);
  const files = Object.fromEntries(
    Array.from({ length: 60 }, (_, n) => [`${n}.c`, `int only_in_${n}, ${words(n).join()};`]),
  );
  const index = new SourceIndex(await new Indexer().indexOf(new SearchableSnapshot(files), 'one'));
  for (let n = 0; n < 60; n++) expect(index.pathsWith(keysOf(`only_in_${n}`))).toContain(`${n}.c`);
  expect(index.pathsWith(keysOf('only_in_4'))).toEqual(['4.c']);
  expect(index.pathsWith(keysOf('w3999'))).toHaveLength(20);
});
