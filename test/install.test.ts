/** The package works outside its checkout, installed as the README says. */
import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, it } from '@jest/globals';
import type { GitHub } from './stand-in/github.js';
import { App } from './support/app.js';
import { Sandbox } from './support/sandbox.js';
import {
  commentedPaths,
  faulty,
  mended,
  README,
  useCleanup,
  useGitHub,
} from './support/service.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TIMEOUT_MS = 600_000;
const NOT_IN_A_CLONE = /^(\.git|\.env|node_modules|dist|coverage|.*\.pem)$/;

let github: GitHub;
useGitHub((started) => (github = started));
const track = useCleanup();

let gitUrl: string;
beforeAll(() => {
  const copy = new Sandbox();
  const filter = (path: string) => !NOT_IN_A_CLONE.test(path.slice(ROOT.length));
  cpSync(ROOT, copy.root, { recursive: true, filter });
  copy.git('init', '-q');
  copy.commit();
  gitUrl = `git+${pathToFileURL(copy.root)}`;
});

/** The README's line that has this text, with our copy in the place of the repository. */
function readmeLine(text: string): string {
  const blocks = readFileSync(`${ROOT}README.md`, 'utf8').match(/^```sh\n[^`]*/gm) ?? [];
  const line = blocks.flatMap((block) => block.split('\n')).find((one) => one.includes(text));
  if (!line) throw new Error(`The README has no command with ${text}`);
  return line.replace(/git\+https:[\w./#-]+/, gitUrl);
}

/** A user with a project, and a folder of their own for global packages. */
function newUser() {
  const project = new Sandbox();
  const prefix = new Sandbox();
  // `npm test` exports where the checkout is, and a git hook where its repository is.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GIT_)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: `${prefix.path('bin')}${delimiter}${process.env.PATH}`,
    GIT_CONFIG_GLOBAL: '/dev/null',
    npm_config_prefix: prefix.root,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  const type = (line: string) =>
    promisify(execFile)('sh', ['-c', line], { cwd: project.root, env, maxBuffer: 2 ** 26 });
  return { project, type, command: prefix.path('bin/whilezero') };
}

it(
  "the README's lines install the command, stop a staged bug and mend it",
  async () => {
    const { project, type } = newUser();
    await type(readmeLine('npm install'));
    await type('git init -q && git config user.name Sample && git config user.email a@example.com');
    await type(readmeLine('.git/hooks/pre-commit'));

    // A header's macro with no use has no safe rewrite.
    project.write({ 'a.h': faulty(), 'a.c': '#include "a.h"\nint two = TWICE(1);\n' });
    await expect(type('git add a.[ch] && git commit -m First')).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining('[param-parens]'),
    });
    await expect(type(readmeLine('--staged --fix'))).rejects.toMatchObject({
      stderr: expect.stringContaining('`git add` them'),
    });
    await type('git add a.[ch] && git commit -m First');
    expect(project.git('show', 'HEAD:a.h')).toBe(mended().trim());
  },
  TIMEOUT_MS,
);

it(
  'serves when installed globally straight from a git URL',
  async () => {
    const { type, command } = newUser();
    await type(`npm install --global ${gitUrl}`);
    const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
    await track(await App.start(github, {}, command)).review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  },
  TIMEOUT_MS,
);

it('`npm pack` prints only the name of its file, as pre-commit needs', async () => {
  const { project, type } = newUser();
  const manifest = { name: 'sample', version: '1.0.0', scripts: { prepare: 'echo built' } };
  project.write({
    '.npmrc': readFileSync(`${ROOT}.npmrc`),
    'package.json': JSON.stringify(manifest),
  });
  expect((await type('npm pack')).stdout).toBe('sample-1.0.0.tgz\n');
});
