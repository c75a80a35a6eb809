import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { compareParsers } from '../support/parser-agreement.js';

const SAMPLES = fileURLToPath(new URL('samples/', import.meta.url));

test('tree-sitter-cpp finds the same constructs in the samples', () => {
  const comparisons = readdirSync(SAMPLES).flatMap((name) =>
    compareParsers(new CFile(name, readFileSync(SAMPLES + name, 'utf8'))),
  );
  expect(comparisons.length).toBeGreaterThan(50);
  expect(comparisons.flatMap(({ ours, theirs }) => [...ours, ...theirs])).toEqual([]);
});
