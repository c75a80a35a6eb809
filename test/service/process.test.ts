import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { readSettings } from '../../src/service/settings.js';
import type { Call } from '../stand-in/call.js';
import { pullEvent } from '../stand-in/events.js';
import { restLimit } from '../stand-in/faults.js';
import { GitHub } from '../stand-in/github.js';
import { App, environmentFor } from '../support/app.js';
import {
  answer,
  commentedPaths,
  conclusions,
  CONFIG,
  faultyHeaders,
  gate,
  README,
  useCleanup,
} from '../support/service.js';
import { until } from '../support/until.js';

// A new one for each test, because recovery looks at everything on it.
let github: GitHub;
beforeEach(async () => void (github = await GitHub.start()));
afterEach(() => {
  github.stop();
  expect(github.violations).toEqual([]);
});
const track = useCleanup();
const start = async (env = {}) => track(await App.start(github, env));

const RECOVERING = { RECOVERY_HOURS: '72' };

describe('SIGTERM', () => {
  it('finishes the reviews that run and those that wait', async () => {
    const repository = github.createRepository(README);
    const pulls = [...'abcdef'].map((name) => repository.openPull(faultyHeaders(name)));
    const { hold, reached, release } = gate();
    github.intercept('pulls/list-files', hold, Infinity);
    const app = await start();
    for (const pull of pulls) await app.deliver(pullEvent(pull));
    await reached;

    const exited = app.stop('SIGTERM');
    await until('the signal', () => app.log.some(({ msg }) => msg === 'stopping'));
    release();
    expect(await exited).toBe(0);
    expect(pulls.map((pull) => [pull.comments.length, ...conclusions(pull)])).toEqual(
      pulls.map(() => [1, 'neutral']),
    );
  });

  it('reaches the App through `npm start`', async () => {
    const local = { HOST: '127.0.0.1', REDIS_URL: '', LOG_LEVEL: 'info' };
    const npm = spawn('npm', ['start'], {
      env: { ...process.env, ...environmentFor(github), ...local },
    });
    let output = '';
    npm.stdout.on('data', (chunk) => (output += chunk));
    const [, pid] = await until('the App to listen', () => /"pid":(\d+).*Listening/.exec(output));
    npm.kill('SIGTERM');
    await once(npm, 'exit');
    await until('the App to stop', () => output.includes('"stopped"'), 10_000).catch(() =>
      process.kill(Number(pid), 'SIGKILL'),
    );
    expect(output).toContain('"stopped"');
  });

  it('does not wait for ever', async () => {
    const { hold, reached } = gate();
    github.intercept('pulls/list-files', hold);
    const app = await start({ SHUTDOWN_TIMEOUT_MS: '100', GITHUB_TIMEOUT_MS: '600000' });
    await app.deliver(pullEvent(github.createRepository(README).openPull(faultyHeaders('a'))));
    await reached;
    expect(await app.stop('SIGTERM')).toBe(0);
  });
});

describe('a restart', () => {
  it('finishes what kill -9 cut off, before or after the review was posted', async () => {
    const before = github.createRepository(README).openPull(faultyHeaders('a'));
    const after = github.createRepository(README).openPull(faultyHeaders('b'));
    const victim = await start();
    for (const [pull, operation] of [
      [before, 'pulls/list-files'],
      [after, 'checks/update'],
    ] as const) {
      const { hold, reached } = gate();
      github.intercept(operation, hold);
      await victim.deliver(pullEvent(pull));
      await reached;
    }
    await victim.stop('SIGKILL');

    await (await start(RECOVERING)).idle();
    expect([before, after].map(commentedPaths)).toEqual([['a.h'], ['b.h']]);
    expect([before, after].map(conclusions)).toEqual([['neutral'], ['neutral']]);
  });

  it('reviews what it missed while it was down, and only that', async () => {
    const broken = github.createRepository(README, 'acme/broken');
    broken.openPull(faultyHeaders('x'));
    const repository = github.createRepository(README, 'acme/firmware');
    const [done, pushed, missed, old, closed] = [...'abcde'].map((name) =>
      repository.openPull(faultyHeaders(name)),
    );
    const first = await start();
    for (const pull of [done, pushed]) await first.review(pull);
    await first.stop();
    pushed.push(faultyHeaders('z'));
    old.updatedAt = new Date(Date.now() - 73 * 3_600_000);
    closed.state = 'closed';

    github.calls.length = 0;
    github.intercept(({ params }) => params.repo === 'broken', answer(451), Infinity);
    await (await start(RECOVERING)).idle();
    expect([done, pushed, missed, old, closed].map(commentedPaths)).toEqual([
      ['a.h'],
      ['b.h', 'z.h'],
      ['c.h'],
      [],
      [],
    ]);
    expect(github.calls.filter(({ params }) => params.pull_number === '1')).toEqual([]);
  });

  it('goes on with a search that takes more calls than the rate limit allows', async () => {
    const repositories = ['one', 'two'].map((name) =>
      github.createRepository(README, `acme/${name}`),
    );
    const pulls = repositories.flatMap((one) =>
      [...'abc'].map((name) => one.openPull(faultyHeaders(name))),
    );
    let searchCalls = 0;
    const isPastBudget = (call: Call) =>
      call.permissions?.checks === 'read' && ++searchCalls % 5 === 0;
    github.intercept(isPastBudget, () => restLimit(1), Infinity);
    await (await start(RECOVERING)).idle();
    expect(pulls.map(conclusions)).toEqual(pulls.map(() => ['neutral']));
  });

  it('passes a merge group, and reviews a pull request whose label went meanwhile', async () => {
    const repository = github.createRepository({ [CONFIG]: 'skip: { labels: [hold] }\n' });
    const pull = repository.openPull(faultyHeaders('a'), { labels: ['hold'] });
    const first = await start();
    await first.review(pull);
    await first.stop();
    pull.labels = [];
    const group = 'gh-readonly-queue/main/pr-1';
    repository.commit(group, README);

    await (await start(RECOVERING)).idle();
    expect(conclusions(pull)).toEqual(['skipped', 'neutral']);
    const onGroup = repository.checkRuns.filter(
      (run) => run.head_sha === repository.branches[group],
    );
    expect(onGroup).toMatchObject([{ conclusion: 'success' }]);
  });
});

it('serves only the accounts that ALLOWED_ACCOUNTS names', async () => {
  const [ours, theirs] = ['Acme/one', 'stranger/one'].map((name) =>
    github.createRepository(README, name).openPull(faultyHeaders('a')),
  );
  const app = await start({ ...RECOVERING, ALLOWED_ACCOUNTS: 'globex, acme' });
  await app.review(theirs);
  expect([ours, theirs].map(conclusions)).toEqual([['neutral'], []]);
  const installation = String(theirs.repository.installation);
  expect(github.calls.filter(({ params }) => params.installation_id === installation)).toEqual([]);
});

describe('settings', () => {
  it('without a webhook secret stop it from starting', async () => {
    const app = track(new App({ ...environmentFor(github), WEBHOOK_SECRET: undefined }));
    expect(await app.exited).toBe(2);
    expect(app.output).toEqual([expect.stringContaining('WEBHOOK_SECRET')]);
  });

  it('with a port in use stop it from starting', async () => {
    const app = track(new App({ ...environmentFor(github), PORT: github.host.split(':')[1] }));
    expect(await app.exited).toBe(2);
    expect(app.output).toEqual([expect.stringContaining('already in use')]);
  });

  it.each([
    ['APP_ID', undefined],
    ['APP_ID', 'whilezero'],
    ['PRIVATE_KEY', 'not a key'],
    ['PRIVATE_KEY', '-----BEGIN RSA PRIVATE KEY-----\nAAAA\n-----END RSA PRIVATE KEY-----'],
    ['WEBHOOK_SECRET', ' '],
    ['PORT', '70000'],
    ['GHE_HOST', 'https://github.example'],
    ['REDIS_URL', 'localhost:6379'],
    ['LOG_LEVEL', 'loud'],
    ['ALLOWED_ACCOUNTS', 'acme/firmware'],
  ])('name %s when it is %j', (name, value) => {
    expect(() => readSettings({ ...environmentFor(github), [name]: value })).toThrow(name);
  });
});
