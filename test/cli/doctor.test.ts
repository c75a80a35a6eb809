import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from '@jest/globals';
import { examine } from '../../src/service/doctor/examine.js';
import { readManifest } from '../../src/service/manifest.js';
import { ok } from '../stand-in/call.js';
import { GitServer } from '../stand-in/git-http.js';
import type { GitHub } from '../stand-in/github.js';
import { environmentFor, runCommand, WEBHOOK_SECRET } from '../support/app.js';
import { temporaryFolder } from '../support/mirrors.js';
import { freePort, RedisServer } from '../support/redis.js';
import { answer, describeWithRedis, README, useGitHub } from '../support/service.js';

const { default_permissions: permissions, default_events: events } = readManifest();
const WEBHOOK = {
  url: 'https://bot.example/api/github/webhooks',
  content_type: 'json',
  secret: '********',
  insecure_ssl: '0',
};
const delivery = (minute: number, code = 200) => ({
  event: 'pull_request',
  delivered_at: `2026-01-01T00:0${minute}:00Z`,
  status: code === 200 ? 'OK' : 'Invalid HTTP Response',
  status_code: code,
});

let github: GitHub;
let server: GitServer;
useGitHub((started) => {
  server = new GitServer((github = started));
  github.createRepository(README, 'acme/firmware');
  github.addRoutes({
    'apps/get-authenticated': () => ok({ ...github.app, permissions, events }),
    'apps/get-webhook-config-for-app': () => ok(WEBHOOK),
    'apps/list-webhook-deliveries': () => ok([delivery(2), delivery(1)]),
  });
});
const { PATH } = process.env;
afterEach(() => {
  server.reset();
  process.env.PATH = PATH;
});

const healthy = () => ({
  ...environmentFor(github),
  MIRROR: 'on',
  MIRROR_DIR: temporaryFolder(),
  MIRROR_MAX_MB: '1',
});

async function faultsWith(env?: object): Promise<string[]> {
  const faults: string[] = [];
  for await (const { subject, diagnoses } of examine({ ...healthy(), ...env })) {
    for (const one of diagnoses) {
      if (one.level !== 'ok') faults.push(`${one.level} ${subject}: ${one.found} ${one.remedy}`);
    }
  }
  return faults;
}

const serve = (operation: string, body: unknown) => github.intercept(operation, () => ok(body));
const app = (fields: object) =>
  serve('apps/get-authenticated', { ...github.app, permissions, events, ...fields });
const webhook = (fields: object) =>
  serve('apps/get-webhook-config-for-app', { ...WEBHOOK, ...fields });
const deliveries = (...list: object[]) => serve('apps/list-webhook-deliveries', list);
const installation = (fields: object) =>
  serve('apps/list-installations', [{ id: 1000, account: { login: 'acme' }, ...fields }]);
const REPLIES = 'pull_request_review_comment';
const without = (event: string) => ({ events: events.filter((one) => one !== event) });
const otherKey = () =>
  generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
    type: 'pkcs1',
    format: 'pem',
  });

it('passes a sound setup from .env, changes nothing, and prints no secret', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, '.env'), `WEBHOOK_SECRET=${WEBHOOK_SECRET}`);
  const env = { ...healthy(), WEBHOOK_SECRET: undefined };
  const { status, stdout } = await runCommand(['doctor'], env, cwd);
  expect(stdout).toMatch(
    /acme\/firmware through the API and through git[^]*0 problems, 0 warnings/,
  );
  expect(status).toBe(0);
  expect(stdout).not.toMatch(new RegExp(`${WEBHOOK_SECRET}|ghs_|PRIVATE KEY`));
  const writes = github.calls.filter(({ operation }) => !/\/(get|list)-|-token$/.test(operation));
  expect([writes, server.packs]).toEqual([[], []]);
});

it('exits 1 with no credentials, and still looks at the machine', async () => {
  const { status, stdout } = await runCommand(['doctor'], {}, temporaryFolder());
  expect(stdout).toMatch(/^problem +Settings .*\n +→ .*whilezero serve[^]*Git [^]*Redis /);
  expect(status).toBe(1);
});

it.each<[RegExp, () => unknown]>([
  [/^problem Settings: WEBHOOK_SECRET/, () => ({ WEBHOOK_SECRET: '' })],
  [/^problem Credentials: .*APP_ID 7/, () => ({ APP_ID: '7' })],
  [/^problem Credentials: .*new key/, () => ({ PRIVATE_KEY: otherKey() })],
  [/^problem Credentials: .*reached/, async () => ({ GHE_HOST: `127.0.0.1:${await freePort()}` })],
  [
    /^problem Credentials: .*GitHub's API/,
    () => ({ GHE_HOST: '', GITHUB_API_URL: `http://${github.host}` }),
  ],
  [/^problem Clock: .*1\d\d s ahead/, () => void (github.credentials.clockAheadMs = -120_000)],
  [
    /^problem Permissions: .*checks: write.*organizations\/acme\/settings\/apps\/whilezero/,
    () =>
      app({
        permissions: { ...permissions, checks: 'read' },
        owner: { login: 'acme', type: 'Organization' },
      }),
  ],
  [
    /^warning Permissions: .*contents: write/,
    () => app({ permissions: { ...permissions, contents: 'write' } }),
  ],
  [/^problem Events: .*pull_request\./, () => app(without('pull_request'))],
  [/^warning Events: .*merge queue/, () => app(without('merge_group'))],
  [/^warning Events: .*pull_request_review_comment.*dismiss/, () => app(without(REPLIES))],
  [/^warning Installations: .*events .* acme/, () => installation(without(REPLIES))],
  [/^problem Webhook: .*no active/, () => webhook({ url: '' })],
  [/^problem Webhook: .*no secret/, () => webhook({ secret: undefined })],
  [/^problem Webhook: .*JSON/, () => webhook({ content_type: 'form' })],
  [/^warning Webhook: .*HTTPS/, () => webhook({ insecure_ssl: '1' })],
  [/^warning Webhook: .*WEBHOOK_PATH/, () => ({ WEBHOOK_PATH: '/events' })],
  [/^warning Deliveries: .*no event/, () => deliveries()],
  [/^problem Deliveries: .*WEBHOOK_SECRET/, () => deliveries(delivery(2, 400), delivery(1))],
  [/^problem Deliveries: .*is running/, () => deliveries(delivery(2, 0))],
  [/^warning Deliveries: 1 of the latest 2/, () => deliveries(delivery(2), delivery(1, 502))],
  [
    /^problem Deliveries: .*could not be checked/,
    () => github.intercept('apps/list-webhook-deliveries', answer(502), 10),
  ],
  [/^problem Installations: .*installations\/new/, () => serve('apps/list-installations', [])],
  [/^problem Installations: .*suspended on acme/, () => installation({ suspended_at: '2026' })],
  [/^problem Installations: .*accepted by acme/, () => installation({ permissions: {} })],
  [/^problem Installations: ALLOWED_ACCOUNTS/, () => ({ ALLOWED_ACCOUNTS: 'other' })],
  [
    /^problem Access: .*allow list/,
    () => github.intercept('apps/create-installation-access-token', answer(403)),
  ],
  [/^problem Access: .*refused the git fetch/, () => server.fail(403)],
  [/^problem Git: .*not installed/, () => void (process.env.PATH = temporaryFolder())],
  [/^problem Git: .*MIRROR_DIR/, () => ({ MIRROR_DIR: join(process.execPath, 'mirrors') })],
  [/^warning Git: .*MIRROR_MAX_MB/, () => ({ MIRROR_MAX_MB: '100000000' })],
  [/^warning Git: MIRROR is off/, () => ({ MIRROR: 'off' })],
  [
    /^problem Redis: (?!.*hunter2).*ECONNREFUSED/,
    async () => ({ REDIS_URL: `redis://:hunter2@127.0.0.1:${await freePort()}` }),
  ],
])('finds %s, and nothing else', async (fault, arrange) => {
  expect(await faultsWith((await arrange()) as object | undefined)).toEqual([
    expect.stringMatching(fault),
  ]);
});

it('waits for git to accept a young token', async () => {
  server.fail(401, 1);
  expect(await faultsWith()).toEqual([]);
});

describeWithRedis('with a real Redis', () => {
  let redis: RedisServer;
  beforeAll(async () => void (redis = await RedisServer.start()));
  afterAll(() => redis.stop());

  it('finds a policy that drops jobs, and a missing password', async () => {
    const env = { REDIS_URL: redis.url };
    const set = (...setting: string[]) =>
      execFileSync('redis-cli', ['-u', redis.url, 'config', 'set', ...setting]);
    expect(await faultsWith(env)).toEqual([]);
    set('maxmemory-policy', 'allkeys-lru');
    expect(await faultsWith(env)).toEqual([expect.stringMatching(/^warning Redis.*noeviction/)]);
    set('requirepass', 'hunter2');
    expect(await faultsWith(env)).toEqual([expect.stringMatching(/^problem Redis.*NOAUTH/)]);
  });
});
