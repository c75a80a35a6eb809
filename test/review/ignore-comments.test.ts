import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { reviewHeader } from './real-review.js';

const BARE = '#define TWICE(x) (x * 2)';
const SOUND = '#define TWICE(x) ((x) * 2)';

async function notes(...change: Parameters<typeof reviewHeader>) {
  const { findings } = await reviewHeader(...change);
  return findings.filter(({ rule }) => rule === 'unused-ignore').map(({ message }) => message);
}

describe('NOLINT', () => {
  test.each([
    [`${BARE} // NOLINT`, 0],
    [`${BARE} /* NOLINT: only given literals */`, 0],
    [`${BARE} // NOLINT(misc-unused, bugprone-macro-parentheses)`, 0],
    [`${BARE} // NOLINT(bugprone-*)`, 0],
    [`${BARE} // NOLINT(param-parens)`, 0],
    [`// NOLINTNEXTLINE\n${BARE}`, 0],
    ['#define TWICE(x) /* NOLINT */ \\\n  (x * 2)', 0],
    [`// NOLINTBEGIN(bugprone-*)\n\n${BARE}\n// NOLINTEND(bugprone-*)`, 0],
    [`${BARE} // NOLINT(bugprone-branch-clone)`, 1],
    [`${BARE} // NOLINT()`, 1],
    [`// NOLINT\n${BARE}`, 1],
    [`// NOLINTNEXTLINE\n\n${BARE}`, 1],
    [`// NOLINTBEGIN\n${BARE}`, 1],
    [`// NOLINTBEGIN\n// NOLINTEND\n${BARE}`, 1],
    [`${SOUND} // NOLINT`, 0],
  ])('%j leaves %i', async (code, count) => {
    expect((await reviewHeader(`${code}\n`)).findings).toHaveLength(count);
  });
});

describe('unused-ignore', () => {
  test.each([
    ['whilezero-ignore param-paren', BARE, 'silences nothing. Did you mean `param-parens`?'],
    ['whilezero-ignore body-parens, param_parens', BARE, 'Did you mean `param-parens`?'],
    ['whilezero-ignore paramparens', BARE, 'this silences every rule. Did you mean `param-'],
    ['whilezero-ignor param-parens', BARE, 'Did you mean `whilezero-ignore`?'],
    ['whilezero: disable', BARE, 'Did you mean `whilezero-ignore`?'],
    ['whilezero-ignore-next-line', BARE, 'Did you mean `whilezero-ignore`?'],
    ['whilezero_ignore_file', BARE, 'Did you mean `whilezero-ignore-file`?'],
    ['whilezero-ignore', SOUND, 'there is no finding here.'],
    ['whilezero-ignore body-parens', BARE, 'no finding of `body-parens` here.'],
    ['whilezero-ignore-file param-parens', SOUND, 'in this file.'],
  ])('reports /* %s */', async (comment, macro, message) => {
    expect(await notes(`/* ${comment} */\n${macro}\n`)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['whilezero-ignore', BARE],
    ['whilezero-ignore param-parens well-known idiom', BARE],
    ['whilezero-ignore-file', SOUND],
    ['whilezero-ignore empty-macro', SOUND],
    ['whilezero-ignore param-parens, unused-ignore', SOUND],
    ['whilezero reviews this file', SOUND],
  ])('accepts /* %s */', async (comment, macro) => {
    expect(await notes(`/* ${comment} */\n${macro}\n`)).toEqual([]);
  });

  test('sees the use of a comment that is added to untouched code', async () => {
    const added = (macro: string) =>
      notes(`/* whilezero-ignore */\n${macro}\n`, { base: `${macro}\n` });
    expect(await added(BARE)).toEqual([]);
    expect(await added(SOUND)).toHaveLength(1);
  });

  test('leaves an untouched comment alone', async () => {
    const base = `/* whilezero-ignore */\n${SOUND}\n`;
    expect(await notes(`${base}extern int added;\n`, { base })).toEqual([]);
  });

  test('has examples that hold', async () => {
    const page = readFileSync(
      new URL('../../docs/rules/unused-ignore.md', import.meta.url),
      'utf8',
    );
    const [reported, better] = [...page.matchAll(/```c\n([^]*?)```/g)].map(([, code]) => code);
    expect([(await notes(reported)).length, (await notes(better)).length]).toEqual([1, 0]);
  });
});
