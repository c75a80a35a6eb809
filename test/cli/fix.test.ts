import { chmodSync, readdirSync, statSync } from 'node:fs';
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
  'shift-jis.c': (text) => Buffer.from(text.replace('\xe9', '\x83\x5c\x95\x5c'), 'latin1'),
  'utf16le.c': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'utf16be.c': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'no-newline.c': (text) => Buffer.from(text.replace('\nint y;\n', '')),
};
const inEachForm = (text: string) =>
  Object.fromEntries(Object.entries(FORMS).map(([name, form]) => [name, form(text)]));

test('keeps encoding, line ends and mode, and leaves nothing behind', () => {
  const project = new Sandbox(inEachForm(BEFORE));
  chmodSync(project.path('bom.c'), 0o751);
  expect(project.check(['--fix'])).toMatchObject({ status: 0, findings: [], fixed: 10 });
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

describe('a rewrite that needs other files edited', () => {
  const files = {
    'lib/m.h': 'void a(int), b(int);\n#define BOTH(x) a(x); b(0);\n',
    'lib/one.c': '#include "m.h"\nvoid f(int n) {\n  BOTH(n);\n  BOTH(1) BOTH(2)\n}\n',
    'two.c': '#include "lib/m.h"\nvoid g(void) {\n  BOTH(3) /* last */\n}\n',
  };

  test('is in the JSON whole, and not as a fix', () => {
    const project = new Sandbox(files);
    project.git('init');
    const [finding, ...others] = project.check(['m.h'], 'lib').findings;
    expect([finding.fix, others]).toEqual([undefined, []]);
    expect(finding.manualFix).toEqual({
      edits: [
        { path: 'm.h', line: 2, endLine: 2, text: '#define BOTH(x) do { a(x); b(0); } while (0)' },
        { path: 'one.c', line: 4, endLine: 4, text: '  BOTH(1); BOTH(2);' },
        { path: '../two.c', line: 3, endLine: 3, text: '  BOTH(3); /* last */' },
      ],
      caveat: 'Calls that have no `;` now need one, and are given it.',
    });
  });

  test.each([
    ['text', /two\.c, line 3:\n.*BOTH\(3\) .*\n.*BOTH\(3\);/],
    ['github', /@@ two\.c:3 @@.*\+ {2}BOTH\(3\);/],
    ['sarif', /@@ two\.c:3 @@.*\+ {2}BOTH\(3\);/],
  ])('is shown with its places in %s', (format, edit) => {
    const { stdout } = new Sandbox(files).run(['check', '--format', format]);
    expect(stdout).toMatch(edit);
    expect(stdout).not.toMatch(/"fixes"|also applies/);
  });

  test('is never applied', () => {
    const project = new Sandbox(files);
    expect(project.check(['--unsafe-fixes'])).toMatchObject({ fixed: 0 });
    expect(project.read('lib/m.h').toString()).toBe(files['lib/m.h']);
  });
});
