import { chmodSync, linkSync, readdirSync, statSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { runC } from '../support/gcc.js';
import { Sandbox } from '../support/sandbox.js';

const BEFORE = 'int x;\n#define TWICE(x) (x * 2) /* caf\xe9 */\nint y;\n';
const AFTER = BEFORE.replace('(x * 2)', '((x) * 2)');

const FORMS: Record<string, (text: string) => Buffer> = {
  'utf8.c': (text) => Buffer.from(text),
  'bom.c': (text) => Buffer.from(`\ufeff${text}`),
  'crlf.c': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'cr.c': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed.c': (text) => Buffer.from(text.replace('\n', '\r\n')),
  'latin1.c': (text) => Buffer.from(text, 'latin1'),
  'no-newline.c': (text) => Buffer.from(text.replace('\nint y;\n', '')),
};
const inEachForm = (text: string) =>
  Object.fromEntries(Object.entries(FORMS).map(([name, form]) => [name, form(text)]));

test('keeps encoding, line ends and mode, and leaves nothing behind', () => {
  const project = new Sandbox(inEachForm(BEFORE));
  chmodSync(project.path('bom.c'), 0o751);
  expect(project.check(['--fix'])).toMatchObject({ status: 0, findings: [], fixed: 7 });
  const files = readdirSync(project.root).map((name) => [name, project.read(name)]);
  expect(Object.fromEntries(files)).toEqual(inEachForm(AFTER));
  expect(statSync(project.path('bom.c')).mode & 0o777).toBe(0o751);
});

test('a file of carriage returns gets the rewrites that add lines', () => {
  const source =
    '#define STEP(n) \\\n  a(n); \\\n  b()\nvoid f(int i) {\n  if (i)\n    STEP(i);\n}\n';
  const project = new Sandbox({ 'lf.c': source, 'cr.c': FORMS['cr.c']!(source) });
  expect(project.check(['--unsafe-fixes'])).toMatchObject({ status: 0, fixed: 2 });
  expect(project.read('cr.c')).toEqual(FORMS['cr.c']!(project.read('lf.c').toString()));
});

test('JSON offers no rewrite that would lose bytes', () => {
  const { findings } = new Sandbox({ 'a.c': FORMS['latin1.c']!(BEFORE) }).check();
  expect(findings.map(({ rule, fix }) => [rule, fix])).toEqual([['param-parens', undefined]]);
});

test('rewrites of the same lines settle, and mend the program', () => {
  const program = [
    '#include <stdio.h>',
    '#define BUMP(by) \\',
    '  total += by * 2; \\',
    '  calls++',
    'int total, calls;',
    'int main(void) {',
    '  if (total) BUMP(5);',
    '  BUMP(1 + 2);',
    '  printf("%d %d", total, calls);',
    '}',
  ];
  const project = new Sandbox({ 'a.c': program.join('\r\n') });
  expect(runC(project.read('a.c').toString())).toBe('5 2');
  expect(project.check(['--fix'])).toMatchObject({ status: 1, fixed: 0 });
  expect(project.check(['--unsafe-fixes']).status).toBe(0);
  expect(runC(project.read('a.c').toString())).toBe('6 1');
  expect(project.read('a.c').toString()).not.toMatch(/[^\r]\n/);
});

test('a guess waits for --unsafe-fixes', () => {
  const source = 'int f(int a, int b, int c) {\n  return a && b && a && c;\n}\n';
  const project = new Sandbox({ 'a.c': source });
  expect(project.check(['--fix'])).toMatchObject({
    status: 1,
    findings: [{ fix: { safe: false } }],
  });
  expect(project.read('a.c').toString()).toBe(source);
  expect(project.check(['--unsafe-fixes'])).toMatchObject({ status: 0, fixed: 1 });
});

test("a header's rewrite does not break a caller in another file", () => {
  const header = '#define RESET() a = 0; b = 0;\n';
  const caller = '#include "a.h"\nint a, b;\nvoid f(void) {\n  RESET()\n  a++;\n}\n';
  const project = new Sandbox({ 'a.h': header, 'a.c': caller });
  project.check(['--fix']);
  expect(project.read('a.h').toString()).toBe(header);
});

test('with --diff, only the change is rewritten', () => {
  const repository = Sandbox.repository({ 'a.c': '#define OLD(x) (x * 2)\n' });
  repository.write({ 'a.c': '#define OLD(x) (x * 2)\n#define NEW(x) (x * 3)\n' });
  expect(repository.check(['--diff', 'HEAD', '--fix']).status).toBe(0);
  expect(repository.read('a.c').toString()).toBe(
    '#define OLD(x) (x * 2)\n#define NEW(x) ((x) * 3)\n',
  );
});

test('nothing is written while the config has a mistake', () => {
  const project = new Sandbox({ 'a.c': BEFORE, '.github/whilezero.yml': 'ignor: [a.c]' });
  expect(project.run(['check', '--fix']).status).toBe(2);
  expect(project.read('a.c').toString()).toBe(BEFORE);
});

describe('a file stays as it is, and the rest are rewritten, if it', () => {
  test.each([
    ['is read-only, even for root', Buffer.from(BEFORE), 0o444, 'it is read-only'],
    ['is in UTF-16', Buffer.from(`\ufeff${BEFORE}`, 'utf16le'), 0o644, 'it is not in UTF-8'],
  ])('%s', (_, bytes, mode, cause) => {
    const project = new Sandbox({ 'a.c': bytes, 'b.c': BEFORE });
    chmodSync(project.path('a.c'), mode);
    expect(project.check(['--fix'])).toMatchObject({
      status: 2,
      places: ['a.c:2 param-parens'],
      stderr: expect.stringContaining(`cannot rewrite a.c: ${cause}`),
    });
    expect([project.read('a.c'), project.read('b.c').toString()]).toEqual([bytes, AFTER]);
  });
});

test('a finding that speaks for many calls has each of them rewritten', () => {
  const calls = Array.from({ length: 12 }, (_, n) => `void f${n}(int i) {\n  SHOW(i++);\n}\n`);
  const project = new Sandbox({ 'a.c': `#define SHOW(x) show(x, x)\n${calls.join('')}` });
  const rule = ['--rule', 'double-evaluation'];
  expect(project.check(rule).findings).toMatchObject([
    {
      message: expect.stringContaining('The same goes for 11 other places.'),
      otherPlaces: calls.slice(1).map((_, n) => ({ path: 'a.c', line: 6 + 3 * n })),
    },
  ]);
  expect(project.check([...rule, '--unsafe-fixes'])).toMatchObject({ fixed: 12, findings: [] });
});

test('hard links stay one file', () => {
  const project = new Sandbox({ 'a.c': BEFORE });
  for (const name of ['b.c', 'c.txt']) linkSync(project.path('a.c'), project.path(name));
  expect(project.check(['--fix']).status).toBe(0);
  expect(statSync(project.path('a.c')).nlink).toBe(3);
  expect(project.read('c.txt').toString()).toBe(AFTER);
});

test('the next run removes the draft that a killed run left', () => {
  const project = new Sandbox({ 'a.c': BEFORE });
  const preload = `import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    fs.renameSync = () => process.kill(process.pid, 'SIGKILL');
    syncBuiltinESMExports();`;
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(preload)}`;
  expect(project.run(['check', '--fix'], '.', '', { NODE_OPTIONS }).signal).toBe('SIGKILL');
  expect([readdirSync(project.root).length, project.read('a.c').toString()]).toEqual([2, BEFORE]);
  project.write({ 'a.c': AFTER });
  project.check(['--fix']);
  expect(readdirSync(project.root)).toEqual(['a.c']);
});

describe('--dry-run', () => {
  const files = {
    ...inEachForm(BEFORE),
    'lib/two rounds.c': '#define BUMP(by) total += by * 2; calls++\n',
    'caf\xe9.c': BEFORE,
  };
  const contents = (project: Sandbox) => Object.keys(files).map((path) => project.read(path));

  test('writes nothing, and prints a patch that does what --fix does', () => {
    const [project, fixed] = [Sandbox.repository(files), new Sandbox(files)];
    const { status, stderr, bytes } = project.runForBytes(['check', '--fix', '--dry-run']);
    expect([status, project.git('status', '--short')]).toEqual([1, '']);
    expect(stderr).toContain('Would apply 10 rewrites.');
    project.write({ 'fix.patch': bytes });
    project.git('apply', 'fix.patch');
    fixed.check(['--fix']);
    expect(contents(project)).toEqual(contents(fixed));
  });

  test('needs --fix', () => {
    expect(new Sandbox().run(['check', '--dry-run']).status).toBe(2);
  });
});
