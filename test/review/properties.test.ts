import { test } from '@jest/globals';
import fc from 'fast-check';
import { properties } from '../support/fuzz-properties.js';

test.each(Object.entries(properties))('%s', async (_, property) => {
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
