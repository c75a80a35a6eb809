import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { CFile } from '../../src/c/file.js';
import { occurrences, occurrencesIn } from '../../src/c/word-index.js';

test('finds whole words only', () => {
  expect([...occurrences('ab a_ab ab1 (ab)/*ab', 'ab')]).toEqual([0, 13, 18]);
});

test('a file that is searched often, and so indexed, gives the same answers', () => {
  const text = (letters: string, maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });
  const words = fc.array(text('ab_$', 3), { minLength: 150, maxLength: 150 });
  const agree = (source: string, sought: string[]) => {
    const file = new CFile('a.c', source);
    expect(sought.map((word) => occurrencesIn(file, word))).toEqual(
      sought.map((word) => [...occurrences(source, word)]),
    );
  };
  fc.assert(fc.property(text('ab_$ é\n', 200), words, agree), { seed: 1 });
});
