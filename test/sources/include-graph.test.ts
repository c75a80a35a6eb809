import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { IncludeGraph, readIncludes } from '../../src/sources/include-graph.js';
import { SourceStore } from '../../src/sources/store.js';
import { type Files, MemorySnapshot } from '../support/memory-snapshot.js';

const includes = (...names: string[]) => names.map((name) => `#include "${name}"\n`).join('');

async function headersOf(source: string, files: Files) {
  const snapshot = new MemorySnapshot(files);
  const graph = new IncludeGraph();
  graph.add({ path: 'main.c', id: '1' }, new CFile('main.c', source));
  await readIncludes(graph, new SourceStore(snapshot), []);
  const { refs, ambiguous, unread } = graph.headersOf('main.c');
  const paths = (some: { path: string }[]) => some.map(({ path }) => path);
  return { paths: paths(refs), ambiguous: paths(ambiguous), unread, snapshot };
}

test('follows includes through a cycle, reading each level in one batch', async () => {
  const { paths, snapshot } = await headersOf(includes('a.h', 'b.h'), {
    'a.h': includes('c.h'),
    'b.h': includes('c.h', 'd.h'),
    'c.h': includes('a.h'),
    'd.h': '',
    'unused.h': '',
  });
  expect(paths).toEqual(['c.h', 'a.h', 'd.h', 'b.h']);
  expect(snapshot.batches).toEqual([
    ['a.h', 'b.h'],
    ['c.h', 'd.h'],
  ]);
});

test('lists the tree only when something is included', async () => {
  const { snapshot } = await headersOf(`/*\n${includes('a.h')}*/`, { 'a.h': '' });
  expect(snapshot.listings).toBe(0);
});

test('what is reached only through a guess is a guess too', async () => {
  const { ambiguous } = await headersOf(includes('port.h', 'sure.h'), {
    'x/port.h': includes('sure.h', 'only-x.h'),
    'y/port.h': '',
    'sure.h': '',
    'only-x.h': '',
  });
  expect(ambiguous).toEqual(['only-x.h', 'x/port.h', 'y/port.h']);
});

test('a header that cannot be read is named, and the others are kept', async () => {
  const files = { 'big.h': Buffer.alloc(10 * 1024 * 1024 + 1, ' '), 'fine.h': '' };
  expect(await headersOf(includes('big.h', 'fine.h'), files)).toMatchObject({
    paths: ['fine.h'],
    unread: [{ path: 'big.h', reason: 'it is larger than 10 MB' }],
  });
});

test('a very long chain of includes is cut, and says so', async () => {
  const chain = Array.from({ length: 3010 }, (_, n) => [`${n}.h`, includes(`${n + 1}.h`)]);
  const { paths, unread } = await headersOf(includes('0.h'), Object.fromEntries(chain));
  expect([paths.length, unread.length]).toEqual([3000, 10]);
});
