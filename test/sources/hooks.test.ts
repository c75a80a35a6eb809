/** The states in which git and pre-commit run the command. */
import { chmodSync, readdirSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Sandbox } from '../support/sandbox.js';

const faulty = (name: string) => `#define ${name}(x) (x * 2)\n`;
const MIDDLE = 'int a;\nint b;\nint c;\nint d;\n';

describe('--staged in a merge', () => {
  const merging = () => {
    const box = Sandbox.repository({ 'both.c': `${MIDDLE}int n;\n` });
    box.git('checkout', '-qb', 'theirs');
    box.commit({ 'new.c': faulty('NEW'), 'both.c': `${faulty('THEIRS')}${MIDDLE}int n = 1;\n` });
    box.git('checkout', '-q', 'main');
    box.commit({ 'both.c': `${MIDDLE}int n = 2;\n` });
    expect(() => box.git('merge', 'theirs')).toThrow();
    box.write({ 'both.c': `${faulty('THEIRS')}${MIDDLE}${faulty('OURS')}` });
    box.git('add', '-A');
    return box;
  };

  test("reviews the resolution, and not the other branch's work", () => {
    expect(merging().check(['--staged']).places).toEqual(['both.c:6 param-parens']);
  });

  test('with a git that keeps no automatic result, reviews the files that both changed', () => {
    const box = merging();
    box.git('update-ref', '-d', 'AUTO_MERGE');
    expect(box.check(['--staged']).findings.map(({ path }) => path)).toEqual(['both.c', 'both.c']);
  });
});

test('--staged works while an editor holds the lock on the index', () => {
  const box = Sandbox.repository({});
  box.write({ 'a.c': faulty('TWICE') });
  box.git('add', '-A');
  box.write({ '.git/index.lock': '' });
  expect(box.check(['--staged']).places).toEqual(['a.c:1 param-parens']);
});

test("a hook in a linked worktree reads a submodule's macros", () => {
  const box = Sandbox.repository({ 'main.c': '' });
  const { root } = Sandbox.repository({ 'm.h': faulty('TWICE') });
  const withFiles = ['-c', 'protocol.file.allow=always'];
  box.git(...withFiles, 'submodule', 'add', root, 'hal');
  box.commit();
  box.git('worktree', 'add', 'linked');
  box.git('-C', 'linked', ...withFiles, 'submodule', 'update', '--init');
  const main = new URL('../../dist/bin/main.js', import.meta.url).pathname;
  box.write({
    '.git/hooks/pre-commit': `#!/bin/sh\nexec "${process.execPath}" "${main}" check --staged\n`,
    'linked/main.c': '#include "hal/m.h"\nint f(int a) { return TWICE(a + 1); }\n',
  });
  chmodSync(box.path('.git/hooks/pre-commit'), 0o755);
  expect(() => box.git('-C', 'linked', 'commit', '-am', 'A bug')).toThrow(/precedence-change/);
});

test('a partial clone fetches what it lacks in a few batches', () => {
  const users = Array.from({ length: 150 }, (_, n) => [`u${n}.c`, `int u${n} = TWICE(${n});\n`]);
  const origin = Sandbox.repository({
    ...Object.fromEntries(users),
    'm.h': '#define TWICE(x) ((x) * 2)\n',
    'z.c': '#include "m.h"\nint z = TWICE(1 + 2);\n',
  });
  origin.commit({ 'm.h': faulty('TWICE') });
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const box = new Sandbox();
  box.git('clone', '--filter=blob:none', '--no-checkout', `file://${origin.root}`, '.');
  expect(box.check(['--diff', 'HEAD^!']).findings).toMatchObject([{ level: 'error' }]);
  const packs = readdirSync(box.path('.git/objects/pack')).filter((name) => name.endsWith('.pack'));
  expect(packs.length).toBeLessThan(6);
});

test('with --force-exclude, a vendored file is left out even though it is named', () => {
  const box = Sandbox.repository({ 'vendor/a.c': faulty('A'), 'b.c': faulty('B') });
  expect(box.check(['vendor/a.c', 'b.c']).places).toHaveLength(2);
  const { places } = box.check(['--force-exclude', 'vendor/a.c', 'b.c']);
  expect(places).toEqual(['b.c:1 param-parens']);
});
