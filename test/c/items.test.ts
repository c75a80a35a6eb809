import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';

const CASES = new URL('../cases/', import.meta.url);

test.each(readdirSync(CASES))('the items of %s are the same when they are lexed again', (name) => {
  const text = readFileSync(new URL(name, CASES), 'utf8');
  const itemsOf = (file: CFile) => file.items.map(({ kind, tokens }) => ({ kind, tokens }));
  const withTokensKept = new CFile(name, text);
  void withTokensKept.tokens;
  expect(itemsOf(new CFile(name, text))).toEqual(itemsOf(withTokensKept));
});
