import { mkdirSync, readFileSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, it } from '@jest/globals';
import { ManifestFlow } from '../../src/service/registration/flow.js';
import { readSettings } from '../../src/service/settings.js';
import { pullEvent } from '../stand-in/events.js';
import type { GitHub } from '../stand-in/github.js';
import { Registrar } from '../stand-in/registration.js';
import { App, environmentFor } from '../support/app.js';
import { answer, faultyHeaders, README, useCleanup, useGitHub } from '../support/service.js';
import { until } from '../support/until.js';

let github: GitHub;
let registrar: Registrar;
useGitHub((started) => (registrar = new Registrar((github = started))));
const track = useCleanup();

const NO_CREDENTIALS = { APP_ID: undefined, PRIVATE_KEY: undefined, WEBHOOK_SECRET: undefined };

async function start(env = {}) {
  const app = track(await App.start(github, { ...NO_CREDENTIALS, ...env }));
  const [invitation] = await until('the secret', () =>
    /http\S+secret=\w+/.exec(app.output.join(' ')),
  );
  return { app, invitation, envFile: join(app.directory, '.env') };
}

async function visit(url: string, init: RequestInit = {}) {
  const response = await fetch(url, { redirect: 'manual', ...init });
  return {
    status: response.status,
    to: response.headers.get('location'),
    html: await response.text(),
  };
}

/** Submits the page's form, as a browser would. Gives the address that GitHub leads back to. */
async function pressRegister({ html }: { html: string }): Promise<string> {
  const [, action, manifest] = /action="(.*?)"[^]*value="(.*?)"/.exec(html)!;
  const body = new URLSearchParams({ manifest: manifest.replaceAll('&quot;', '"') });
  return /href="(.*?)"/.exec((await visit(action, { method: 'POST', body })).html)![1];
}

it('registers the App, which then reviews with no restart, and the pages are gone', async () => {
  const { app, invitation, envFile } = await start({ GH_ORG: 'acme' });
  writeFileSync(envFile, 'LOG_LEVEL=debug', { mode: 0o644 });
  const wayBack = await pressRegister(await visit(invitation));
  const { path, manifest } = registrar.submitted.at(-1)!;
  expect(path).toBe('/organizations/acme/settings/apps/new');
  expect(manifest).toMatchObject({ name: 'whilezero', public: false });
  expect(manifest.hook_attributes.url).toBe(`${app.url}/api/github/webhooks`);
  expect(manifest.default_events).toContain('pull_request_review_comment');
  expect(manifest.default_events).not.toContain('merge_group');
  expect(manifest.default_permissions).toEqual({
    checks: 'write',
    contents: 'read',
    merge_queues: 'read',
    metadata: 'read',
    pull_requests: 'write',
  });

  expect((await visit(wayBack)).to).toBe(`http://${github.host}/apps/whilezero/installations/new`);
  const pull = github.createRepository(README).openPull(faultyHeaders('a'));
  expect(await app.deliver(pullEvent(pull), registrar.webhookSecret)).toBe(200);
  await app.idle();
  expect(pull.comments).toHaveLength(1);
  expect([(await visit(invitation)).status, (await visit(wayBack)).status]).toEqual([404, 404]);

  expect(statSync(envFile).mode & 0o777).toBe(0o600);
  expect(readSettings(parseEnv(readFileSync(envFile, 'utf8')))).toMatchObject({
    appId: 42,
    webhookSecret: registrar.webhookSecret,
    logLevel: 'debug',
  });
  // `docker run --env-file` takes each line as it stands.
  const lines = readFileSync(envFile, 'utf8').matchAll(/(\w+)=(.*)/g);
  const verbatim = Object.fromEntries([...lines].map(([, name, value]) => [name, value]));
  expect(readSettings(verbatim)?.privateKey).toBe(github.privateKey);
  expect(app.output.join()).not.toContain(registrar.webhookSecret);
  expect(await app.stop('SIGTERM')).toBe(0);
});

it('gives nothing to, and takes nothing from, someone without the secret', async () => {
  const { app, invitation, envFile } = await start();
  for (const path of ['/', '/probot', '/probot?secret=', '/probot?secret=guess']) {
    const { status, html } = await visit(app.url + path);
    expect([status, html.includes('state='), html.includes('whilezero')]).toEqual([
      403,
      false,
      true,
    ]);
  }
  const wayBack = await pressRegister(await visit(invitation));
  expect((await visit(wayBack.replace(/&state=.*/, ''))).status).toBe(403);
  expect((await visit(wayBack.replace(/state=.*/, 'state=guess'))).status).toBe(403);
  const body = JSON.stringify({ appId: 1, pem: github.privateKey, webhook_secret: 'theirs' });
  expect((await visit(`${app.url}/probot/import`, { method: 'POST', body })).status).toBe(404);
  expect([github.calls, statSync(envFile, { throwIfNoEntry: false })]).toEqual([[], undefined]);
});

it('outlasts a stale code, an outage and a file that cannot be written', async () => {
  const { invitation, envFile } = await start();
  const staleWayBack = await pressRegister(await visit(invitation));
  registrar.codes.clear();
  const stale = await visit(staleWayBack);
  expect(stale.html).toContain('has expired');

  const wayBack = await pressRegister(stale);
  github.intercept('apps/create-from-manifest', answer(502));
  expect((await visit(wayBack)).html).toContain('Reload this page');
  mkdirSync(envFile);
  expect((await visit(wayBack)).html).toContain('could not be saved');
  rmdirSync(envFile);
  expect((await visit(wayBack)).status).toBe(302);
});

it("gives GitHub the proxy's address, and a relay's for the events", async () => {
  const { invitation } = await start({ WEBHOOK_PROXY_URL: 'https://relay.example/channel' });
  const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'bot.example, inner' };
  await pressRegister(await visit(invitation, { headers }));
  expect(registrar.submitted.at(-1)!.manifest).toMatchObject({
    hook_attributes: { url: 'https://relay.example/channel' },
    redirect_url: 'https://bot.example/probot/setup',
  });
});

it('offers github.com no webhook that it would refuse, and asks it for merge groups', () => {
  const flow = new ManifestFlow({}, '');
  const pageAt = (host: string) =>
    flow.begin(new URLSearchParams({ secret: flow.secret }), { host }).html;
  expect(pageAt('localhost:3000')).toContain('WEBHOOK_PROXY_URL');
  expect(pageAt('localhost:3000')).not.toContain('<button');
  expect(pageAt('bot.example')).toMatch(/merge_group[^]*<button/);
});

it('is not offered in production', async () => {
  const app = track(
    new App({ ...environmentFor(github), ...NO_CREDENTIALS, NODE_ENV: 'production' }),
  );
  expect(await app.exited).toBe(2);
  expect(app.output).toEqual([expect.stringContaining('APP_ID')]);
});
