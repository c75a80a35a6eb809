import { expect, test } from '@jest/globals';
import { renameBetween, renamed } from '../../src/siblings/renames.js';

test.each([
  ['rx_len', 'tx_len', 'RX_RING_SIZE', 'TX_RING_SIZE'],
  ['left', 'top_right', 'marginLeft', 'marginTopRight'],
  ['dx', 'dy', 'xpos', 'ypos'],
  ['uart1', 'uart2', 'UART1_BASE', 'UART2_BASE'],
  ['id_ea', 'id_g726', 'CODEC_EA', 'CODEC_G726'],
  ['key2', 'key', 'has_key2', 'has_key'],
  ['x', 'y', 'max', undefined],
  ['a1', 'a2', 'row1_col1', undefined],
])('as %s becomes %s, so %s becomes %s', (before, after, name, expected) => {
  expect(renamed(name, renameBetween(before, after))).toBe(expected);
});
