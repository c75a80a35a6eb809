import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decode, encode, hasUndecodedBytes, NotTextError } from '../../src/c/decode.js';
import { CFile } from '../../src/c/file.js';

const SOURCE = '/* é */\r\nint n;';

test.each([
  ['utf-8', Buffer.from(SOURCE)],
  ['utf-8', Buffer.from(`\ufeff${SOURCE}`)],
  ['utf-16le', Buffer.from(`\ufeff${SOURCE}`, 'utf16le')],
  ['utf-16le', Buffer.from(SOURCE, 'utf16le')],
  ['utf-16be', Buffer.from(`\ufeff${SOURCE}`, 'utf16le').swap16()],
])('reads %s and writes it back', (encoding, bytes) => {
  const decoded = decode(bytes);
  expect(decoded).toMatchObject({ text: SOURCE, encoding });
  expect(encode(decoded)).toEqual(bytes);
});

test('a second byte of 0x5C in Shift-JIS does not continue a comment', () => {
  const { text } = decode(Buffer.from('// \x95\x5c\nint n;', 'latin1'));
  expect(new CFile('a.c', text).tokens.map((token) => token.text)).toEqual(['int', 'n', ';']);
  expect(hasUndecodedBytes(text)).toBe(true);
});

test('a backslash after a Latin-1 letter still escapes', () => {
  const { text } = decode(Buffer.from('char *s = "caf\xe9\\""; int n;', 'latin1'));
  expect(new CFile('a.c', text).items).toHaveLength(2);
});

test('refuses binary data', () => {
  expect(() => decode(Buffer.from([0x7f, 0x45, 0, 0, 1]))).toThrow(NotTextError);
});

test('any bytes come back unchanged', () => {
  const roundTrips = (bytes: Uint8Array) => encode(decode(bytes)).equals(bytes);
  fc.assert(fc.property(fc.uint8Array({ min: 1 }), roundTrips), { seed: 1, numRuns: 500 });
});
