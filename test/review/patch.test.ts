import { expect, test } from '@jest/globals';
import { compareTexts, PatchError, readPatch } from '../../src/review/patch.js';

test.each([
  ['nothing', '', [], [], []],
  ['a replaced line', '@@ -1,3 +1,3 @@ int f()\n a\n-b\n+B\n c', [2], [2], [[1, 3]]],
  ['only a removal', '@@ -4,3 +4,2 @@\n a\n-b\n c\n', [], [5], [[4, 5]]],
  ['a removal with no context', '@@ -5,2 +4,0 @@\n-a\n-b', [], [5], []],
  ['a new file', '@@ -0,0 +1,2 @@\n+a\n+b\n\\ No newline at end of file', [1, 2], [], [[1, 2]]],
  ['counts left out', '@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+a', [1], [1], [[1, 1]]],
  [
    'rows that look like headers',
    '@@ -1 +1,2 @@\n--- a\n+++ b\n+@@ -1 +1 @@',
    [1, 2],
    [1],
    [[1, 2]],
  ],
  ['CRLF and a trimmed row', '@@ -1,2 +1,3 @@\n a\r\n\n+b\r\n', [3], [], [[1, 3]]],
  [
    "git's header",
    'diff --git a/x b/x\nindex 1..2\n--- a/x\n+++ b/x\n@@ -1,0 +2 @@\n+a',
    [2],
    [],
    [[2, 2]],
  ],
])('reads %s', (_, patch, added, removedBefore, hunks) => {
  expect(readPatch(patch)).toMatchObject({
    added,
    removedBefore,
    hunks: hunks.map(([line, endLine]) => ({ line, endLine })),
  });
});

test('tells the same change from the side of the base', () => {
  const { reversed } = readPatch('@@ -1,2 +1,3 @@\n a\n+new\n b\n@@ -9,2 +10 @@\n-old\n c');
  expect(reversed).toEqual({ added: [9], removedBefore: [2] });
});

test.each([
  ['hello', 'no hunk'],
  ['@@ -1,2 +1,2 @@\n a', 'line count did not match'],
  ['@@ -1 +1 @@\n+a\n+b', 'line count did not match'],
  ['@@ -1 +1 @@\n a\n+b', 'more lines than expected'],
  ['@@ -5 +5 @@\n a\n@@ -1 +1 @@\n a', 'out of order'],
  ['@@ -1,999999999 +1,999999999 @@', 'line count did not match'],
])('refuses %j', (patch, message) => {
  expect(() => readPatch(patch)).toThrow(PatchError);
  expect(() => readPatch(patch)).toThrow(message);
});

test('comparing two texts gives what their patch would', async () => {
  expect(compareTexts('a\nb\nc\nd\n', 'a\r\nc\r\nnew\r\nd')).toEqual({
    ...readPatch('@@ -1,4 +1,4 @@\n a\n-b\n c\n+new\n d'),
    hunks: [],
  });
});

test('a comparison that would take too long marks all between the common ends', async () => {
  const text = (word: string) =>
    ['top', ...Array.from({ length: 2000 }, (_, n) => `${word}${n}`), 'end'].join('\n');
  const { added } = compareTexts(text('old'), text('new'));
  expect([added[0], added.at(-1), added.length]).toEqual([2, 2001, 2000]);
});
