import { expect, test } from '@jest/globals';
import { misplacedConfig } from '../../src/config/index.js';

test.each(['whilezero.yml', '.whilezero.yaml', '.github/WhileZero.yml', '.github/whilezero.json'])(
  '%s is pointed to the right place',
  (file) => {
    const message = 'This file is not read: move it to `.github/whilezero.yml`.';
    expect(misplacedConfig(['a.c', file])).toEqual({ file, line: 1, message });
  },
);

test('of two configs, the one that loses is named', () => {
  expect(misplacedConfig(['.github/whilezero.yaml', '.github/whilezero.yml'])).toMatchObject({
    file: '.github/whilezero.yaml',
    message: 'This file is not read: the config is `.github/whilezero.yml`.',
  });
});

test.each([
  '.github/whilezero.yaml',
  '.github/workflows/whilezero.yml',
  'whilezero.schema.json',
  'whilezero',
])('%s draws no hint', (path) => {
  expect(misplacedConfig([path])).toBeUndefined();
});
