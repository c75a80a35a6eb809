/**
 * Records what a released App leaves on GitHub and in Redis when it is killed at a bad moment.
 *
 *   npx tsx test/upgrade/record.ts RELEASE/dist/bin/main.js > test/upgrade/COMMIT.json
 */
import { resolve } from 'node:path';
import { Redis } from 'ioredis';
import { pullEvent, repositoryEvent } from '../stand-in/events.js';
import { GitServer } from '../stand-in/git-http.js';
import { GitHub } from '../stand-in/github.js';
import { App, environmentFor } from '../support/app.js';
import { RedisServer } from '../support/redis.js';
import { until } from '../support/until.js';
import { dumpRedis } from './redis-dump.js';
import { createScenario, openRejudged } from './scenario.js';

const QUEUE_SETTINGS = 'bull:whilezero:meta';

const command = resolve(process.argv[2]);
const [github, server] = await Promise.all([GitHub.start(), RedisServer.start()]);
const { repository, pulls, push, mergeGroup } = createScenario(github);
const rejudged = openRejudged(github);
new GitServer(github);
const env = {
  REDIS_URL: server.url,
  RETRY_DELAY_MS: '60000',
  MIRROR: 'on',
  PUBLIC_URL: 'https://review.example',
};
const app = new App({ ...environmentFor(github), ...env }, command);
const redis = new Redis(server.url);
try {
  await app.listening();
  await until('Redis', async () => (await app.status('/ready')) === 200);
  for (const pull of [pulls.settled, pulls.pushedTo, pulls.rerun, rejudged]) await app.review(pull);

  github.intercept('pulls/list-files', () => ({ status: 403, body: { message: 'Forbidden' } }));
  await app.deliver(pullEvent(pulls.retrying));
  await until('a retry', () => redis.zcard('bull:whilezero:delayed'));

  // One job hangs once it has posted, and no other may start beside it.
  await redis.hset(QUEUE_SETTINGS, 'concurrency', 1);
  github.intercept('pulls/create-review', (_, proceed) => (proceed(), 'hang'));
  await app.deliver(pullEvent(pulls.cutOff));
  await until('the review', () => pulls.cutOff.reviews.length);

  push();
  for (const event of [
    pullEvent(pulls.cutOff),
    pullEvent(pulls.pushedTo, 'synchronize'),
    pullEvent(pulls.waiting),
    repositoryEvent(repository, 'check_run.rerequested', { check_run: pulls.rerun.check }),
    repositoryEvent(repository, 'merge_group.checks_requested', {
      merge_group: { head_sha: mergeGroup },
    }),
  ]) {
    await app.deliver(event);
  }
  await app.stop('SIGKILL');
  await redis.hdel(QUEUE_SETTINGS, 'concurrency');

  const recording = {
    comments: repository.pulls.map(({ comments }) => comments),
    checkRuns: repository.checkRuns,
    rejudged: { comments: rejudged.comments, checkRuns: rejudged.checkRuns },
    redis: await dumpRedis(server.url),
  };
  console.log(JSON.stringify(recording, null, 2));
} finally {
  redis.disconnect();
  await Promise.all([app.stop(), server.stop()]);
  github.stop();
}
