import { expect, test } from '@jest/globals';
import { defaultConfig } from '../../src/config/index.js';
import {
  type Analyser,
  createWorkerPool,
  inProcessAnalyser,
  type PoolLimits,
  reviewFiles,
} from '../../src/review/index.js';
import type { Task } from '../../src/review/task.js';
import { type Files, MemorySnapshot } from '../support/memory-snapshot.js';

const SMALL = {
  'm.h': '#define SQUARE(x) ((x) * (x))\n',
  'z.c': '#include "m.h"\nint f(int i) { return SQUARE(i++); }\n',
};
const HUGE = `int table[] = {\n${'1+a,'.repeat(2_000_000)}};\n`;

const check = (files: Files, analyser: Analyser) =>
  reviewFiles(new MemorySnapshot(files), Object.keys(files), defaultConfig, { analyser });

async function withPool(limits: Partial<PoolLimits>, run: (pool: Analyser) => Promise<void>) {
  const pool = createWorkerPool({ threads: 1, ...limits });
  try {
    await run(pool);
  } finally {
    await pool.close();
  }
}

const file = { path: 'a.c', id: '1' };
const task: Task = {
  ...{ file, headers: [], ambiguous: [], peers: [], settings: [] },
  ...{ cacheScope: '', originalPath: 'a.c', isChange: false },
};

test('threads find what the calling thread finds', () =>
  withPool({ threads: 2 }, async (pool) => {
    const expected = await check(SMALL, inProcessAnalyser());
    expect(expected.findings.map(({ rule }) => rule)).toContain('double-evaluation');
    expect(await check(SMALL, pool)).toEqual(expected);
  }));

test('a file that needs too much memory is skipped, and the thread replaced', () =>
  withPool({ megabytesPerThread: 64, secondsPerFile: 600 }, async (pool) => {
    expect(await check({ 'huge.c': HUGE, ...SMALL }, pool)).toMatchObject({
      skipped: [{ path: 'huge.c', reason: 'its analysis needed over 64 MB of memory' }],
      reviewed: ['m.h', 'z.c'],
    });
  }));

test('a file that takes too long is skipped', () =>
  withPool({ secondsPerFile: 0.01 }, async (pool) => {
    expect((await check({ 'huge.c': HUGE }, pool)).skipped).toEqual([
      { path: 'huge.c', reason: 'its analysis took over 0.01 seconds' },
    ]);
  }));

test('a failed read or a cancellation rejects, and the pool goes on', () =>
  withPool({}, async (pool) => {
    await expect(pool.analyse(task, () => Promise.reject(new Error('502')))).rejects.toThrow('502');

    const controller = new AbortController();
    const cancelling = () => new Promise<never>(() => controller.abort(new Error('superseded')));
    await expect(pool.analyse(task, cancelling, controller.signal)).rejects.toThrow('superseded');

    expect((await check(SMALL, pool)).reviewed).toEqual(['m.h', 'z.c']);
  }));
