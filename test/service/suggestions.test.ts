/** The whole promise, end to end, with gcc as the judge. */
import { expect, it } from '@jest/globals';
import type { GitHub } from '../stand-in/github.js';
import { suggestionIn } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import { runC } from '../support/gcc.js';
import { faulty, mended, README, useService } from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service));

const BUGGY = String.raw`#include <stdio.h>

static int opened, closed, warnings, passes;

#define AREA(w, h) (w * h)
#define HEADER_SIZE 4 + 2
#define CYCLE() \
    opened++;   \
    closed++
#define WARN_IF(condition) if (condition) warnings++

int main(int argc, char **argv)
{
    int verbose = argc > 1 && argv[1];

    if (verbose)
        CYCLE();
    if (verbose)
        WARN_IF(opened > 0);
    else
        passes++;
    printf("%d %d\n", AREA(argc + 1, 3), HEADER_SIZE * 10);
    printf("%d %d %d %d\n", opened, closed, warnings, passes);
    return 0;
}
`;
const INTENDED = '6 60\n0 0 0 1\n';
const STRICT = ['-Wall', '-Werror'];

it.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('mends a buggy program with %s line ends by its suggestions alone', async (_, lineEnd) => {
  const source = BUGGY.replaceAll('\n', lineEnd);
  expect(() => runC(source, STRICT)).toThrow();
  expect(runC(source)).toBe('4 24\n0 1 0 0\n');

  const pull = github.createRepository(README).openPull({ 'main.c': source });
  await app.review(pull);
  expect(pull.applySuggestions()).toBe(4);
  expect(runC(pull.read('main.c').toString(), STRICT)).toBe(INTENDED);

  await app.review(pull, 'synchronize');
  expect(pull.reviews).toHaveLength(1);
  expect(pull.comments.filter(({ body }) => !body.startsWith('✅'))).toEqual([]);
  expect(pull.check).toMatchObject({ conclusion: 'success', output: { title: 'No findings' } });
});

it('proves a bug in a new call to a macro that is two includes away', async () => {
  const caller =
    '#include "sensor.h"\n\nint peak(const int *next, int best)\n{\n    return best;\n}\n';
  const repository = github.createRepository({
    'include/base/compare.h': '/* Helpers. */\n#define LARGER(a, b) ((a) > (b) ? (a) : (b))\n',
    'include/sensor.h': '#include "base/compare.h"\n',
    'src/peak.c': caller,
  });
  const call = '    best = LARGER(best, *next++);\n';
  const pull = repository.openPull({ 'src/peak.c': caller.replace('    return', `${call}$&`) });
  await app.review(pull);

  expect(pull.comments).toMatchObject([{ path: 'src/peak.c', line: 5 }]);
  const [{ body }] = pull.comments;
  expect(body).toContain('whilezero-ignore double-evaluation');
  expect(body).toMatch(/\(\*next\+\+\).*\(\*next\+\+\)/);
  expect(body).toContain(`/blob/${pull.head}/include/base/compare.h#L2)`);
});

it('suggests only where no undecoded byte would be lost', async () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  const risky = `${faulty('RISKY').trimEnd()} /* caf\xe9 */\n`;
  const pull = github.createRepository(README).openPull({ 'a.h': latin1(risky + faulty()) });
  await app.review(pull);
  expect(pull.comments).toMatchObject([{ line: 2, body: expect.stringContaining('```diff') }]);
  expect(suggestionIn(pull.comments[0].body)).toHaveLength(1);

  pull.applySuggestions();
  expect(pull.read('a.h')).toEqual(latin1(risky + mended()));
});
