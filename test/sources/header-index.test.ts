import { expect, test } from '@jest/globals';
import { HeaderIndex } from '../../src/sources/header-index.js';

const ARCHITECTURES = ['arm', 'mips', 'riscv', 'sparc', 'x86'];
const TREE = [
  'include/os/list.h',
  'include/os/string.h',
  'include/uapi/os/list.h',
  'include/uapi/os/ioctl.h',
  'tools/include/os/list.h',
  'tools/include/uapi/os/ioctl.h',
  'tools/include/asm/io.h',
  'tools/deep/libc/assert.h',
  'tools/deep/config.h',
  'net/util.h',
  'net/ip/util.h',
  'fs/util.h',
  'lib/zip/zip.h',
  'boot/include/string.h',
  'win/Registry.h',
  'port/a/port.h',
  'port/b/deeper/port.h',
  ...ARCHITECTURES.map((name) => `arch/${name}/include/asm/io.h`),
];

function resolve(include: string, from: string, includeDirs: string[] = []) {
  const named = { name: include.slice(1, -1), angled: include.startsWith('<') };
  return new HeaderIndex(TREE, includeDirs).resolve(named, from);
}

test.each([
  ['beside the file', '"util.h"', 'net/ip/a.c', ['net/ip/util.h']],
  ['in the nearest folder above', '"util.h"', 'net/udp/a.c', ['net/util.h']],
  ['by a relative path', '"../../fs/util.h"', 'net/ip/a.c', ['fs/util.h']],
  ['in the top include folder', '<os/list.h>', 'net/a.c', ['include/os/list.h']],
  ['in a nearer include folder', '<os/list.h>', 'tools/x/a.c', ['tools/include/os/list.h']],
  ['below an include folder', '<os/ioctl.h>', 'net/a.c', ['include/uapi/os/ioctl.h']],
  ['anywhere, if it is the only one', '<zip.h>', 'net/a.c', ['lib/zip/zip.h']],
  [
    "in the file's own architecture",
    '<asm/io.h>',
    'arch/x86/mm/a.c',
    ['arch/x86/include/asm/io.h'],
  ],
  ['as a few alternatives', '"port.h"', 'net/a.c', ['port/a/port.h', 'port/b/deeper/port.h']],
  ['in another letter case', '"..\\win\\registry.H"', 'net/a.c', ['win/Registry.h']],
  ["as the project's own standard header", '<string.h>', 'boot/a.c', ['boot/include/string.h']],
  ['as the next of its name', '<os/list.h>', 'include/os/list.h', ['include/uapi/os/list.h']],
])('finds a header %s', (_, include, from, expected) => {
  expect(resolve(include, from)).toEqual(expected);
});

test.each([
  ['one of many architectures', '<asm/io.h>', 'net/a.c'],
  ['a namesake of a standard header', '<assert.h>', 'net/a.c'],
  ['a namesake beside the file', '<string.h>', 'include/os/list.h'],
  ["some other program's config.h", '"config.h"', 'net/a.c'],
  ['the end of a longer name', '"til.h"', 'net/a.c'],
  ['a path out of the repository', '"../../net/util.h"', 'net/a.c'],
  ['an absolute path', '"/net/util.h"', 'a.c'],
])('does not take %s', (_, include, from) => {
  expect(resolve(include, from)).toEqual([]);
});

test('include-dirs settle a choice, after the folder of the file', () => {
  expect(resolve('<asm/io.h>', 'net/a.c', ['none', 'arch/mips/include/'])).toEqual([
    'arch/mips/include/asm/io.h',
  ]);
  expect(resolve('"util.h"', 'net/a.c', ['fs'])).toEqual(['net/util.h']);
});

test('an answer does not depend on the questions before it', () => {
  const questions = ['net/a.c', 'net/util.h', 'net/b.c', 'fs/a.c', 'include/os/a.c'].flatMap(
    (from) =>
      ['util.h', 'string.h'].flatMap((name) =>
        [false, true].map((angled) => [{ name, angled }, from] as const),
      ),
  );
  const shared = new HeaderIndex(TREE);
  expect(questions.map((question) => shared.resolve(...question))).toEqual(
    questions.map((question) => new HeaderIndex(TREE).resolve(...question)),
  );
});
