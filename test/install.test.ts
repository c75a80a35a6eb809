/** The package works outside its checkout, installed as users install it. */
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, it } from '@jest/globals';
import type { GitHub } from './stand-in/github.js';
import { App } from './support/app.js';
import { commentedPaths, faulty, README, useCleanup, useGitHub } from './support/service.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TIMEOUT_MS = 600_000;
const NOT_IN_A_CLONE = /^(\.git|\.env|node_modules|dist|coverage|.*\.pem)$/;

let github: GitHub;
useGitHub((started) => (github = started));
const track = useCleanup();

const scratch = mkdtempSync(join(tmpdir(), 'whilezero-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), TIMEOUT_MS);

/** `npm test` exports where the checkout is, and a git hook where its repository is. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GIT_)/.test(name),
  ),
);
const run = (cwd: string, command: string, ...args: string[]) =>
  promisify(execFile)(command, args, { cwd, env });

/** Packing builds, and the checkout's own build is in use by other tests. */
function copyOfCheckout(name: string): string {
  const folder = join(scratch, name);
  cpSync(ROOT, folder, {
    recursive: true,
    filter: (path) => !NOT_IN_A_CLONE.test(path.slice(ROOT.length)),
  });
  return folder;
}

async function tarball(): Promise<string> {
  const folder = copyOfCheckout('packed');
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  // With the last build in place, this one has nothing to do. The git install builds from nothing.
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true });
  const { stdout } = await run(folder, 'npm', 'pack', '--silent');
  return join(folder, stdout.trim().split('\n').at(-1)!);
}

async function gitUrl(): Promise<string> {
  const folder = copyOfCheckout('cloned');
  const settings = ['user.name=Sample', 'user.email=sample@example.com', 'commit.gpgsign=false'];
  await run(folder, 'git', 'init', '-q');
  await run(folder, 'git', 'add', '-A');
  await run(folder, 'git', ...settings.flatMap((one) => ['-c', one]), 'commit', '-qm', 'Copy');
  return `git+${pathToFileURL(folder)}`;
}

it.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])(
  'checks and serves when installed from %s',
  async (_, prepare) => {
    const project = join(scratch, `${prepare.name}-user`);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    await run(
      project,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      await prepare(),
    );
    const command = join(project, 'node_modules/.bin/whilezero');

    writeFileSync(join(project, 'a.h'), faulty());
    await expect(run(project, command, 'check', 'a.h')).rejects.toMatchObject({
      code: 1,
      stdout: expect.stringContaining('[param-parens]'),
    });

    const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
    await track(await App.start(github, {}, command)).review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  },
  TIMEOUT_MS,
);
