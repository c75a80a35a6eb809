import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { expect, it } from '@jest/globals';
import type { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import { runCommand } from '../support/app.js';
import { answer, faulty, mended, README, useGitHub } from '../support/service.js';

let github: GitHub;
useGitHub((started) => (github = started));

function review(args: string[], token = '', more = {}) {
  const env = { GITHUB_API_URL: github.apiUrl, GITHUB_TOKEN: token, RETRY_DELAY_MS: '1' };
  return runCommand(['review', ...args], { ...env, ...more });
}

const nameOf = ({ repository, number }: Pull) => `${repository.owner}/${repository.name}#${number}`;
const tokenFor = (pull: Pull, login = 'maintainer') =>
  github.issueToken(pull.repository.installation, login);

it('prints the review, with nothing that could drive a terminal, and writes nothing', async () => {
  const source = `${faulty().trimEnd()} /* \x1b[2J */\n`;
  const pull = github.createRepository(README).openPull({ 'a.h': source });
  const { status, stdout } = await review([nameOf(pull)], tokenFor(pull));
  expect(status).toBe(0);
  expect(stdout).toContain('a.h:1');
  expect(stdout).toContain(mended().trimEnd());
  expect(stdout).not.toContain('\x1b');
  expect([pull.reviews, pull.checkRuns]).toEqual([[], []]);
});

it('reviews a public repository with no token, which GraphQL turns down', async () => {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  pull.repository.private = false;
  expect(await review([nameOf(pull)])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(mended().trimEnd()),
  });
});

it.each(['maintainer', 'github-actions[bot]'])('posts once as %s', async (login) => {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  const post = () => review([nameOf(pull), '--post'], tokenFor(pull, login));
  expect((await post()).stdout).toContain('Posted 1 comment');
  expect((await post()).stdout).toContain('Posted 0 comments');
  expect(pull.comments).toMatchObject([{ path: 'a.h', user: { login } }]);
});

it('calls the API through the proxy that git would use, unless NO_PROXY names its host', async () => {
  const tunnels: (string | undefined)[] = [];
  const proxy = createServer().on('connect', ({ url }, client) => {
    tunnels.push(url);
    const server = connect(Number(new URL(github.apiUrl).port), '127.0.0.1');
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client
      .on('error', () => server.destroy())
      .pipe(server)
      .pipe(client);
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  const HTTP_PROXY = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  const run = (env: object) => review([nameOf(pull)], tokenFor(pull), { MIRROR: 'off', ...env });

  expect((await run({ HTTP_PROXY, NO_PROXY: '127.0.0.1' })).stdout).toContain('a.h:1');
  expect(tunnels).toEqual([]);
  expect((await run({ HTTP_PROXY })).stdout).toContain('a.h:1');
  expect(tunnels).toContain(github.host);
  proxy.close();
});

it('honours a dismissal when it posts, and answers it', async () => {
  const repository = github.createRepository({ '.github/whilezero.yml': 'fail-on: warning' });
  const pull = repository.openPull({ 'a.h': faulty() });
  const token = tokenFor(pull, 'github-actions[bot]');
  const post = () => review([nameOf(pull), '--post'], token);
  expect((await post()).status).toBe(1);
  pull.comment('/whilezero dismiss', pull.comments[0], 'maintainer');
  expect([(await post()).status, (await post()).status]).toEqual([0, 0]);
  expect(pull.comments.slice(2)).toMatchObject([{ body: expect.stringContaining('Dismissed') }]);
});

it('takes a URL, and exits 1 when fail-on is met', async () => {
  const repository = github.createRepository({ '.github/whilezero.yml': 'fail-on: warning' });
  const pull = repository.openPull({ 'a.h': faulty() });
  const url = `${repository.toJSON().html_url}/pull/1/files`;
  expect((await review([url], tokenFor(pull))).status).toBe(1);
});

it.each<[string, (pull: Pull) => [string[], string?]]>([
  ['OWNER/REPO#NUMBER', () => [['firmware']]],
  ['--post needs GITHUB_TOKEN', (pull) => [[nameOf(pull), '--post']]],
  ['did not accept GITHUB_TOKEN', (pull) => [[nameOf(pull)], 'stale']],
  ['does not exist', (pull) => [[`${nameOf(pull)}0`], tokenFor(pull)]],
  ['lacks a permission', (pull) => [[nameOf(pull), '--post'], tokenFor(pull)]],
])('exits 2 and says "%s"', async (message, callFor) => {
  github.intercept('pulls/create-review', answer(403));
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  const { status, stderr } = await review(...callFor(pull));
  expect(status).toBe(2);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
});
