import { afterEach, beforeEach, expect, it } from '@jest/globals';
import { pullEvent } from '../stand-in/events.js';
import { GitHub } from '../stand-in/github.js';
import { App } from '../support/app.js';
import { RedisServer } from '../support/redis.js';
import {
  commentedPaths,
  conclusions,
  describeWithRedis,
  faultyHeaders,
  gate,
  README,
  useCleanup,
} from '../support/service.js';
import { until } from '../support/until.js';

describeWithRedis('replicas on Redis', () => {
  let github: GitHub;
  let redis: RedisServer;
  beforeEach(async () => {
    [github, redis] = await Promise.all([GitHub.start(), RedisServer.start()]);
  });
  afterEach(async () => {
    github.stop();
    await redis.stop();
    expect(github.violations).toEqual([]);
  });
  const track = useCleanup();

  const launch = async (env = {}) =>
    track(await App.start(github, { REDIS_URL: redis.url, ...env }));
  const readiness = (app: App, status: number) =>
    until(`/ready to give ${status}`, async () => (await app.status('/ready')) === status);
  async function replica(env = {}): Promise<App> {
    const app = await launch(env);
    await readiness(app, 200);
    return app;
  }
  const openPull = () => github.createRepository(README).openPull(faultyHeaders('a'));

  it('review once what is delivered to them all', async () => {
    const apps = await Promise.all([replica(), replica()]);
    const pulls = [openPull(), openPull(), openPull()];
    await Promise.all(pulls.flatMap((pull) => apps.map((app) => app.deliver(pullEvent(pull)))));
    await apps[0].idle();
    for (const pull of pulls) {
      expect(commentedPaths(pull)).toEqual(['a.h']);
      expect(conclusions(pull)).toEqual(['neutral']);
    }
  });

  it('take over from one that is killed after posting', async () => {
    const pull = openPull();
    const quickLocks = { GITHUB_TIMEOUT_MS: '2000' };
    const victim = await replica(quickLocks);
    github.intercept(
      'pulls/create-review',
      (_, proceed) => (proceed(), victim.stop().then(() => 'drop')),
    );
    await victim.deliver(pullEvent(pull));
    await victim.exited;

    await (await replica(quickLocks)).idle();
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(conclusions(pull)).toEqual(['neutral']);
  });

  it('finish the review in hand on SIGTERM', async () => {
    const pull = openPull();
    const app = await replica();
    const { hold, reached, release } = gate();
    github.intercept('pulls/list-files', hold);
    await app.deliver(pullEvent(pull));
    await reached;
    const exited = app.stop('SIGTERM');
    await until('the signal', () => app.log.some(({ msg }) => msg === 'stopping'));
    release();
    expect(await exited).toBe(0);
    expect(conclusions(pull)).toEqual(['neutral']);
  });

  it('refuse webhooks while Redis is down, and make up for them when it is back', async () => {
    await redis.stop();
    const app = await launch({ RECOVERY_HOURS: '1' });
    // Down from the start, and then lost while running.
    for (let outage = 0; outage < 2; outage++) {
      await redis.stop();
      await readiness(app, 503);
      const refused = openPull();
      expect(await app.deliver(pullEvent(refused))).toBe(503);
      expect(await app.status('/ping')).toBe(200);

      await redis.resume();
      await until('the review', () => refused.check?.conclusion);
      expect(commentedPaths(refused)).toEqual(['a.h']);
      await app.idle();
    }
  });
});
