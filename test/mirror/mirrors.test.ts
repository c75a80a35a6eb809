import { chmodSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { type MirrorOptions, Mirrors } from '../../src/mirror/mirrors.js';
import { trustedUrl } from '../../src/mirror/remote.js';
import { keyOf, MirrorStore } from '../../src/mirror/store.js';
import { Updater } from '../../src/mirror/updater.js';
import { git } from '../../src/sources/git.js';
import { GitServer } from '../stand-in/git-http.js';
import type { GitHub } from '../stand-in/github.js';
import type { Repository } from '../stand-in/model.js';
import {
  ballast,
  filesUnder,
  kindsIn,
  pathWithGitThat,
  temporaryFolder,
} from '../support/mirrors.js';
import { useGitHub } from '../support/service.js';
import { until } from '../support/until.js';

const { PATH } = process.env;
let github: GitHub;
let server: GitServer;
let directory: string;
useGitHub((started) => (server = new GitServer((github = started))));
beforeEach(() => void (directory = temporaryFolder()));
afterEach(() => {
  server.reset();
  process.env.PATH = PATH;
});

function open(options: Partial<MirrorOptions> = {}) {
  const timing = { timeoutMs: 30_000, retryDelayMs: 1 };
  const defaults = { enabled: true, directory, maxBytes: 1e9, apiUrl: github.apiUrl, timing };
  return new Mirrors({ ...defaults, ...options }, { warn: () => undefined });
}

const create = (kilobytes = 0, name?: string) =>
  github.createRepository({ 'a.c': 'one', ...ballast(kilobytes) }, name);

const requestFor = ({ installation, id, cloneUrl, branches }: Repository, branch = 'main') => ({
  installation,
  repositoryId: id,
  cloneUrl,
  commits: async () => [branches[branch]],
  token: async () => github.issueToken(installation),
});

const show = async (cwd: string, commit: string) =>
  String(await git(cwd, ['show', `${commit}:a.c`]));

/** The text of `a.c`, as a review finds it. `meanwhile` runs just before it looks. */
const read = (
  mirrors: Mirrors,
  repository: Repository,
  branch = 'main',
  meanwhile = async () => {},
) =>
  mirrors.read(requestFor(repository, branch), {
    read: (cwd) => meanwhile().then(() => show(cwd, repository.branches[branch])),
    hasGaps: () => false,
  });

describe('a mirror', () => {
  it('is fetched once, and then takes only what is new', async () => {
    const [mirrors, repository] = [open(), create(300)];
    expect(await read(mirrors, repository)).toBe('one');
    repository.commit('main', { 'a.c': 'skipped' });
    repository.commit('main', { 'a.c': 'two' });
    expect(await read(mirrors, repository)).toBe('two');
    expect(await read(open(), repository)).toBe('two');
    expect(server.packs.map(({ bytes }) => Math.round(bytes / 100_000))).toEqual([3, 0]);
    expect(kindsIn(directory)).toEqual(['git']);
  });

  it('serves reviews that run at once, on two replicas, each of which downloads it once', async () => {
    const [replicas, repository] = [[open(), open()], create(300)];
    const branches = [...'abcdef'];
    for (const branch of branches) repository.commit(branch, { 'a.c': branch });
    const reads = branches.map((branch, index) => read(replicas[index % 2], repository, branch));
    expect(await Promise.all(reads)).toEqual(branches);
    expect(server.packs.filter(({ bytes }) => bytes > 100_000).length).toBeLessThanOrEqual(2);
    expect(kindsIn(directory)).toEqual(['git']);
  });

  it("has nothing of a sibling repository's", async () => {
    const [mirrors, secret, other] = [open(), create(0, 'acme/secret'), create(0, 'acme/other')];
    secret.commit('main', { 'a.c': 'secret' });
    await read(mirrors, secret);
    const peek = mirrors.read(requestFor(other), {
      read: (cwd) => show(cwd, secret.branches.main).catch(() => 'absent'),
      hasGaps: () => false,
    });
    expect(await peek).toBe('absent');
  });
});

describe('a damaged mirror', () => {
  const overwrite = (change: (bytes: Buffer) => Buffer | string) => (file: string) => {
    chmodSync(file, 0o600);
    writeFileSync(file, change(readFileSync(file)));
  };
  const zero = overwrite((bytes) => bytes.fill(0));
  const flip = overwrite((bytes) => bytes.fill(0x55, 40, bytes.length - 40));
  const damage = (name: RegExp, spoil: (file: string) => void) =>
    filesUnder(directory)
      .filter((file) => name.test(basename(file)))
      .map((file) => spoil(file)).length;

  describe.each<[string, RegExp, (file: string) => void]>([
    ['a zeroed shallow', /^shallow$/, zero],
    ['a bad config', /^config$/, overwrite(() => '[core\n')],
    ['a cut pack', /\.pack$/, overwrite((bytes) => bytes.subarray(0, 100))],
    ['other bytes in a pack', /\.pack$/, flip],
    ['other bytes in an index', /\.idx$/, flip],
    ['a lost pack', /\.pack$/, rmSync],
    ['a lost HEAD', /^HEAD$/, rmSync],
    ['a zeroed ref', /^[0-9a-f]{40}$/, zero],
  ])('with %s', (_, name, spoil) => {
    it.each(['one', 'two'])('heals within the review of commit %s', async (text) => {
      const [mirrors, repository] = [open(), create()];
      await read(mirrors, repository);
      expect(damage(name, spoil)).toBe(1);
      if (text === 'two') repository.commit('main', { 'b.c': text });
      expect(await read(mirrors, repository)).toBe('one');
      expect(kindsIn(directory)).toEqual(['git']);
    });
  });

  it('heals when the damage shows only as a gap in the review', async () => {
    const [mirrors, repository] = [open(), create()];
    await read(mirrors, repository);
    damage(/\.pack$/, flip);
    const text = await mirrors.read(requestFor(repository), {
      read: (cwd) => show(cwd, repository.branches.main).catch(() => 'unread'),
      hasGaps: (result) => result === 'unread',
    });
    expect(text).toBe('one');
  });

  it('heals when its folder is emptied in mid-review', async () => {
    let reads = 0;
    const empty = async () => void (reads++ === 0 && rmSync(directory, { recursive: true }));
    expect(await read(open(), create(), 'main', empty)).toBe('one');
  });

  it('is given up when a fresh one is damaged too', async () => {
    const reading = read(open(), create(), 'main', async () => void damage(/\.pack$/, flip));
    await expect(reading).rejects.toThrow('damaged');
    expect([server.packs.length, kindsIn(directory)]).toEqual([2, []]);
  });

  it('is not what a failure of git is blamed on, while the mirror is sound', async () => {
    const reader = { read: (cwd: string) => show(cwd, 'no-commit'), hasGaps: () => false };
    await expect(open().read(requestFor(create()), reader)).rejects.toThrow('could not read');
    expect([server.packs.length, kindsIn(directory)]).toEqual([1, ['git']]);
  });
});

describe('the token', () => {
  it('is in no argument and no file, and the files are private', async () => {
    const [trace, repository] = [join(temporaryFolder(), 'trace'), create()];
    process.env.PATH = pathWithGitThat(`echo "$@" >> ${trace}`);
    await read(open(), repository);
    const token = server.packs[0].token!;
    const written = [trace, ...filesUnder(directory)]
      .map((file) => readFileSync(file, 'latin1'))
      .join();
    expect(written).toContain(repository.cloneUrl);
    expect(written).not.toContain(token);
    expect(written).not.toContain(btoa(`x-access-token:${token}`));
    expect(statSync(join(directory, readdirSync(directory)[0])).mode & 0o777).toBe(0o700);
  });

  it('does not follow a redirect', async () => {
    const [repository, elsewhere] = [create(0, 'here/a'), create(0, 'elsewhere/a')];
    server.fail({ redirect: elsewhere.cloneUrl });
    await expect(read(open(), repository)).rejects.toMatchObject({ kind: 'refusal' });
    expect(server.requests.map((request) => request.repository)).toEqual(['here/a']);
  });

  it.each([
    ['https://github.com/a/b.git', 'https://api.github.com'],
    ['https://acme.ghe.com/a/b.git', 'https://api.acme.ghe.com'],
    ['http://git.example/a/b.git', 'http://git.example/api/v3'],
  ])('may go to %s from %s', (url, api) => expect(trustedUrl(url, api).href).toBe(url));

  it.each([
    undefined,
    'http://github.com/a/b.git',
    'https://github.com.example/a/b.git',
    'https://github.com@git.example/a/b.git',
    'https://user:password@github.com/a/b.git',
    'ssh://github.com/a/b.git',
    'file:///a/b.git',
    '--upload-pack=true',
  ])('may not go to %s', (url) => {
    expect(() => trustedUrl(url, 'https://api.github.com')).toThrow('address');
  });
});

describe('a fetch', () => {
  it.each([401, 502, 'cut'] as const)('is repeated after %s', async (fault) => {
    server.fail(fault, 1);
    expect(await read(open(), create(300))).toBe('one');
    expect(kindsIn(directory)).toEqual(['git']);
  });

  it.each([
    [401, 'refusal'],
    [403, 'refusal'],
    [404, 'refusal'],
    [503, 'fault'],
    ['cut', 'fault'],
  ] as const)('that keeps meeting %s is a %s, and leaves nothing', async (fault, kind) => {
    server.fail(fault);
    await expect(read(open(), create(300))).rejects.toMatchObject({ kind });
    expect(kindsIn(directory)).toEqual([]);
  });

  it('that is killed midway spoils nothing', async () => {
    const [mirrors, repository, pids] = [open(), create(), join(temporaryFolder(), 'pid')];
    await read(mirrors, repository);
    repository.commit('main', { 'a.c': 'two', ...ballast(300) });
    process.env.PATH = pathWithGitThat(`[ $1 = fetch ] && echo $$ > ${pids}`);
    server.fail('stall', 1);
    const reading = read(mirrors, repository);
    await server.untilStalled();
    process.kill(Number(readFileSync(pids, 'utf8')), 'SIGKILL');
    expect(await reading).toBe('two');
    expect(kindsIn(directory)).toEqual(['git']);
    await until("git's helper to hang up", () => server.requests.every(({ closed }) => closed));
  });

  it('that falls silent is given up', async () => {
    const request = requestFor(create(300));
    const url = new URL(request.cloneUrl);
    const limits = { maxBytes: 1e9, silenceMs: 500, retryDelayMs: 1 };
    const update = { ...request, key: keyOf(1, 1, url), url, commits: await request.commits() };
    server.fail('stall');
    const updating = new Updater(new MirrorStore(directory), limits).update({
      ...update,
      signal: new AbortController().signal,
    });
    await expect(updating).rejects.toThrow('stopped answering');
    expect(kindsIn(directory)).toEqual([]);
  });

  it('that finds the disk full makes room, and says so if that is not enough', async () => {
    const mirrors = open();
    await read(mirrors, create());
    // Writes past 50 kB fail, as they would on a full disk.
    process.env.PATH = pathWithGitThat("trap '' XFSZ; ulimit -f 100");
    await expect(read(mirrors, create(300))).rejects.toThrow('disk is full');
    expect(kindsIn(directory)).toEqual([]);
  });

  it.each([
    ['git is not installed', () => temporaryFolder()],
    ['git is older than 2.32', () => pathWithGitThat('echo git version 2.30.2; exit')],
  ])('is not tried when %s', async (message, path) => {
    const repository = create();
    process.env.PATH = path();
    await expect(read(open(), repository)).rejects.toMatchObject({ kind: 'setup', message });
  });
});

describe('the cap on disk', () => {
  it('evicts the mirror that was used longest ago', async () => {
    const mirrors = open({ maxBytes: 250_000 });
    const [first, second, third] = [create(100), create(100), create(100)];
    for (const repository of [first, second, first, third]) await read(mirrors, repository);
    server.reset();
    for (const repository of [first, third, second]) await read(mirrors, repository);
    expect(server.packs.map(({ repository }) => repository)).toEqual([`${second.owner}/firmware`]);
  });

  it('takes nothing from under a review', async () => {
    const mirrors = open({ maxBytes: 150_000 });
    const evict = async () => void (await read(mirrors, create(100)));
    expect(await read(mirrors, create(100), 'main', evict)).toBe('one');
    expect(kindsIn(directory)).toEqual(['git']);
  });

  it('drops old commits from a mirror that outgrows it', async () => {
    const [mirrors, repository] = [open({ maxBytes: 150_000 }), create(100)];
    await read(mirrors, repository);
    repository.commit('main', { 'a.c': 'two', ...ballast(100, 'other') });
    expect(await read(mirrors, repository)).toBe('two');
    expect(await new MirrorStore(directory).bytes()).toBeLessThan(150_000);
    repository.commit('main', { 'a.c': 'three' });
    expect(await read(mirrors, repository)).toBe('three');
    expect(server.packs.at(-1)!.bytes).toBeLessThan(10_000);
  });

  it('stops the fetch of a larger repository, and does not soon try again', async () => {
    const [mirrors, repository] = [open({ maxBytes: 20_000 }), create(300)];
    server.fail('stall');
    await expect(read(mirrors, repository)).rejects.toThrow('larger than');
    await expect(read(mirrors, repository)).rejects.toThrow('larger than');
    expect([server.packs.length, kindsIn(directory)]).toEqual([1, []]);
  });
});

describe('removal', () => {
  it('ends a fetch under way', async () => {
    const [mirrors, repository] = [open(), create(300)];
    server.fail('stall');
    const reading = read(mirrors, repository).catch((error) => error.message);
    await server.untilStalled();
    await mirrors.remove(repository.installation);
    expect(await reading).toContain('removed');
    expect(kindsIn(directory)).toEqual([]);
  });

  it("comes to a killed process's copy, then to an unused mirror, and to nothing else", async () => {
    await read(open(), create());
    const store = new MirrorStore(directory);
    await store.copyOf(readdirSync(directory)[0].split('.')[0]);
    writeFileSync(join(directory, 'notes.txt'), '');
    const kindsAfter = (hours: number) =>
      store.sweep(Date.now() + hours * 3_600_000).then(() => kindsIn(directory));
    expect(await kindsAfter(0.25)).toEqual(['git', 'tmp', 'txt']);
    expect(await kindsAfter(1)).toEqual(['git', 'txt']);
    expect(await kindsAfter(8 * 24)).toEqual(['txt']);
  });

  it('follows from switching mirrors off', async () => {
    await read(open(), create());
    await expect(read(open({ enabled: false }), create())).rejects.toThrow('switched off');
    await until('the mirror to go', () => kindsIn(directory).length === 0);
  });
});
