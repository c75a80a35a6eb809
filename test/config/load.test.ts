import { describe, expect, test } from '@jest/globals';
import { defaultConfig, type ExtendsTarget, loadConfig } from '../../src/config/index.js';
import { settingsFor } from '../../src/config/settings.js';

const load = (text: string) => loadConfig(text, { name: 'c.yml' });

async function setting(text: string, id: string, path = 'a.c') {
  const { config, problems } = await load(text);
  expect(problems).toEqual([]);
  return settingsFor(path, config).find((one) => one.id === id);
}

test.each(['', '# nothing\n', '---\n', 'rules:\nignore:\n'])(
  '%j means the defaults',
  async (text) => {
    expect(await load(text)).toEqual({ config: defaultConfig, problems: [] });
  },
);

test.each([
  ['plain', (text: string) => text],
  ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
  ['CR', (text: string) => text.replaceAll('\n', '\r')],
  ['a byte-order mark', (text: string) => `\ufeff${text}`],
  ['no-break spaces', (text: string) => text.replaceAll(' ', '\u00a0')],
  ['a number in quotes', (text: string) => text.replace(': 0', ': "0"')],
  ['upper case', (text: string) => text.toUpperCase()],
])('reads every setting: %s', async (_, variant) => {
  const text =
    'include: ["1/**"]\nignore: 2/**\ninclude-dirs: [./3/]\nignore-generated: no\ndrafts: yes\nmax-comments: 0\nfail-on: error\ninline: bugs\nfail-on-incomplete: on\nskip: { labels: "4", base-branches: [5/*] }\n';
  const config = {
    ...defaultConfig,
    ...{ include: ['1/**'], ignore: ['2/**'], includeDirs: ['3/'], ignoreGenerated: false },
    ...{ drafts: true, maxComments: 0, failOn: 'error', inline: 'bugs', failOnIncomplete: true },
    skip: { authors: [], labels: ['4'], titles: [], baseBranches: ['5/*'] },
  };
  expect(await load(variant(text))).toEqual({ config, problems: [] });
});

describe('rules', () => {
  test.each(['off', 'OFF', 'false', 'False', '"off"', 'no', '{ level: Off }'])(
    '%s',
    async (off) => {
      expect(await setting(`rules:\n  param-parens: ${off}`, 'param-parens')).toBeUndefined();
    },
  );

  test.each([
    ['on', undefined],
    ['true', undefined],
    ['Note', 'note'],
    ['{ level: ERROR }', 'error'],
  ])('%s turns on a rule that is off by default', async (value, level) => {
    expect(await setting('', 'empty-macro')).toBeUndefined();
    expect(await setting(`rules: { empty-macro: ${value} }`, 'empty-macro')).toMatchObject({
      level,
    });
  });

  test('overrides apply in order, and keep what they do not mention', async () => {
    const text = `
      rules: { multi-statement: { style: Braces } }
      overrides:
        - { paths: ["drivers/**"], rules: { multi-statement: off } }
        - { paths: drivers/new, rules: { multi-statement: error } }`;
    const at = (path: string) => setting(text, 'multi-statement', path);
    expect(await at('a.c')).toMatchObject({ level: undefined, options: { style: 'braces' } });
    expect(await at('drivers/a.c')).toBeUndefined();
    expect(await at('drivers/new/a.c')).toMatchObject({
      level: 'error',
      options: { style: 'braces' },
    });
  });
});

describe('a mistake is named with its line, and costs only itself', () => {
  test.each([
    ['rules:\n  param-paren: off', 3, '`param-paren` is not a rule. Did you mean `param-parens`?'],
    ['rules:\n  param-parens: warn', 3, '`param-parens` cannot be `warn`. Did you mean `warning`?'],
    ['rules:\n  multi-statement:\n    styl: braces', 4, 'no option `styl`. Did you mean `style`?'],
    ['rules:\n  multi-statement:\n    style: brace', 4, 'Did you mean `braces`?'],
    ['rules: [param-parens]', 2, '`rules` takes a set of `key: value` lines, not a list.'],
    ['param-parens: off', 2, '`param-parens` is a rule: indent it under `rules`.'],
    ['max_comments: 3', 2, '`max_comments` is not a setting here. Did you mean `max-comments`?'],
    ['max-comments: many', 2, '`max-comments` takes a whole number, not `many`.'],
    ['max-comments: -1', 2, '`max-comments` must be at least 0.'],
    ['max-comments: "101"', 2, '`max-comments` must be at most 100.'],
    ['inline: always', 2, 'Choose from `bugs`, `useful`, `all`.'],
    ['inline: bug', 2, '`inline` cannot be `bug`. Did you mean `bugs`?'],
    ['skip:\n  author: [a]', 3, '`author` is not a setting here. Did you mean `authors`?'],
    ['labels: [a]', 2, '`labels` belongs to `skip`'],
    ['skip:\n  titles: ^Revert', 3, 'regular expressions are not supported'],
    ['ignore:\n  - 7', 3, 'An entry of `ignore` takes text, not `7`.'],
    ['include:\n  - "../x"', 3, 'it leaves the repository.'],
    ['include-dirs: [/usr/include]', 2, 'it must be a folder inside the repository'],
    ['overrides:\n  - rules: { param-parens: off }', 3, '`paths` is missing.'],
    ['overrides:\n  - paths: [""]\n    rules: { param-parens: off }', 3, 'it would match nothing.'],
    ['_extends: a/b/c', 2, 'write `[owner/]repo[:path.yml]`.'],
    ['drafts: true', 2, 'This key is given twice'],
  ])('%j', async (mistake, line, message) => {
    expect(await load(`drafts: true\n${mistake}\n`)).toEqual({
      config: { ...defaultConfig, drafts: true },
      problems: [{ file: 'c.yml', line, message: expect.stringContaining(message) }],
    });
  });

  test('the neighbours of a mistake are kept', async () => {
    const text =
      'ignore: [a, 1, b]\nrules:\n  nonsense: off\n  multi-statement: { level: error, style: x }';
    const { config, problems } = await load(text);
    expect(problems.map(({ line }) => line)).toEqual([1, 3, 4]);
    expect(config.ignore).toEqual(['a', 'b']);
    expect(config.rules).toEqual({ 'multi-statement': { level: 'error', options: {} } });
  });
});

const aliasBomb = Array.from(
  { length: 9 },
  (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`,
);

test.each([
  ['a syntax error', 'drafts: true\nrules: [a\nb: 1', 3, 'This is not valid YAML'],
  ['tabs', 'rules:\n\tparam-parens: off', 2, 'Tabs'],
  ['a bare word', 'hello', 1, 'The config takes a set of `key: value` lines'],
  ['an unquoted glob', 'drafts: true\ninclude:\n  - **/*.c', 3, 'put the pattern in quotes'],
  ['too much text', `drafts: true\n${'#'.repeat(70_000)}`, 1, 'over 64 KB'],
  ['aliases that explode', ['k0: &k0 [x]', ...aliasBomb].join('\n'), 1, 'aliases expand'],
  ['an alias of itself', 'ignore: &a [*a]', 1, 'takes text'],
  ['deep nesting', `ignore: ${'['.repeat(30_000)}${']'.repeat(30_000)}`, 1, 'nested too deeply'],
])('%s leaves the defaults', async (_, text, line, message) => {
  expect(await load(text)).toEqual({
    config: defaultConfig,
    problems: [{ file: 'c.yml', line, message: expect.stringContaining(message) }],
  });
});

test('`ignore: []` asks for generated files too', async () => {
  expect((await load('ignore: []')).config).toMatchObject({ ignore: [], ignoreGenerated: false });
  expect((await load('ignore: [a]')).config.ignoreGenerated).toBe(true);
});

describe('_extends', () => {
  const loadAmong = (text: string, files: Record<string, string>) =>
    loadConfig(text, {
      name: 'c.yml',
      readExtended: async ({ owner = 'us', repo, path = '' }: ExtendsTarget) =>
        files[`${owner}/${repo}:${path}`],
    });

  test('later files win, and lists add up', async () => {
    const { config, problems } = await loadAmong(
      '_extends: them/base:x/c.yml\nignore: [c]\nrules: { multi-statement: note }',
      {
        'them/base:x/c.yml': '_extends: root\nignore: [b]\nmax-comments: 2',
        'them/root:':
          'ignore: [a]\nmax-comments: 1\ndrafts: on\nrules: { multi-statement: { level: error, style: braces } }',
      },
    );
    expect(problems).toEqual([]);
    expect(config).toMatchObject({ ignore: ['a', 'b', 'c'], maxComments: 2, drafts: true });
    expect(config.rules).toEqual({
      'multi-statement': { level: 'note', options: { style: 'braces' } },
    });
  });

  test.each([
    [{}, 'c.yml', 'it does not exist'],
    [{ 'us/a:': '\n_extends: a' }, 'a:.github/whilezero.yml', 'in a circle'],
    [{ 'us/a:': '\n_extends: a:../b.yml' }, 'a:.github/whilezero.yml', 'leaves its repository'],
    [{ 'us/a:': '\ndraft: true' }, 'a:.github/whilezero.yml', 'Did you mean `drafts`?'],
  ])('a fault in the chain is laid at the right file: %j', async (files, file, message) => {
    const { config, problems } = await loadAmong('drafts: true\n_extends: a', files);
    expect(problems).toEqual([{ file, line: 2, message: expect.stringContaining(message) }]);
    expect(config.drafts).toBe(true);
  });

  test('an endless chain is cut', async () => {
    const readExtended = async ({ repo }: ExtendsTarget) => `_extends: ${repo}x`;
    const { problems } = await loadConfig('_extends: x', { name: 'c.yml', readExtended });
    expect(problems).toMatchObject([{ message: expect.stringContaining('at most 5 times') }]);
  });
});

test.each([
  ['', false],
  ['fail-on: error', true],
  ['fail-on: warning\nfail-on-incomplete: false', false],
  ['fail-on-incomplete: true', true],
])('under %j, an incomplete review fails: %s', async (text, fails) => {
  expect((await load(text)).config.failOnIncomplete).toBe(fails);
});

test.each([
  ['fail-on: eror', 'error'],
  ['fail_on: error', 'error'],
  ['fail-on: warning\nignore: [', 'warning'],
  ['fail-on: off', 'never'],
  ['# fail-on: error\nignore: [', 'never'],
])('the mistake in %j leaves the gate at %s', async (text, failOn) => {
  const { config, problems } = await load(text);
  expect([config.failOn, problems.length]).toEqual([failOn, 1]);
});
