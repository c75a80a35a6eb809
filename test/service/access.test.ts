/** Tokens, and what they and the caches may reach. */
import { describe, expect, it } from '@jest/globals';
import type { GitHub } from '../stand-in/github.js';
import type { App } from '../support/app.js';
import {
  answer,
  commentedPaths,
  CONFIG,
  faulty,
  faultyHeaders,
  README,
  useService,
} from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service), { RETRY_DELAY_MS: '2' });

const MINT = 'apps/create-installation-access-token';
const strictPull = () =>
  github.createRepository({ [CONFIG]: 'fail-on: warning\n' }).openPull(faultyHeaders('a'));
const mints = () => github.calls.filter(({ operation }) => operation === MINT);

describe('a token', () => {
  it('that GitHub does not know yet is waited for, not replaced', async () => {
    github.credentials.youngTokenMs = 900;
    const pull = strictPull();
    await app.review(pull);
    expect(pull.check?.conclusion).toBe('failure');
    expect(mints()).toHaveLength(1);
  });

  it('that has expired is replaced', async () => {
    const pull = strictPull();
    github.intercept('pulls/list-review-comments', (_, proceed) => {
      github.expireTokens(pull.repository.installation);
      return proceed();
    });
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(mints()).toHaveLength(2);
  });

  it.each([
    ['45 s fast', -45_000],
    ['a quarter of an hour slow', 900_000],
  ])('is minted though our clock is %s', async (_, aheadMs) => {
    github.credentials.clockAheadMs = aheadMs;
    const pull = strictPull();
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  });

  it.each([
    ['The account has an IP allow list enabled', 'failed', 'error'],
    ['This installation has been suspended', 'uninstalled', 'info'],
  ])('refused with "%s" ends the job as %s', async (message, outcome, level) => {
    const pull = strictPull();
    github.intercept(MINT, answer(403, message), Infinity);
    await app.review(pull);
    const lines = await app.logOf({ installation: pull.repository.installation });
    expect(JSON.stringify(lines.filter((line) => line.level === level))).toContain(message);
    expect(lines.at(-1)).toMatchObject({ outcome });
  });

  it('reaches one repository, and only reads the one whose config is extended', async () => {
    github.createRepository({ [CONFIG]: 'ignore: [b.h]\n' }, 'scoped/shared');
    const repository = github.createRepository({ [CONFIG]: '_extends: shared\n' }, 'scoped/one');
    const pull = repository.openPull(faultyHeaders('a', 'b'));
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(mints().map(({ body }) => body)).toEqual([
      { repositories: ['one'] },
      { repositories: ['shared'], permissions: { contents: 'read' } },
    ]);
  });
});

it("does not quote a sibling repository's file for a submodule that names its sha", async () => {
  const secret = github
    .createRepository(README, 'cached/secret')
    .openPull({ 'x.c': faulty('SECRET') });
  await app.review(secret);
  const [{ sha }] = secret.diff();
  const pull = github
    .createRepository(README, 'cached/open')
    .openPull({ 'x.c': { submoduleAt: sha } });
  await app.review(pull);
  expect(pull.check?.status).toBe('completed');
  expect(JSON.stringify([pull.comments, pull.check])).not.toContain('SECRET');
});

describe("the mistakes in another repository's config", () => {
  async function summaryWith(owner: string, isPrivate: boolean) {
    const files = {
      'a.yml': '_extends: shared:codename.yml\nproject-x: 1\n',
      'codename.yml': 'y: 1',
    };
    github.createRepository(files, `${owner}/shared`).private = isPrivate;
    const own = { [CONFIG]: '_extends: shared:a.yml\nmax-coments: 1\n' };
    const pull = github.createRepository(own, `${owner}/one`).openPull(faultyHeaders('a'));
    await app.review(pull);
    return pull.check?.output?.summary;
  }

  it('are not quoted if it is private', async () => {
    const summary = await summaryWith('closed', true);
    expect(summary).toMatch(/max-coments[^]*shared:a\.yml.*not shown/);
    expect(summary).not.toMatch(/project-x|codename/);
  });

  it('are quoted if it is public', async () => {
    expect(await summaryWith('public', false)).toMatch(/project-x[^]*codename/);
  });
});
