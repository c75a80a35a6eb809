import { expect, it } from '@jest/globals';
import { FileCache } from '../../src/review/analysis/file-cache.js';
import type { Task } from '../../src/review/task.js';

it('does not hoard tiny parsed files, which cost far more than their text', async () => {
  const cache = new FileCache();
  const isFetched = async (id: number) => {
    const file = { path: 'a.c', id: String(id) };
    const task = { file, headers: [], peers: [], isChange: true };
    let fetched = false;
    await cache.open(task as unknown as Task, async (refs) => {
      fetched = refs.length > 0;
      return refs.map(() => Buffer.from('int n;'));
    });
    return fetched;
  };

  for (let id = 0; id <= 4000; id++) await isFetched(id);
  expect([await isFetched(0), await isFetched(4000)]).toEqual([true, false]);
});

it('starts afresh now and then, since reviews leave facts on the headers that they share', async () => {
  const cache = new FileCache();
  const header = { path: 'a.h', id: 'header' };
  let headerFetches = 0;
  for (let id = 0; id < 100; id++) {
    const task = { file: { path: 'a.c', id: String(id) }, headers: [header], peers: [] };
    await cache.open(task as unknown as Task, async (refs) => {
      if (refs.includes(header)) headerFetches++;
      return refs.map(() => new Uint8Array(100_000));
    });
  }
  expect(headerFetches).toBeGreaterThan(1);
  expect(headerFetches).toBeLessThan(10);
});

it('shares a header only at the same path and in the same scope', async () => {
  const cache = new FileCache();
  const opened = async (cacheScope: string, path: string) => {
    const header = { path, id: 'one blob' };
    const task = { cacheScope, file: { path: 'a.c', id: 'a' }, headers: [header], peers: [] };
    const files = await cache.open(task as unknown as Task, async (refs) =>
      refs.map(() => Buffer.from('int n;')),
    );
    return files.get(header)!.decoded.file;
  };

  const first = await opened('ours', 'a.h');
  expect(await opened('ours', 'a.h')).toBe(first);
  expect(await opened('theirs', 'a.h')).not.toBe(first);
  expect((await opened('theirs', 'b.h')).path).toBe('b.h');
});
