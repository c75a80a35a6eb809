import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from '@jest/globals';
import { repositoryEvent } from '../stand-in/events.js';
import { type GitFault, GitServer } from '../stand-in/git-http.js';
import type { Files } from '../stand-in/git.js';
import type { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import { App, runCommand } from '../support/app.js';
import {
  ballast,
  filesUnder,
  kindsIn,
  pathWithGitThat,
  temporaryFolder,
} from '../support/mirrors.js';
import {
  answer,
  commentedPaths,
  CONFIG,
  faulty,
  useCleanup,
  useService,
} from '../support/service.js';
import { until } from '../support/until.js';

let github: GitHub;
let server: GitServer;
let app: App;
useService(
  (...started) => {
    [github, app] = started;
    server = new GitServer(github);
  },
  { MIRROR: undefined },
);
afterEach(() => server.reset());
const track = useCleanup();

const NOT_SEARCHED = 'Callers were not searched';

const BASE = {
  'include/pages.h': '#define PAGES(n) ((n) + 1)\n',
  'src/alloc.c': '#include "pages.h"\nint bytes(int n) { return PAGES(n) * 4096; }\n',
  'src/pool.c': 'static int left = 8;\nint pool_check(void) { return left--; }\n',
  'src/old.h': faulty('LONG_STANDING'),
};

/** The first two do harm that only an untouched file shows. The last moves an old hazard. */
const CHANGE = {
  'include/pages.h': '#define PAGES(n) (n) + 1\n',
  'src/use.c':
    '#include <assert.h>\nint pool_check(void);\nvoid use(void) {\n  assert(pool_check());\n}\n',
  'src/old.h': null,
  'src/new.h': `${'extern int counter;\n'.repeat(8)}${faulty('LONG_STANDING')}`,
};

const openPull = (more: Files = {}, name?: string) =>
  github.createRepository({ ...BASE, ...more }, name).openPull(CHANGE);

const mirrorsOf = ({ directory }: App) => kindsIn(join(directory, 'mirrors'));

async function review({ repository }: Pull, variables: object): Promise<string> {
  const args = ['review', `${repository.owner}/${repository.name}#1`];
  return (await runCommand(args, { GITHUB_API_URL: github.apiUrl, ...variables })).stdout;
}

it('gives the App, `review` and `check` the same findings, with evidence from untouched files', async () => {
  const pull = openPull();
  const { repository } = pull;
  await app.review(pull);
  expect(pull.comments.map(({ path, body }) => [path, body])).toEqual([
    ['include/pages.h', expect.stringContaining('src/alloc.c')],
    ['src/use.c', expect.stringContaining('src/pool.c')],
  ]);
  const { title, summary } = pull.check!.output!;
  expect(summary).not.toContain(NOT_SEARCHED);
  expect(github.calls.filter(({ operation }) => /graphql|blob/.test(operation))).toEqual([]);

  const TMPDIR = temporaryFolder();
  const GITHUB_TOKEN = github.issueToken(repository.installation, 'maintainer');
  const printed = await review(pull, { GITHUB_TOKEN, TMPDIR });
  expect(printed).toContain(`## ${title}\n\n${summary}`);
  expect(kindsIn(TMPDIR)).toEqual([]);

  const range = `${repository.branches.main}...${pull.head}`;
  const args = ['check', '--diff', range, '--format', 'json'];
  const { stdout } = await runCommand(args, {}, repository.git.directory);
  const findings: { path: string; line: number; fingerprint: string }[] =
    JSON.parse(stdout).findings;
  expect(pull.comments).toMatchObject(
    findings.map(({ path, line, fingerprint }) => ({
      path,
      line,
      body: expect.stringContaining(fingerprint),
    })),
  );
});

it('lets `review` search a public repository with no token', async () => {
  const pull = openPull();
  pull.repository.private = false;
  expect(await review(pull, {})).toContain('src/alloc.c');
});

it.each([0, 1])(
  'compares with the merge base of a branch that moved on, after %i 404',
  async (times) => {
    const pull = openPull();
    github.intercept('repos/compare-commits-with-basehead', answer(404), times);
    pull.repository.commit('main', { 'include/pages.h': CHANGE['include/pages.h'] });
    await app.review(pull);
    expect(pull.comments[0].body).toContain('src/alloc.c');
  },
);

describe("the machine's git does not change what a mirror shows", () => {
  function home(config: string) {
    const HOME = temporaryFolder();
    writeFileSync(join(HOME, '.gitconfig'), config);
    return { HOME };
  }
  const gitThat = (commands: string) => ({ PATH: pathWithGitThat(commands) });

  it.each<[string, () => object]>([
    ['with safe.bareRepository', () => home('[safe]\nbareRepository = explicit\n')],
    ['with a config that it cannot read', () => home('[core\n')],
    ['with GIT_DIR', () => ({ GIT_DIR: github.createRepository({}).git.directory })],
    ['with GIT_OBJECT_DIRECTORY', () => ({ GIT_OBJECT_DIRECTORY: temporaryFolder() })],
    [
      'with the defaults of git 3',
      () =>
        gitThat(`export GIT_DEFAULT_HASH=\${GIT_DEFAULT_HASH:-sha256}
          [ "$1" = init ] && [ "$GIT_DEFAULT_REF_FORMAT" != files ] && exit 1
          set -- -c safe.bareRepository=explicit "$@"`),
    ],
  ])('%s', async (_, env) => {
    const [pull, variables] = [openPull(), env()];
    await track(await App.start(github, { MIRROR: 'on', ...variables })).review(pull);
    expect(pull.comments[0].body).toContain('src/alloc.c');
    pull.repository.private = false;
    expect(await review(pull, variables)).toContain('src/alloc.c');
  });
});

it("heals a mirror within the review, though only a caller's bytes were spoilt", async () => {
  const pull = github.createRepository(BASE).openPull({ 'src/first.c': 'int first;\n' });
  await app.review(pull);
  const id = pull.repository.git.file(pull.head, 'src/alloc.c')!.sha;
  const [index] = filesUnder(join(app.directory, 'mirrors')).filter(
    (file) => file.includes(`-${pull.repository.id}-`) && file.endsWith('.idx'),
  );
  const listing = execFileSync('git', ['show-index'], { input: readFileSync(index) }).toString();
  const offset = Number(new RegExp(`(\\d+) ${id}`).exec(listing)![1]);
  const pack = index.replace(/idx$/, 'pack');
  chmodSync(pack, 0o600);
  writeFileSync(pack, readFileSync(pack).fill(0, offset + 8, offset + 24));

  pull.push({ 'include/pages.h': CHANGE['include/pages.h'] });
  await app.review(pull, 'synchronize');
  expect(pull.comments[0].body).toContain('src/alloc.c');
  expect(pull.check!.output!.title).toBe('1 error');
});

it('reviews through the mirror when GitHub has neither a diff nor the trees', async () => {
  const pull = openPull();
  github.limits.treeEntries = 1;
  github.intercept('pulls/list-files', answer(422, 'This diff is too large.'), Infinity);
  await app.review(pull);
  expect(commentedPaths(pull)).toEqual(['include/pages.h', 'src/use.c']);
});

describe('under a gate, the summary names what was left out', () => {
  async function reviewed(base: Files, change: Files) {
    const gated = { ...BASE, ...base, [CONFIG]: 'fail-on: error' };
    const pull = github.createRepository(gated).openPull(change);
    await app.review(pull);
    return { conclusion: pull.check!.conclusion, ...pull.check!.output! };
  }

  it('a submodule once, and passes', async () => {
    const base = { 'vendor-sdk': { submoduleAt: '1'.repeat(40) }, 'two.h': '#define TWO (2)\n' };
    const { conclusion, summary } = await reviewed(base, {
      'include/pages.h': '#define PAGES(n) ((n) + 2)\n',
      'two.h': '#define TWO (1 + 1)\n',
    });
    expect([conclusion, summary.match(/vendor-sdk/g)?.length]).toEqual(['success', 1]);
  });

  it('a new generated file, and source in another language', async () => {
    const change = { 'table.c': `/* @generated */\n${faulty()}`, 'boot.S': 'nop\n' };
    const { conclusion, summary } = await reviewed({}, change);
    expect(summary).toMatch(/Not reviewed\s+- `boot\.S`[^]*New generated files\s+- `table\.c`/);
    expect(conclusion).toBe('neutral');
  });

  it('but reviews an old file that now calls itself generated', async () => {
    const header = `/* @generated */\n${CHANGE['include/pages.h']}`;
    expect(await reviewed({}, { 'include/pages.h': header })).toMatchObject({ title: '1 error' });
  });
});

it('fetches nothing for a pull request with no C', async () => {
  await app.review(github.createRepository(BASE).openPull({ 'README.md': 'Hello.\n' }));
  expect(server.requests).toEqual([]);
});

describe('without a mirror, the review goes through the API and says so', () => {
  function expectFallback(pull: Pull, cause: string) {
    expect(pull.check!.output!.summary).toMatch(new RegExp(`${NOT_SEARCHED}.*${cause}`));
    expect(pull.comments.map(({ path }) => path)).toContain('include/pages.h');
    expect(pull.comments.map(({ path }) => path)).not.toContain('src/new.h');
  }

  it.each([
    ['refused', 403],
    ['failed', 'cut'],
  ] as const)('when the fetch is %s', async (cause, fault) => {
    const pull = openPull(ballast(300));
    server.fail(fault);
    await app.review(pull);
    expectFallback(pull, cause);
    expect(pull.check!.output!.title).toContain('partial');
  });

  it.each([
    ['switched off', () => ({})],
    ['not installed', () => ({ MIRROR: 'on', PATH: temporaryFolder() })],
    [
      'disk is full',
      () => ({ MIRROR: 'on', PATH: pathWithGitThat("trap '' XFSZ; ulimit -f 100") }),
    ],
  ])('when it says "%s"', async (cause, env) => {
    const [pull, other] = [openPull(ballast(300)), track(await App.start(github, env()))];
    await other.review(pull);
    expectFallback(pull, cause);
    expect(mirrorsOf(other)).toEqual([]);
  });

  it.each<[string, Files, GitFault, string]>([
    ['a changed macro', { 'include/pages.h': '#define PAGES(n) ((n) + 2)\n' }, 403, 'failure'],
    ['code that nothing else uses', { 'src/new.c': 'int added;\n' }, 403, 'success'],
    ['any code, after a fault', { 'src/new.c': 'int added;\n' }, 503, 'failure'],
  ])('and a gate decides on %s', async (_, files, fault, conclusion) => {
    const pull = github.createRepository({ ...BASE, [CONFIG]: 'fail-on: error' }).openPull(files);
    server.fail(fault);
    await app.review(pull);
    expect(pull.check!.conclusion).toBe(conclusion);
  });

  it('and a gate fails a changed macro with the mirror switched off', async () => {
    const repository = github.createRepository({ ...BASE, [CONFIG]: 'fail-on: error' });
    const pull = repository.openPull({ 'include/pages.h': CHANGE['include/pages.h'] });
    await track(await App.start(github)).review(pull);
    expect(pull.check!.conclusion).toBe('failure');
  });

  it('and calls nothing fixed that only the mirror had shown', async () => {
    const pull = openPull();
    await app.review(pull);
    const before = pull.comments.map(({ body }) => body);
    pull.push({ 'src/other.c': 'int other;\n' });
    server.fail(403);
    await app.review(pull, 'synchronize');
    await track(await App.start(github)).review(pull, 'reopened');
    expect(pull.comments.map(({ body }) => body)).toEqual(before);
  });
});

it('removes the mirror of a repository that is taken out, and all on an uninstall', async () => {
  const other = track(await App.start(github, { MIRROR: 'on' }));
  const pulls = ['a', 'b', 'c'].map((name) => openPull({}, `leaving/${name}`));
  for (const pull of [...pulls, openPull()]) await other.review(pull);
  expect(mirrorsOf(other)).toHaveLength(4);

  const [{ repository }] = pulls;
  const removed = { repositories_removed: [repository] };
  await other.handle(repositoryEvent(repository, 'installation_repositories.removed', removed));
  await until('one mirror to go', () => mirrorsOf(other).length === 3);
  await other.handle(repositoryEvent(repository, 'installation.deleted'));
  await until("the installation's mirrors to go", () => mirrorsOf(other).length === 1);
});
