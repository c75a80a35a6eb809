import { expect, test } from '@jest/globals';
import { arePair, guessFromName, type Meaning, suggests } from '../../src/semantics/names.js';

test.each<[string, Meaning, boolean]>([
  ['try_again', 'advances', true],
  ['entry_count', 'advances', false],
  ['block_size', 'lock', false],
  ['HANG', 'endless', true],
  ['CHANGE', 'endless', false],
  ['WARN_ON_ONCE', 'assertion', true],
  ['warn_once', 'assertion', false],
  ['__OP2', 'operatorParameter', true],
  ['op_count', 'operatorParameter', false],
  ['nodePut', 'puts', true],
  ['put_byte', 'puts', false],
  ['src/latest/contest.c', 'test', false],
])('%s suggests %s: %s', (name, meaning, expected) => {
  expect(suggests(name, meaning)).toBe(expected);
});

test.each([
  ['set_clock', 'settles'],
  ['is_new', 'asks'],
  ['is_ready', 'asks'],
  ['thread_id', 'unknown'],
  ['set_and_read', 'advances'],
])('%s %s', (name, guess) => {
  expect(guessFromName(name)).toBe(guess);
});

test.each([
  ['entry_lock', 'entry_unlock', true],
  ['RW_LOCK_READ', 'RW_UNLOCK', true],
  ['spin_lock_irqsave', 'spin_unlock_irqrestore', true],
  ['EnterCriticalSection', 'LeaveCriticalSection', true],
  ['parser_init', 'parser_deinit', true],
  ['LOCK_A', 'UNLOCK_B', false],
  ['node_get', 'edge_put', false],
  ['bus_lock', 'bus_lock', false],
])('%s is undone by %s: %s', (opener, closer, expected) => {
  expect(arePair(opener, closer)).toBe(expected);
});
