import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const BARE = '#define TWICE(x) (x * 2)\n';
const SQUARE = '#define SQUARE(x) ((x) * (x))\n';
const CALL = 'int f(int i) {\n  return SQUARE(i++);\n}\n';
const CONFIG = '.github/whilezero.yml';

describe('output', () => {
  const project = new Sandbox({ 'src/a b.c': `\n${BARE}`, 'clean.c': 'int x;\n' });

  test('text has the place, the code and the rewrite', () => {
    const { status, stdout } = project.run(['check']);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^src\/a b\.c:2:\d+: warning: .+ \[param-parens\]\n +2 \| #define TWICE/,
    );
    expect(stdout).toContain('+ | #define TWICE(x) ((x) * 2)\n');
    expect(stdout).toMatch(
      /\n +1 {2}param-parens\n1 warning in 2 files\. --fix applies 1 safe rewrite\.\n.+\n$/,
    );
  });

  test('a clean run exits with 0', () => {
    expect(project.run(['check', 'clean.c'])).toMatchObject({
      status: 0,
      stdout: 'No findings in 1 file.\n',
      stderr: '',
    });
  });

  test('JSON has paths from the working directory', () => {
    const fix = { line: 2, endLine: 2, text: '#define TWICE(x) ((x) * 2)', safe: true };
    expect(project.check(['..'], 'src')).toMatchObject({
      findings: [
        { rule: 'param-parens', level: 'warning', path: 'a b.c', line: 2, endLine: 2, fix },
      ],
      skipped: [],
    });
  });

  test('SARIF ties each result to its rule, place and fix', () => {
    const { version, runs } = JSON.parse(project.run(['check', '--format', 'sarif']).stdout);
    const [{ ruleIndex, locations, fixes }] = runs[0].results;
    expect([version, runs[0].tool.driver.rules[ruleIndex].id]).toEqual(['2.1.0', 'param-parens']);
    expect(locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'src/a%20b.c' },
      region: { startLine: 2 },
    });
    expect(fixes[0].artifactChanges[0].replacements).toEqual([
      {
        deletedRegion: { startLine: 2, endLine: 2 },
        insertedContent: { text: '#define TWICE(x) ((x) * 2)' },
      },
    ]);
  });

  test('source and names cannot drive the terminal or forge a line', () => {
    const hostile = new Sandbox({ 'a\nb.c:1:1: error.c': `${BARE.trim()} /* \x1b[2J\u202e */\n` });
    const { stdout } = hostile.run(['check']);
    expect(stdout).toMatch(/^a b\.c:1:1: error\.c:1:/);
    expect(['\x1b', '\u202e'].filter((character) => stdout.includes(character))).toEqual([]);
  });
});

describe('bad usage exits with 2 and names the cause', () => {
  const project = new Sandbox({ 'a.c': BARE });

  test.each([
    [['check', '--format', 'xml'], 'text, json, sarif'],
    [['check', '--jobs', '0'], 'whole number'],
    [['check', '--config', 'none.yml'], 'cannot read the config none.yml: no such file'],
    [['check', '--diff', 'HEAD'], 'not a git repository'],
    [['check', '--rule', 'param-paren'], 'Did you mean `param-parens`?'],
    [['check', '--staged', '--diff', 'HEAD'], 'cannot be used with'],
    [['check', '-', 'a.c'], 'standard input is checked alone'],
    [['chek'], 'Did you mean check?'],
    [['rules', 'param-paren'], 'Did you mean `param-parens`?'],
  ])('%j', (args, cause) => {
    expect(project.run(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test('a missing path loses nothing else', () => {
    expect(project.check(['none.c', 'a.c'])).toMatchObject({
      status: 2,
      places: ['a.c:1 param-parens'],
      stderr: 'whilezero: cannot check none.c: no such file or directory\n',
    });
  });

  test('nor does a mistake in the config', () => {
    const mistaken = new Sandbox({
      'a.c': BARE,
      'b.c': BARE,
      [CONFIG]: 'ignore: b.c\ndraft: true\n',
    });
    expect(mistaken.check()).toMatchObject({
      status: 2,
      places: ['a.c:1 param-parens'],
      stderr: expect.stringContaining(`${CONFIG}:2: \`draft\` is not a setting`),
    });
  });
});

describe('the project', () => {
  const files = {
    'include/outer.h': '#include "inner.h"\n',
    'include/inner.h': SQUARE,
    'src/a.c': `#include <outer.h>\n${CALL}`,
  };

  test('headers are found from anywhere, with or without git', () => {
    const project = new Sandbox(files);
    expect(project.check(['src']).places).toEqual(['src/a.c:3 double-evaluation']);
    expect(project.check([], 'src').places).toEqual(['a.c:3 double-evaluation']);
    expect(new Sandbox().check([project.path('src/a.c')]).findings).toMatchObject([
      { rule: 'double-evaluation' },
    ]);
  });

  test('the config is found from a subfolder, in UTF-16 too, and --config replaces it', () => {
    const config = Buffer.from(
      '\ufeffoverrides:\r\n- {paths: src/**, rules: {param-parens: note}}\r\n',
      'utf16le',
    );
    const project = new Sandbox({
      [CONFIG]: config,
      'src/a.c': BARE,
      'off.yml': 'rules: {param-parens: off}',
    });
    expect(project.check([], 'src')).toMatchObject({ status: 0, findings: [{ level: 'note' }] });
    expect(project.check(['--config', 'off.yml']).places).toEqual([]);
  });

  test('vendored and git-ignored files are checked only when named', () => {
    const project = Sandbox.repository({
      '.gitignore': 'out/\n',
      'out/a.c': BARE,
      'vendor/a.c': BARE,
    });
    expect(project.check()).toMatchObject({ places: [], skipped: [{ path: 'vendor/a.c' }] });
    expect(project.check(['out', 'vendor']).places).toEqual([
      'out/a.c:1 param-parens',
      'vendor/a.c:1 param-parens',
    ]);
  });

  test('neither includes nor links lead out of it', () => {
    const outer = new Sandbox({ 'secret.h': SQUARE, [`project/${CONFIG}`]: '' });
    const includes = ['../secret.h', outer.path('secret.h'), 'link.h', 'up/secret.h'];
    outer.write({ 'project/a.c': includes.map((name) => `#include "${name}"\n`).join('') + CALL });
    symlinkSync('../secret.h', outer.path('project/link.h'));
    symlinkSync('..', outer.path('project/up'));
    expect(outer.check([], 'project')).toMatchObject({
      places: [],
      skipped: [{ path: 'link.h', reason: expect.stringContaining('link') }],
    });
  });

  test('threads find the same', () => {
    const project = new Sandbox({ ...files, 'b.c': BARE });
    expect(project.check(['--jobs', '2']).places).toEqual([
      'b.c:1 param-parens',
      'src/a.c:3 double-evaluation',
    ]);
  });
});

test('a family of exploding macros is listed, and the rest of the file reviewed', () => {
  const family = Array.from({ length: 40 }, (_, n) => `#define A${n + 1}(x) A${n}(A${n}(x))\n`);
  const source = `${BARE}#define A0(x) x x\n${family.join('')}int f(int i) { return A40(i++); }\n`;
  const { places, skipped } = new Sandbox({ 'a.c': source }).check();
  expect(places).toContain('a.c:1 param-parens');
  expect(skipped[0]).toEqual({ path: 'a.c', reason: expect.stringContaining('were not expanded') });
});

describe('the cases', () => {
  const folder = new URL('../cases/', import.meta.url);
  const texts = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]),
  );
  const { findings } = new Sandbox(texts).check();

  test.each(Object.keys(texts))(
    '%s draws a comment where it is marked, and nowhere else',
    (name) => {
      const lines = texts[name]!.split('\n');
      const isMarked = (line: number): boolean =>
        lines[line - 2]?.includes('expect:') ||
        (/\\\s*$/.test(lines[line - 2] ?? '') && isMarked(line - 1));
      const flagged = findings.filter(({ path, level }) => path === name && level !== 'note');
      expect(flagged.filter(({ line }) => !isMarked(line))).toEqual([]);
      expect(flagged.length > 0).toBe(texts[name]!.includes('expect:'));
    },
  );
});

test('`rules` lists the rules and explains one', () => {
  const run = (args: string[]) => new Sandbox().run(args).stdout;
  expect(run(['rules'])).toMatch(/^ {2}param-parens +warning +\S/m);
  expect(run(['rules', 'Param-Parens'])).toMatch(/^# .*param-parens/);
});
