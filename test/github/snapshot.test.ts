import { describe, expect, it } from '@jest/globals';
import { createClient } from '../../src/github/client.js';
import { GitHubSnapshot } from '../../src/github/snapshot.js';
import { SourceCache } from '../../src/github/source-cache.js';
import { ApiSource } from '../../src/github/source.js';
import { TOO_LARGE } from '../../src/sources/limits.js';
import type { GitHub } from '../stand-in/github.js';
import type { Repository } from '../stand-in/model.js';
import { answer, README, useGitHub } from '../support/service.js';

let github: GitHub;
useGitHub((started) => (github = started));

function open(
  repository: Repository,
  { cache = new SourceCache(), budget = 300, known = [], anonymous = false } = {},
) {
  const { owner, name: repo, installation } = repository;
  const octokit = createClient({
    baseUrl: github.apiUrl,
    timing: { timeoutMs: 30_000, retryDelayMs: 1 },
    token: anonymous ? undefined : github.issueToken(installation),
  });
  const source = new ApiSource(octokit, { owner, repo }, cache.scope(`${installation}`), budget);
  const snapshot = new GitHubSnapshot(source, async () => repository.branches.main, known);
  const read = async (...paths: string[]) =>
    [...(await snapshot.read(paths))]
      .sort(([a], [b]) => paths.indexOf(a) - paths.indexOf(b))
      .map(([, result]) => ('bytes' in result ? Buffer.from(result.bytes) : result.reason));
  const list = async () => (await snapshot.listHeaders()).map(({ path }) => path).sort();
  return { source, read, list };
}

const takeCalls = () => github.calls.splice(0).map(({ operation }) => operation);
const headers = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.h`, `int n${index};`]));

describe('reading', () => {
  it('takes many files to a call, and none once they are cached', async () => {
    const files = headers(120);
    const repository = github.createRepository(files);
    const cache = new SourceCache();
    for (const calls of [['git/get-tree', 'graphql', 'graphql'], []]) {
      const { list, read } = open(repository, { cache });
      await list();
      expect((await read(...Object.keys(files))).map(String)).toEqual(Object.values(files));
      expect(takeCalls()).toEqual(calls);
    }
  });

  const awkward = {
    'latin-1.h': Buffer.from('/* caf\xe9 */\r\n', 'latin1'),
    'utf-16.h': Buffer.from('\ufeffint n;\n', 'utf16le'),
    'bom "quoted".h': Buffer.from('\ufeffint n;'),
    'long.h': Buffer.from('int n;\n'.repeat(200_000)),
    'empty.h': Buffer.from(''),
  };
  it.each(['works', 'is missing', 'times out'])(
    'gives the exact bytes when GraphQL %s',
    async (state) => {
      const fault = {
        'is missing': answer(404),
        'times out': answer(502),
      }[state];
      if (fault) github.intercept('graphql', fault, Infinity);
      const read = await open(github.createRepository(awkward)).read(...Object.keys(awkward));
      const hex = (all: (Buffer | string)[]) => all.map((bytes) => bytes.toString('hex'));
      expect(hex(read)).toEqual(hex(Object.values(awkward)));
    },
  );

  it('reads a public repository with no token, which GraphQL turns down', async () => {
    const repository = Object.assign(github.createRepository(headers(1)), { private: false });
    expect((await open(repository, { anonymous: true }).read('0.h')).map(String)).toEqual([
      'int n0;',
    ]);
  });

  it('does not download a file that is over the limit', async () => {
    const { read } = open(github.createRepository({ 'big.h': Buffer.alloc(11 * 2 ** 20, ' ') }));
    expect(await read('big.h')).toEqual([TOO_LARGE]);
    expect(takeCalls()).toEqual(['graphql']);
  });

  it('stops at its budget, and says so', async () => {
    github.intercept('graphql', answer(404));
    const { read, source } = open(github.createRepository(headers(3)), { budget: 3 });
    const results = await read('0.h', '1.h', '2.h');
    expect(results.map(String)).toEqual(['int n0;', 'int n1;', expect.stringContaining('3 calls')]);
    expect(takeCalls()).toHaveLength(3);
    expect(source.shortfall).toContain('3 calls');
  });
});

describe('the cache', () => {
  it("does not serve one installation's file to another that knows its sha", async () => {
    const cache = new SourceCache();
    const owner = github.createRepository({ 'secret.h': '#define KEY 1\n' });
    await open(owner, { cache }).read('secret.h');
    const known = [owner.git.file(owner.branches.main, 'secret.h')];
    expect(await open(owner, { cache, known }).read('secret.h')).toEqual([expect.any(Buffer)]);

    const stranger = open(github.createRepository(README), { cache, known });
    expect(await stranger.read('secret.h')).toEqual([expect.stringContaining('did not serve')]);
  });

  it('stays within its size', () => {
    const cache = new SourceCache(10_000);
    const scope = cache.scope('1');
    for (let sha = 0; sha < 100; sha++) scope.set('blob', `${sha}`, new Uint8Array(1000));
    expect(cache.bytes).toBeLessThanOrEqual(10_000);
    expect([scope.get('blob', '0'), scope.get('blob', '99')?.length]).toEqual([undefined, 1000]);
  });
});

describe('listing headers', () => {
  it('leaves out links, which could lead anywhere', async () => {
    const files = { 'a.h': '', 'a.c': '', 'x/b.inc': '', 'link.h': { linkTo: '../outside.h' } };
    expect(await open(github.createRepository(files)).list()).toEqual(['a.h', 'x/b.inc']);
  });

  it('survives a truncated tree, and then lists only the folders that change', async () => {
    github.limits.treeEntries = 4;
    const paths = ['a/1.h', 'a/2.h', 'b/c/3.h', 'b/c/4.h', 'b/d/5.h', 'b/d/6.h', 'top.h'];
    const repository = github.createRepository(Object.fromEntries(paths.map((one) => [one, one])));
    const cache = new SourceCache();
    expect(await open(repository, { cache }).list()).toEqual(paths);
    takeCalls();

    repository.commit('main', { 'a/0.h': '' });
    expect(await open(repository, { cache }).list()).toEqual(['a/0.h', ...paths]);
    expect(takeCalls()).toHaveLength(3);
  });

  it('does not cache a listing that the budget cut short', async () => {
    github.limits.treeEntries = 2;
    const repository = github.createRepository({ 'a/1.h': '1', 'b/2.h': '2' });
    const cache = new SourceCache();
    expect(await open(repository, { cache, budget: 3 }).list()).toEqual(['a/1.h']);
    expect(await open(repository, { cache }).list()).toEqual(['a/1.h', 'b/2.h']);
  });
});
