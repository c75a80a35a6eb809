import { availableParallelism } from 'node:os';
import { expect, test } from '@jest/globals';
import { threadsFor } from '../../src/cli/tuning.js';

test('threads start only when there is work for two, and then fill the cores', () => {
  const threads = [0, 15, 16, 8192].map((megabytes) => threadsFor(megabytes * 1024 * 1024));
  const cores = availableParallelism();
  expect(threads).toEqual([0, 0, Math.min(2, cores), cores]);
});
