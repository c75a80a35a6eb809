import { expect, test } from '@jest/globals';
import { loadConfig } from '../../src/config/index.js';
import { reviewHeader } from './real-review.js';

const CODE = `#define TWICE(x) (x * 2)
#define HW_MAX(a, b) ((a) > (b) ? (a) : (b))
#define POSITIVE(x) HW_MAX(x, 0)
#define LOG(x) log_int(x)
int f(int i, int j) {
  i = POSITIVE(j++);
  LOG(j && j);
  return i;
}
`;
const [DEFINITION, CALL, SLIP] = ['param-parens', 'double-evaluation', 'duplicate-operand'];

test.each([
  ['', [DEFINITION, CALL, SLIP]],
  ['ignore-macros: TWICE', [CALL, SLIP]],
  ["ignore-macros: ['HW_*']", [DEFINITION, SLIP]],
  ['ignore-macros: POSITIVE', [DEFINITION, SLIP]],
  ['ignore-macros: [LOG]', [DEFINITION, CALL]],
  ['ignore-macros: [twice, HW_, MAX]', [DEFINITION, CALL, SLIP]],
  ['ignore-macros: TWICE\noverrides: [{ paths: a.c, ignore-macros: HW_MAX }]', [SLIP]],
  ['overrides: [{ paths: b.c, ignore-macros: TWICE }]', [DEFINITION, CALL, SLIP]],
])('%j leaves %j', async (settings, expected) => {
  const { findings } = await reviewHeader(CODE, { settings, path: 'a.c' });
  expect(findings.map(({ rule }) => rule).filter((rule) => rule !== 'argument-reuse')).toEqual(
    expected,
  );
});

test('a name with its parameters is a mistake that costs only itself', async () => {
  const { config, problems } = await loadConfig("ignore-macros: ['MAX(a)', MIN]", { name: 'c' });
  expect(config.ignoreMacros).toEqual(['MIN']);
  expect(problems).toMatchObject([{ message: expect.stringContaining("a macro's name alone") }]);
});
