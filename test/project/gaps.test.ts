/** Code that was not read makes no rewrite safe, and lets no check pass. */
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const HEADER = '#define RATIO 3 + 2\n#define TWICE(x) (x * 2)\n#define BOTH(x) g(x); g(0)\n';
const SOUND = `#include "m.h"
void g(int);
int ratio = RATIO;
void f(int a) { g(TWICE(a)); BOTH(a); }
`;
/** Each of the three rewrites would change what this does. */
const HIDDEN = '#include "m.h"\nvoid h(int a) { if (a) BOTH(10 * RATIO + TWICE(a + 1)); }\n';
const HUGE = HIDDEN + '\n'.repeat(11_000_000);

const project = () => Sandbox.repository({ 'lib/m.h': HEADER, 'lib/sound.c': SOUND });

function addSubmodule(box: Sandbox) {
  const { root } = Sandbox.repository({ 'user.c': HIDDEN });
  box.git('-c', 'protocol.file.allow=always', 'submodule', 'add', root, 'app');
  box.commit();
  box.git('submodule', 'deinit', '-f', 'app');
}

function leaveOut(box: Sandbox) {
  box.commit({ 'app/user.c': HIDDEN });
  box.git('sparse-checkout', 'set', 'lib');
}

const outside = () => new Sandbox({ 'user.c': HIDDEN });
const linked = (target: string, name: string) => (box: Sandbox) => {
  symlinkSync(outside().path(target), box.path(name));
  box.commit();
};
const having = (path: string, content: string | Buffer) => (box: Sandbox) =>
  void box.commit({ [path]: content });

const safeties = (box: Sandbox, ...args: string[]) =>
  box
    .check(args.length > 0 ? args : ['lib/m.h'])
    .findings.flatMap(({ fix }) => fix ?? [])
    .map(({ safe }) => safe);

describe('the rewrites of a header', () => {
  test('are safe when every use was read', () => {
    const box = project();
    symlinkSync('lib', box.path('include'));
    symlinkSync('lib/sound.c', box.path('alias.c'));
    box.commit({ 'table.c': `int other;${'\n'.repeat(11_000_000)}`, 'image.h': '\0\0\0' });
    expect(safeties(box)).toEqual([true, true, true]);
  });

  test.each([
    ['a submodule that is not checked out', addSubmodule, 'app'],
    ['a sparse checkout', leaveOut, 'app/user.c'],
    ['a link to a file', linked('user.c', 'user.c'), 'user.c'],
    ['a link to a folder', linked('.', 'app'), 'app'],
    ['a huge file', having('user.c', HUGE), 'user.c'],
    [
      'a pointer of Git LFS',
      having('user.c', 'version https://git-lfs.github.com/spec/v1\n'),
      'user.c',
    ],
    ['a file that is not text', having('user.c', `\0${HIDDEN}`), 'user.c'],
  ])('are offered, as unsafe, with a user behind %s', (_, hide, path) => {
    const box = project();
    hide(box);
    const { findings } = box.check(['lib/m.h']);
    expect(findings.map(({ fix }) => fix?.safe)).toEqual([false, false, false]);
    expect(findings[1]?.fix?.caveat).toContain(`\`${path}\``);
    expect(JSON.stringify(findings)).not.toContain('in the repository');
  });

  test.each([
    ['a build-time prefix', 'user.c', HIDDEN.replace('"m.h"', '<acme/m.h>')],
    ['a string that looks like a comment', 'user.c', `char *s = "\\\\", *t = "/*";\n${HIDDEN}/**/`],
    ['assembly', 'start.S', '#include "m.h"\n.word 10 * RATIO, TWICE(1 + 1)\nBOTH(1)\n'],
    ['a split name', 'user.c', HIDDEN.replace(/BO|RA|TW/g, '$&\\\n')],
  ])('are not safe with a user behind %s', (_, path, text) => {
    const box = project();
    box.commit({ [path]: text });
    expect(safeties(box)).not.toContain(true);
  });

  test('are not safe with a user in an included file of any name', () => {
    const box = project();
    box.commit({ 'code.txt': HIDDEN, 'user.c': '#include "code.txt"\n' });
    expect(safeties(box)).not.toContain(true);
  });

  test('are not safe when nothing uses the macros', () => {
    const box = project();
    rmSync(box.path('lib/sound.c'));
    expect(safeties(box)).toEqual([false, false, false]);
  });

  test('are not safe when the config marks only a part of the repository as the project', () => {
    const box = project();
    box.commit({ 'lib/.whilezero.yml': '', 'user.c': HIDDEN });
    const { findings } = box.check(['m.h'], 'lib');
    expect(findings.map(({ fix }) => fix?.safe)).toEqual([false, false, false]);
  });
});

test("a `.c` file's own macro is no concern of a submodule's", () => {
  const box = Sandbox.repository({ 'a.c': '#define TWICE(x) (x * 2)\nint a = TWICE(1);\n' });
  addSubmodule(box);
  expect(safeties(box, 'a.c')).toEqual([true]);
});

describe('a change to a macro', () => {
  const changed = (hide: (box: Sandbox) => void) => {
    const box = project();
    box.commit({ 'lib/m.h': HEADER.replace('(x * 2)', '((x) * 2)') });
    hide(box);
    box.write({ 'lib/m.h': HEADER });
    return box;
  };

  test('fails the gate if a user may be outside the checkout', () => {
    expect(changed(leaveOut).check(['--diff', 'HEAD', '--fail-on', 'error'])).toMatchObject({
      status: 1,
      findings: [{ level: 'warning' }],
      skipped: [{ path: 'lib/m.h', cause: 'search' }],
    });
  });

  test.each([
    ['a submodule', addSubmodule, 'app'],
    ['a link', linked('user.c', 'user.c'), 'user.c'],
    ['a huge file', having('user.c', HUGE), 'user.c'],
  ])('passes it, and says so once, if no review can read %s', (_, hide, path) => {
    const box = changed(hide);
    box.commit();
    expect(box.check(['--diff', 'HEAD^!', '--fail-on', 'error'])).toMatchObject({
      status: 0,
      findings: [{ level: 'warning', fix: { safe: false } }],
      skipped: [{ path, cause: 'out-of-reach', onPurpose: true }],
    });
  });

  test.each([
    ['fails it too if the macro is altered as it moves', '(x * 2)', 1],
    ['passes it if the macro only moves', '((x) * 2)', 0],
  ])('%s to another header', (_, body, status) => {
    const box = changed(leaveOut);
    const rest = HEADER.replace(/#define TWICE.*/, '#include "twice.h"');
    box.write({ 'lib/m.h': rest, 'lib/twice.h': `#define TWICE(x) ${body}\n` });
    box.git('add', 'lib');
    expect(box.check(['--diff', 'HEAD', '--fail-on', 'error']).status).toBe(status);
  });

  test('fails it if a blob is missing from the clone', () => {
    const box = changed(having('user.c', HIDDEN));
    box.commit();
    const id = box.git('rev-parse', 'HEAD:user.c');
    rmSync(box.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
    expect(box.check(['--diff', 'HEAD^!', '--fail-on', 'error'])).toMatchObject({
      status: 1,
      skipped: [{ cause: 'search', reason: expect.stringContaining('`user.c`') }],
    });
  });
});

describe('a mark that says "generated"', () => {
  const MARKED = '/* @generated */\n';
  const reviewed = (before: Record<string, string>) => {
    const box = Sandbox.repository(before);
    mkdirSync(box.path('out'), { recursive: true });
    box.commit({ 'out/a.h': `${MARKED}#define TWICE(x) (x * 2)\n` });
    return box.check(['--diff', 'HEAD^!']);
  };

  test('does not hide the change that adds it', () => {
    expect(reviewed({ 'out/a.h': '' }).places).toEqual(['out/a.h:2 param-parens']);
  });

  test('counts if the base had it', () => {
    const { places, skipped } = reviewed({ 'out/a.h': MARKED });
    expect(places).toEqual([]);
    expect(skipped).toEqual([{ path: 'out/a.h', reason: expect.any(String), onPurpose: true }]);
  });

  test('counts in a new file, which is named', () => {
    expect(reviewed({})).toMatchObject({ places: [], skipped: [{ cause: 'generated' }] });
  });
});

test('a use that is too large to expand is named', () => {
  const span = (body: string) => ({ 'm.h': `#define SPAN(a, b) (${body})\n` });
  const doublings = Array.from({ length: 20 }, (_, n) => `#define N${n + 1} N${n} + N${n}\n`);
  const user = `#include "m.h"\n${doublings.join('')}int f(int x) { return SPAN(x + N20, 9); }\n`;
  const box = Sandbox.repository({ ...span('(b) - (a)'), 'user.c': user });
  box.commit(span('b - a'));
  expect(box.check(['--diff', 'HEAD^!']).skipped).toMatchObject([
    { path: 'user.c', reason: expect.stringContaining('were not expanded') },
  ]);
});
