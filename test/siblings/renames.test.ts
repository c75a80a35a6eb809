import { expect, test } from '@jest/globals';
import { renameBetween, renamed, wordsIn } from '../../src/siblings/renames.js';

test.each([
  ['rx_len', 'tx_len', 'RX_RING_SIZE', 'TX_RING_SIZE'],
  ['left', 'top_right', 'marginLeft', 'marginTopRight'],
  ['dx', 'dy', 'xpos', 'ypos'],
  ['uart1', 'uart2', 'UART1_BASE', 'UART2_BASE'],
  ['id_ea', 'id_g726', 'CODEC_EA', 'CODEC_G726'],
  ['key2', 'key', 'has_key2', 'has_key'],
  ['rxbuf_len', 'size', 'rx_buf_len', undefined],
  ['port1_len', 'size', 'MAX_PORT_1_LEN', 'MAX_SIZE'],
  ['x', 'y', 'max', undefined],
  ['a1', 'a2', 'row1_col1', undefined],
])('as %s becomes %s, so %s becomes %s', (before, after, name, expected) => {
  expect(renamed(name, renameBetween(before, after))).toBe(expected);
});

test.each([
  ['rxBuf2_LEN', 'rx buf 2 len'],
  ['getIOError', 'get io error'],
  ['__A_b10X', 'a b 10 x'],
  ['"größe %lx\\nend"', 'gr e end'],
])('the words of %s are %s', (text, words) => {
  expect(
    wordsIn(text)
      .map((word) => word.text)
      .join(' '),
  ).toBe(words);
});
