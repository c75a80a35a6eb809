import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { spell } from '../../src/c/token.js';
import { View } from '../../src/macros/view.js';

/** The bodies that `M` may have where the code says `here`. Headers under `arch/` are ambiguous. */
function bodiesOfM(code: string, headers: Record<string, string> = {}) {
  const view = new View(new CFile('a.c', code), {
    headers: Object.entries(headers).map(([path, text]) => ({
      file: new CFile(path, text),
      ambiguous: path.startsWith('arch/'),
    })),
  });
  return view.macros.variants('M', code.indexOf('here')).map(({ body }) => spell(body));
}

test.each<[string, string, Record<string, string>, string[]]>([
  ['a later definition', 'here\n#define M 1', {}, []],
  ['a redefinition', '#define M 1\n#undef M\n#define M 2\nhere\n#undef M', {}, ['2']],
  [
    'the last of several',
    '#define M 1\n#undef M\n#define M 2\n#if A\n#undef M\n#define M 3\n#endif\nhere',
    {},
    ['2', '3'],
  ],
  ['variants', '#if A\n#define M 1\n#else\n#define M 2\n#endif\nhere', {}, ['1', '2']],
  ['its own arm', '#if A\n#define M 1\n#else\n#define M 2\nhere\n#endif', {}, ['2']],
  [
    'a conditional override',
    '#define M 1\n#if A\n#undef M\n#define M 2\n#endif\nhere',
    {},
    ['1', '2'],
  ],
  [
    'dead code',
    '#if 0\n#define M 1\n#elif 1\n#define M 2\n#else\n#define M 3\n#endif\nhere',
    {},
    ['2'],
  ],
  ['a header included later', '#define M 1\nhere\n#include "a.h"', { 'a.h': '#undef M' }, ['1']],
  [
    'a header that overrides another',
    '#include "b.h"\nhere',
    { 'b.h': '#include "a.h"\n#undef M\n#define M 2', 'a.h': '#include "b.h"\n#define M 1' },
    ['2'],
  ],
  [
    'a fallback',
    '#include "a.h"\n#ifndef M\n#define M 2\n#endif\nhere',
    { 'a.h': '#define M 1' },
    ['1'],
  ],
  [
    'architectures that agree',
    '#include <io.h>\nhere',
    { 'arch/a/io.h': '#define M(x) x', 'arch/b/io.h': '#define M(y) y' },
    ['x'],
  ],
  [
    'architectures that disagree',
    '#include <io.h>\nhere',
    { 'arch/a/io.h': '#define M 1', 'arch/b/io.h': '#define M 2' },
    [],
  ],
])('%s', (_, code, headers, bodies) => {
  expect(bodiesOfM(code, headers)).toEqual(bodies);
});

test("does not see the headers of another file's view", () => {
  expect(bodiesOfM('#include "a.h"\nhere', { 'a.h': '#define M 1' })).toEqual(['1']);
  expect(bodiesOfM('#include "a.h"\nhere', { 'a.h': '' })).toEqual([]);
});
