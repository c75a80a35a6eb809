import { expect, test } from '@jest/globals';
import { runDifferential } from './differential.js';

test('gcc finds no fault with the rewrites of a generated program', async () => {
  const { faults, findings } = await runDifferential(1, 150);
  expect(faults).toEqual([]);
  const safeties = findings.map(({ fix }) => fix?.safe);
  expect(safeties.filter((safe) => safe === true).length).toBeGreaterThan(30);
  expect(safeties.filter((safe) => safe === false).length).toBeGreaterThan(10);
}, 180_000);
