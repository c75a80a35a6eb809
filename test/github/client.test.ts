import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import nock from 'nock';
import { createClient } from '../../src/github/client.js';
import { fetchConfig } from '../../src/github/config.js';
import { RateLimitError, ReplyTooLargeError } from '../../src/github/errors.js';
import { listFiles } from '../../src/github/pull-files.js';
import type { PullRequest } from '../../src/github/pull-request.js';

const baseUrl = 'http://127.0.0.1:9';
const repository = { owner: 'acme', repo: 'firmware' };
const pull = { repository, number: 1, base: 'b', head: 'h' } as PullRequest;
const PULL = '/repos/acme/firmware/pulls/1';

const octokit = createClient({
  baseUrl,
  timing: { timeoutMs: 30_000, retryDelayMs: 1 },
});
const get = () => octokit.rest.pulls.get({ ...repository, pull_number: 1 });
const post = () => octokit.rest.pulls.createReview({ ...repository, pull_number: 1 });

beforeAll(() => nock.disableNetConnect());
afterEach(() => {
  const unused = nock.pendingMocks();
  nock.cleanAll();
  expect(unused).toEqual([]);
});
afterAll(() => nock.restore());

describe('the client', () => {
  it('tries a read four times', async () => {
    nock(baseUrl).get(PULL).times(4).reply(502);
    await expect(get()).rejects.toMatchObject({ status: 502 });
  });

  it('does not repeat a write that may have been carried out', async () => {
    nock(baseUrl).post(`${PULL}/reviews`).reply(502);
    await expect(post()).rejects.toMatchObject({ status: 502 });
  });

  it('does not repeat a call that asks for no retries', async () => {
    nock(baseUrl).get(PULL).reply(502);
    const once = octokit.rest.pulls.get({ ...repository, pull_number: 1, request: { retries: 0 } });
    await expect(once).rejects.toMatchObject({ status: 502 });
  });

  it('drops a reply that is too large', async () => {
    nock(baseUrl)
      .get(PULL)
      .reply(200, Buffer.alloc(33 * 1024 * 1024));
    await expect(get()).rejects.toBeInstanceOf(ReplyTooLargeError);
  });

  const exhausted = {
    date: 'Thu, 01 Jan 1970 00:10:00 GMT',
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': '1500',
  };
  it.each([
    [403, 'API rate limit exceeded', exhausted, 900],
    [403, 'Secondary rate limit', { ...exhausted, 'retry-after': '7' }, 7],
    [403, 'You have exceeded a secondary rate limit', {}, 60],
    [429, 'Too many requests', {}, 60],
    [422, 'was submitted too quickly', {}, 60],
  ])('reads %i "%s" as a limit', async (status, message, headers, seconds) => {
    nock(baseUrl).get(PULL).reply(status, { message }, headers);
    const before = Date.now();
    const error = await get().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RateLimitError);
    expect(error.retryAt - seconds * 1000).toBeGreaterThanOrEqual(before);
    expect(error.retryAt - seconds * 1000).toBeLessThanOrEqual(Date.now());
  });

  it('does not take a missing permission for a limit', async () => {
    nock(baseUrl).get(PULL).reply(403, { message: 'Resource not accessible by integration' });
    await expect(get()).rejects.toMatchObject({ status: 403 });
  });
});

it('reads each kind of changed file', async () => {
  nock(baseUrl)
    .get(`${PULL}/files?per_page=100`)
    .reply(200, [
      { filename: 'new.c', status: 'added', sha: '1', patch: '@@' },
      { filename: 'copy.c', status: 'copied', sha: '2', previous_filename: 'new.c' },
      { filename: 'to.c', status: 'renamed', sha: '3', previous_filename: 'from.c' },
      { filename: 'mode.c', status: 'changed', sha: null },
      { filename: 'gone.c', status: 'removed', sha: '4' },
    ]);
  expect(await listFiles(octokit, pull)).toEqual([
    { path: 'new.c', removed: false, sha: '1', patch: '@@' },
    { path: 'copy.c', removed: false, sha: '2' },
    { path: 'to.c', basePath: 'from.c', removed: false, sha: '3' },
    { path: 'mode.c', basePath: 'mode.c', removed: false },
    { path: 'gone.c', basePath: 'gone.c', removed: true, sha: '4' },
  ]);
});

describe('the config', () => {
  const CONFIG = '/repos/acme/firmware/contents/.github%2Fwhilezero.yml';

  it('may be UTF-16', async () => {
    const content = Buffer.from('\ufeffmax-comments: 3\r\n', 'utf16le').toString('base64');
    nock(baseUrl).get(CONFIG).reply(200, { type: 'file', content, encoding: 'base64' });
    expect(await fetchConfig(octokit, repository)).toMatchObject({
      config: { maxComments: 3 },
      problems: [],
    });
  });

  it.each([
    [503, 4],
    [401, 1],
    [403, 1],
    [451, 1],
  ])('is not taken to be missing when GitHub answers %i', async (status, tries) => {
    nock(baseUrl).get(CONFIG).times(tries).reply(status);
    await expect(fetchConfig(octokit, repository)).rejects.toMatchObject({ status });
  });
});
