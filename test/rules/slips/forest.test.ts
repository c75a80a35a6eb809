import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { forestOf, type Tree } from '../../../src/rules/slips/missed-rename/forest.js';
import { MODEL } from '../../../src/rules/slips/missed-rename/model.js';

const TREES: Tree[] = [1, ['a', 2, 10, ['b', 0, 20, 40]], ['b', 0, 200, 100]];

test.each([
  [[{ a: 2, b: true }], 111, 111],
  [[{ b: false }, { unknown: 7, a: 3 }], 221, 221],
  [[{ a: 3 }], 221, 241],
  [[{ b: true }], 111, 141],
])(
  'the features %j score %d, and at most %d with those that are missing',
  (groups, score, most) => {
    expect(forestOf(TREES).scoreOf(groups)).toBe(score);
    expect(forestOf(TREES).mostFor(groups)).toBe(most);
  },
);

test('no features that are learnt later take a score past its bound', () => {
  const namesIn = (tree: Tree): string[] =>
    typeof tree === 'number' ? [] : [tree[0], ...namesIn(tree[2]), ...namesIn(tree[3])];
  const name = fc.constantFrom(...new Set(MODEL.trees.flatMap(namesIn)));
  const features = fc.dictionary(name, fc.nat(8), { maxKeys: 100, size: 'max' });
  const forest = forestOf(MODEL.trees);
  const property = fc.property(features, features, (known, later) => {
    expect(forest.scoreOf([later, known])).toBeLessThanOrEqual(forest.mostFor([known]));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
