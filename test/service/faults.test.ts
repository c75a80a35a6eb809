import { describe, expect, it } from '@jest/globals';
import type { Call } from '../stand-in/call.js';
import { pullEvent, repositoryEvent } from '../stand-in/events.js';
import type { GitHub, Interceptor } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import {
  answer,
  commentedPaths,
  conclusions,
  faultyHeaders,
  gate,
  README,
  useService,
} from '../support/service.js';
import { until } from '../support/until.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service), {
  GITHUB_TIMEOUT_MS: '2000',
  RETRY_DELAY_MS: '2',
});

const POST = 'pulls/create-review';

const openPull = () => github.createRepository(README).openPull(faultyHeaders('a', 'b', 'c'));

function expectReviewedOnce(pull: Pull): void {
  expect(commentedPaths(pull)).toEqual(['a.h', 'b.h', 'c.h']);
  expect(pull.checkRuns).toMatchObject([{ status: 'completed', output: { title: '3 warnings' } }]);
}

const afterActing =
  (fault: Interceptor): Interceptor =>
  (call, proceed) => (proceed(), fault(call, proceed));

describe('a call that fails', () => {
  const faults: [string, Interceptor][] = [
    ['a 502', answer(502)],
    ['a 502 after it was carried out', afterActing(answer(502))],
    ['a dropped connection', () => 'drop'],
    ['a reply cut short', afterActing(() => 'cut')],
  ];
  const operations = [
    'apps/create-installation-access-token',
    'checks/create',
    'pulls/list-files',
    'pulls/list-review-comments',
    POST,
    'checks/update',
  ];
  const cases = operations.flatMap((id) => faults.map((fault) => [id, ...fault] as const));
  cases.push(['pulls/list-files', 'a hang', () => 'hang']);
  cases.push([POST, 'a hang after it was carried out', afterActing(() => 'hang')]);

  it.each(cases)('%s with %s loses and repeats nothing', async (operation, _, fault) => {
    const pull = openPull();
    github.intercept(operation, fault);
    await app.review(pull);
    expectReviewedOnce(pull);
    expect(pull.reviews).toHaveLength(1);
  });

  it('waits for a review that appears only some time after its 502', async () => {
    const pull = openPull();
    github.intercept(POST, (call, create) => {
      github.intercept('pulls/list-review-comments', (_, list) => {
        const stale = list();
        create();
        return stale;
      });
      return answer(502)(call, create);
    });
    await app.review(pull);
    expectReviewedOnce(pull);
  });

  it('completes a review that was only partly created', async () => {
    const pull = openPull();
    github.intercept(POST, (call, proceed) => {
      call.body.comments.length = 1;
      return afterActing(answer(502))(call, proceed);
    });
    await app.review(pull);
    expectReviewedOnce(pull);
  });

  it('outlasts an outage longer than the retries of one call', async () => {
    const pull = openPull();
    github.intercept('pulls/list-files', answer(503), 15);
    await app.review(pull);
    expectReviewedOnce(pull);
  });

  it.each([
    ['pulls/list-files', answer(500), 'Not reviewed', 'kept failing'],
    [POST, answer(403, 'Resource not accessible by integration'), '3 warnings', 'not accessible'],
  ])('says so in the check run when %s never works', async (operation, fault, title, cause) => {
    const pull = openPull();
    github.intercept(operation, fault, Infinity);
    await app.review(pull);
    expect(pull.check).toMatchObject({ conclusion: 'neutral', output: { title } });
    expect(pull.check?.output?.summary).toContain(cause);

    github.reset();
    await app.review(pull);
    expectReviewedOnce(pull);
  });

  it('reads files through REST when GraphQL is missing', async () => {
    const pull = openPull();
    github.intercept('graphql', answer(404), Infinity);
    await app.review(pull);
    expectReviewedOnce(pull);
  });
});

it('posts the other comments when GitHub refuses one, and lists that in the check run', async () => {
  const pull = github.createRepository(README).openPull(faultyHeaders('a', 'b', 'c', 'd', 'e'));
  const holdsB = (call: Call) =>
    call.operation === POST && call.body.comments.some(({ path }) => path === 'b.h');
  github.intercept(holdsB, answer(422, 'Line could not be resolved'), Infinity);
  await app.review(pull);
  expect(commentedPaths(pull)).toEqual(['a.h', 'c.h', 'd.h', 'e.h']);
  expect(pull.check?.output?.summary).toMatch(/without a comment\n\n- \[`b\.h:1`\]/);
});

describe('a rate limit', () => {
  const inTwoSeconds = () => ({
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': String(Math.ceil(Date.now() / 1000) + 2),
  });

  it.each<[string, number, () => object]>([
    ['primary', 403, inTwoSeconds],
    ['secondary, as 403', 403, () => ({ 'retry-after': '1' })],
    ['secondary, as 429', 429, () => ({ 'retry-after': '1' })],
  ])('(%s) is waited out', async (_, status, headers) => {
    const pull = openPull();
    github.intercept(POST, (call, proceed) =>
      answer(status, 'Slow down', headers())(call, proceed),
    );
    await app.review(pull);
    expectReviewedOnce(pull);

    const limited = github.calls.findIndex(({ operation }) => operation === POST);
    expect(github.calls[limited + 1].at - github.calls[limited].at).toBeGreaterThanOrEqual(1000);
  });
});

describe('in the middle of a review', () => {
  async function interrupt(pull: Pull, act: () => unknown, at = 'pulls/list-files') {
    const { hold, reached, release } = gate();
    github.intercept(at, hold);
    await app.deliver(pullEvent(pull));
    await reached;
    await act();
    release();
    await app.idle();
  }

  it.each([
    ['with its webhook', true],
    ['whose webhook is lost', false],
  ])('a force push %s supersedes it', async (_, delivered) => {
    const pull = openPull();
    const forcePush = async () => {
      pull.forcePush(faultyHeaders('z'));
      if (delivered) await app.deliver(pullEvent(pull, 'synchronize'));
    };
    await interrupt(pull, forcePush, 'pulls/list-review-comments');
    expect(pull.reviews).toMatchObject([{ commit_id: pull.head }]);
    expect(commentedPaths(pull)).toEqual(['z.h']);
    expect(conclusions(pull)).toEqual(['cancelled', 'neutral']);
  });

  it('a burst of pushes gets one review, of the last', async () => {
    const pull = openPull();
    await interrupt(pull, async () => {
      for (const name of ['x', 'y', 'z']) {
        pull.forcePush(faultyHeaders(name));
        await app.deliver(pullEvent(pull, 'synchronize'));
      }
    });
    expect(commentedPaths(pull)).toEqual(['z.h']);
    expect(conclusions(pull)).toEqual(['cancelled', 'neutral']);
  });

  it('a late webhook for an older push does no harm', async () => {
    const pull = openPull();
    const late = pullEvent(pull);
    pull.push({ 'notes.txt': '' });
    await interrupt(pull, () => app.deliver(late));
    expectReviewedOnce(pull);
  });

  it('closing the pull request cancels it, and reopening brings it back', async () => {
    const pull = openPull();
    await interrupt(pull, () => (pull.state = 'closed'));
    expect(pull.reviews).toEqual([]);

    pull.state = 'open';
    await app.review(pull, 'reopened');
    expect(pull.reviews).toHaveLength(1);
    expect(conclusions(pull)).toEqual(['cancelled', 'neutral']);
  });

  it('uninstalling the App ends it, and empties its cache', async () => {
    const pull = openPull();
    const cached = await app.metric('whilezero_cache_bytes');
    const uninstall = () => github.uninstall(pull.repository.installation);
    await interrupt(pull, uninstall, 'pulls/list-review-comments');
    expect(pull.reviews).toEqual([]);
    expect(await app.metric('whilezero_jobs_total{kind="pull",outcome="uninstalled"}')).toBe(1);
    expect(await app.metric('whilezero_cache_bytes')).toBe(cached);
  });
});

it("forgets an installation's files when it is deleted", async () => {
  const cached = await app.metric('whilezero_cache_bytes');
  const pull = openPull();
  await app.review(pull);
  expect(await app.metric('whilezero_cache_bytes')).toBeGreaterThan(cached);
  await app.handle(repositoryEvent(pull.repository, 'installation.deleted'));
  expect(await app.metric('whilezero_cache_bytes')).toBe(cached);
});

// Last, because the limited installation's jobs stay in the queue.
it('holds back only the installation that is rate-limited', async () => {
  const limited = openPull();
  const sibling = limited.repository.openPull(faultyHeaders('a'));
  github.intercept('pulls/get', answer(403, 'Secondary rate limit', { 'retry-after': '600' }));
  await app.deliver(pullEvent(limited));
  const { installation } = limited.repository;
  await until('the limit', () =>
    app.log.some((line) => line.installation === installation && line.outcome === 'rate-limited'),
  );

  const other = openPull();
  await app.deliver(pullEvent(sibling));
  await app.deliver(pullEvent(other));
  await until('the other review', () => other.check?.conclusion);
  expectReviewedOnce(other);
  expect(github.calls.filter((call) => call.installation === installation)).toHaveLength(1);
});
