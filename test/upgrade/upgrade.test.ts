/** This build takes over from the released one, with all that it left on GitHub and in Redis. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { replyEvent } from '../stand-in/events.js';
import { GitServer } from '../stand-in/git-http.js';
import { GitHub } from '../stand-in/github.js';
import { nextId, type Pull } from '../stand-in/model.js';
import { App } from '../support/app.js';
import { RedisServer } from '../support/redis.js';
import { commentedPaths, conclusions, describeWithRedis } from '../support/service.js';
import { restoreRedis } from './redis-dump.js';
import { createScenario, FAULTY, openRejudged, REJUDGED } from './scenario.js';

const bodies = ({ comments }: Pick<Pull, 'comments'>) => comments.map(({ body }) => body);
const withNewId = (stored: object) => ({ ...structuredClone(stored), id: nextId() }) as never;

for (const commit of ['8de6f66', 'b9e344a']) {
  describeWithRedis(`an upgrade from ${commit}`, () => testUpgrade(commit));
}

function testUpgrade(commit: string): void {
  const released = JSON.parse(readFileSync(new URL(`${commit}.json`, import.meta.url), 'utf8'));
  const oldBodies = ({ number }: Pull) => bodies({ comments: released.comments[number - 1] });
  let github: GitHub;
  let redis: RedisServer;
  let app: App;
  let scenario: ReturnType<typeof createScenario>;

  beforeAll(async () => {
    [github, redis] = await Promise.all([GitHub.start(), RedisServer.start()]);
    scenario = createScenario(github);
    scenario.push();
    const { pulls, checkRuns } = scenario.repository;
    checkRuns.push(...released.checkRuns.map(withNewId));
    for (const pull of pulls)
      pull.comments.push(...released.comments[pull.number - 1].map(withNewId));
    await restoreRedis(redis.url, released.redis);

    const env = { REDIS_URL: redis.url, GITHUB_TIMEOUT_MS: '3000', MIRROR: 'on' };
    new GitServer(github);
    app = await App.start(github, env);
    await app.idle();
  });
  afterAll(async () => {
    await app.stop();
    github.stop();
    await redis.stop();
    expect(github.violations).toEqual([]);
  });

  it('runs the jobs that waited, were put off, or were cut off after posting', () => {
    const { waiting, retrying, cutOff } = scenario.pulls;
    for (const pull of [waiting, retrying, cutOff]) {
      expect([commentedPaths(pull), conclusions(pull)]).toEqual([['scale.h'], ['neutral']]);
    }
    const { checkRuns } = scenario.repository;
    const onGroup = checkRuns.filter((run) => run.head_sha === scenario.mergeGroup);
    expect(onGroup).toMatchObject([{ conclusion: 'success' }]);
  });

  it('repeats no comment on a re-run, and calls none fixed', () => {
    const { rerun } = scenario.pulls;
    expect(conclusions(rerun)).toEqual(['neutral', 'neutral']);
    expect(commentedPaths(rerun)).toEqual(Object.keys(FAULTY).sort());
    expect(bodies(rerun)).toEqual(oldBodies(rerun));
  });

  it('marks as fixed only what a push mended, and comments only on what it added', () => {
    const { pushedTo } = scenario.pulls;
    const changed = pushedTo.comments.filter(({ body }) => !oldBodies(pushedTo).includes(body));
    expect(changed).toMatchObject([
      { path: 'scale.h', body: expect.stringContaining('whilezero:v1 fixed') },
      { path: 'half.h', body: expect.stringContaining('whilezero:v1 open') },
    ]);
  });

  it('takes a finished check run as its own', async () => {
    const { settled } = scenario.pulls;
    await app.review(settled);
    expect(conclusions(settled)).toEqual(['neutral']);
    expect(bodies(settled)).toEqual(oldBodies(settled));
  });

  if (!released.rejudged) return;

  describe('where the rules now see things otherwise', () => {
    let pull: Pull;
    const old = bodies(released.rejudged);
    const push = (files: Record<string, string>) => (
      pull.push(files),
      app.review(pull, 'synchronize')
    );
    const fixedPaths = () =>
      pull.comments.filter(({ body }) => body.startsWith('✅')).map(({ path }) => path);
    beforeAll(() => {
      pull = openRejudged(github);
      pull.comments.push(...released.rejudged.comments.map(withNewId));
      pull.repository.checkRuns.push(...released.rejudged.checkRuns.map(withNewId));
    });

    it('repeats nothing and calls nothing fixed, though every line has changed', async () => {
      expect(new Set(commentedPaths(pull))).toEqual(new Set(Object.keys(REJUDGED)));
      const touched = Object.entries(REJUDGED).map(([path, text]) => [
        path,
        `\n${text.replaceAll('\n', ' /* as before */\n')}`,
      ]);
      await push(Object.fromEntries(touched));
      expect(bodies(pull)).toEqual(old);
      expect(conclusions(pull)).toEqual(['failure', 'failure']);
    });

    it('calls fixed what is, and lets the rest be dismissed', async () => {
      await push({
        'pages.h': '#define PAGES(n) (1 + (n))\n',
        'units.h': '#define KIB(n) ((n) * 1024)\n#define MIB(n) (n * 1024 * 1024)\n',
      });
      expect(fixedPaths()).toEqual(['pages.h']);
      for (const comment of pull.comments.filter(({ path }) => path === 'count.c')) {
        await app.handle(
          replyEvent(pull, pull.comment('/whilezero dismiss', comment, 'maintainer')),
        );
      }
      await push({ 'notes.txt': '' });
      expect([pull.check?.conclusion, pull.reviews]).toEqual(['neutral', []]);
    });
  });
}
