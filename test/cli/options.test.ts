import { describe, expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const BARE = '#define TWICE(x) (x * 2)\n';
const SQUARE = '#define SQUARE(x) ((x) * (x))\n';
const SOUND_SQUARE = '#define SQUARE(x) square(x)\n';
const CALL = '#include <port.h>\nint f(int i) { return SQUARE(i++); }\n';

describe('the exit status', () => {
  const project = new Sandbox({ 'warning.c': BARE, 'binary.c': '\0\0\0', 'notes.txt': '' });

  test.each([
    [['warning.c', '--fail-on', 'never'], 0],
    [['warning.c', '--fail-on', 'error'], 0],
    [['warning.c', '--fail-on', 'warning'], 1],
    [['binary.c'], 1],
    [['binary.c', '--fail-on', 'error'], 1],
    [['binary.c', '--fail-on', 'never'], 0],
    [['binary.c', '--no-fail-on-skipped'], 0],
    [['binary.c', '--fail-on', 'never', '--fail-on-skipped'], 1],
    [['notes.txt', '--fail-on-skipped'], 0],
  ])('of %j is %d', (args, status) => {
    expect(project.check(args).status).toBe(status);
  });
});

test('--rule runs the named rules, even one that a config named .yaml turns off', () => {
  const project = new Sandbox({
    'a.c': `${BARE}#define SUM(a, b) (a) + (b)\n`,
    '.github/whilezero.yaml': 'rules: { param-parens: off }\n',
  });
  expect(project.check().places).toEqual(['a.c:2 body-parens']);
  expect(project.check(['--rule', 'param-parens']).places).toEqual(['a.c:1 param-parens']);
});

test('a config in the wrong place draws a hint', () => {
  expect(new Sandbox({ 'a.c': '', '.whilezero.yml': '' }).check()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/\.whilezero\.yml: .*\.github\/whilezero\.yml/),
  });
});

describe('standard input', () => {
  const project = Sandbox.repository({ 'include/port.h': SQUARE, 'src/a.c': BARE });

  test.each(['a.c', 'new/b.c'])('stands for %s, with the headers of its project', (name) => {
    const { places } = project.check(['-', '--stdin-filename', name], 'src', CALL);
    expect(places).toEqual([`${name}:2 double-evaluation`]);
  });

  test('comes out rewritten with --fix, and the file stays as it is', () => {
    const args = ['check', '--fix', '-', '--stdin-filename', 'src/a.c'];
    expect(project.run(args, '.', `\n${BARE}`)).toMatchObject({
      status: 0,
      stdout: '\n#define TWICE(x) ((x) * 2)\n',
    });
    expect(`${project.read('src/a.c')}`).toBe(BARE);
  });
});

describe('include folders', () => {
  const ports = ['a', 'b', 'c', 'd'].map((port) => [`ports/${port}/port.h`, SOUND_SQUARE]);
  const files = { ...Object.fromEntries(ports), 'ports/e e/port.h': SQUARE, 'a.c': CALL };

  test('--missing-includes names the header, and -I settles it', () => {
    const project = new Sandbox(files);
    expect(project.run(['check', '--missing-includes', 'a.c']).stdout).toContain('port.h, in a.c');
    expect(project.check(['-I', 'e e', '../a.c'], 'ports').places).toEqual([
      '../a.c:2 double-evaluation',
    ]);
  });

  test('-I may lie outside the repository', () => {
    const sdk = new Sandbox({ 'port.h': SQUARE });
    const project = Sandbox.repository({ 'a.c': CALL });
    expect(project.check(['--diff', 'HEAD^!', `-I${sdk.root}`]).places).toEqual([
      'a.c:2 double-evaluation',
    ]);
  });

  test('compile_commands.json gives each file its own', () => {
    const project = new Sandbox({ ...files, 'b.c': CALL });
    const directory = project.path('build');
    const commands = [
      { directory, file: '../a.c', command: 'cc -I"../ports/e e" -c ../a.c' },
      { directory, file: project.path('b.c'), arguments: ['cc', '-isystem', '../ports/a'] },
    ];
    project.write({ 'build/compile_commands.json': JSON.stringify(commands) });
    expect(project.check(['a.c', 'b.c']).places).toEqual(['a.c:2 double-evaluation']);
  });

  test('a broken compile_commands.json is named, and costs nothing else', () => {
    expect(new Sandbox({ 'a.c': BARE, 'compile_commands.json': '[{' }).check()).toMatchObject({
      status: 1,
      places: ['a.c:1 param-parens'],
      stderr: expect.stringContaining('compile_commands.json is not used'),
    });
  });
});

describe('output for GitHub', () => {
  const source = '\n#define REST(x) (x % 2)\n';
  const repository = Sandbox.repository({ 'src/a,b.c': source });

  test("annotations are one escaped line each, with paths from the repository's root", () => {
    const args = ['check', '--format', 'github', '--rule', 'param-parens'];
    expect(repository.run(args, 'src').stdout).toMatch(
      /^::warning file=src\/a%2Cb\.c,line=2,endLine=2,col=\d+,endColumn=\d+,title=whilezero%3A param-parens::.+%0A#define REST\(x\) \(\(x\) %25 2\)\n$/,
    );
  });

  test('SARIF has what code scanning reads', () => {
    const [run] = JSON.parse(repository.run(['check', '--format', 'sarif'], 'src').stdout).runs;
    const [result] = run.results;
    const text = expect.stringMatching(/\w/);
    expect(run.tool.driver.rules[result.ruleIndex]).toMatchObject({
      fullDescription: { text },
      help: { text, markdown: text },
    });
    expect(result).toMatchObject({
      properties: { check: 'param-parens' },
      locations: [{ physicalLocation: { artifactLocation: { uri: 'src/a%2Cb.c' } } }],
    });
  });

  test('SARIF leaves the line hash to upload-sarif, and links to no page that it lacks', () => {
    const [run] = JSON.parse(repository.run(['check', '--format', 'sarif']).stdout).runs;
    expect(Object.keys(run.results[0].partialFingerprints)).toEqual(['whilezero/v1']);
    expect(JSON.stringify(run.tool.driver.rules)).not.toMatch(/\]\((?!https)[^)]*(\.md|#)/);
  });

  test.each(['text', 'json', 'sarif'])(
    'no file name gives the runner a command in %s',
    (format) => {
      const names = ['::error::a.c', ' ::warning::b.c', 'c\n::error::d.c', '##[error]e.c'];
      const project = new Sandbox({
        ...Object.fromEntries(names.map((name) => [name, `#include "::error::x.h"\n${BARE}`])),
        '::error::skipped.c': '\0\0\0',
      });
      const { stdout, stderr } = project.run(['check', '--missing-includes', '--format', format]);
      expect(stdout).toContain('e.c');
      expect(stdout + stderr).not.toMatch(/^\s*::|##\[/m);
    },
  );

  test('SARIF doubles the braces in a message', () => {
    const source = '#define TWO(x) { f(x); g(x); }\nvoid h(int i) { TWO(i++); }\n';
    const args = ['check', '-', '--format', 'sarif', '--rule', 'double-evaluation'];
    const [run] = JSON.parse(repository.run(args, '.', source).stdout).runs;
    expect(run.results[0].message.text).toContain('{{ f(i++); g(i++); }}');
  });
});
