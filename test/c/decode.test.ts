import { expect, test } from '@jest/globals';
import { decode, hasUndecodedBytes, NotTextError } from '../../src/c/decode.js';
import { CFile } from '../../src/c/file.js';
import { keyOf, sameTokens } from '../../src/c/tree.js';

const SOURCE = '/* é */\r\nint n;';

test.each([
  Buffer.from(SOURCE),
  Buffer.from(`\ufeff${SOURCE}`),
  Buffer.from(`\ufeff${SOURCE}`, 'utf16le'),
  Buffer.from(`\ufeff${SOURCE}`, 'utf16le').swap16(),
])('reads UTF-8, and UTF-16 with its mark (%#)', (bytes) => {
  expect(decode(bytes)).toMatchObject({ text: SOURCE, crOnly: false });
});

test('strings that could not be decoded are not taken for the same', () => {
  const { text } = decode(Buffer.from('void f(void) { g("\xe9"); g("\xe8"); }', 'latin1'));
  const [a, b] = new CFile('a.c', text).items[0]!.nodesOf('call');
  expect(sameTokens(a!, b!)).toBe(false);
  expect(keyOf(a!)).not.toBe(keyOf(b!));
});

test('lines may end in a carriage return alone', () => {
  expect(decode(Buffer.from('int a;\rint b;'))).toMatchObject({
    text: 'int a;\nint b;',
    crOnly: true,
  });
});

test('a byte of a legacy code page takes nothing with it', () => {
  const { text } = decode(Buffer.from('char *s = "caf\xe9\\"\xe9"; int n;', 'latin1'));
  expect(new CFile('a.c', text).items).toHaveLength(2);
  expect(hasUndecodedBytes(text)).toBe(true);
});

test.each([Buffer.from([0x7f, 0x45, 0, 0, 1]), Buffer.from(SOURCE, 'utf16le')])(
  'refuses binary data, and UTF-16 with no mark',
  (bytes) => {
    expect(() => decode(bytes)).toThrow(NotTextError);
  },
);

test('a stray NUL that git does not take for binary is white space', () => {
  const { text } = decode(Buffer.from(`${'\n'.repeat(8000)}/* \0 */ int\0n;`));
  expect(new CFile('a.c', text).items.map(({ name }) => name)).toEqual(['n']);
});
