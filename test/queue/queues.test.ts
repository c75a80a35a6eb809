/** Both queues keep the same promises. */
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { pino } from 'pino';
import { EmbeddedQueue } from '../../src/queue/embedded.js';
import { type JobOf, jobSchema } from '../../src/queue/job.js';
import { CONCURRENCY_PER_INSTALLATION, type JobQueue, type Retry } from '../../src/queue/queue.js';
import { RedisQueue } from '../../src/queue/redis.js';
import { RedisServer } from '../support/redis.js';
import { describeWithRedis } from '../support/service.js';
import { until } from '../support/until.js';

type PullJob = JobOf<'pull'>;

function job(number: number, fields: Partial<PullJob> = {}): PullJob {
  const { installation = 1 } = fields;
  const owner = `owner${installation}`;
  return { version: 1, kind: 'pull', installation, owner, repo: 'r', number, heads: [], ...fields };
}

function keepsThePromises(create: () => JobQueue): void {
  let queue: JobQueue;
  let attempts: { job: PullJob; end(retry?: Retry): void }[];
  const started = (count: number) => until(`${count} attempts`, () => attempts[count - 1]);
  const empty = () => until('an empty queue', async () => (await queue.size()) === 0);

  beforeEach(async () => {
    attempts = [];
    queue = create();
    await new Promise<void>((onAvailable) =>
      queue.start({
        onAvailable,
        run: (running) => new Promise((end) => attempts.push({ job: running as PullJob, end })),
      }),
    );
  });
  afterEach(async () => {
    const ending = setInterval(() => attempts.forEach(({ end }) => end()), 5);
    await queue.close(Date.now() + 10_000);
    clearInterval(ending);
  });

  it('runs one job at a time for a pull request, and then only the newest', async () => {
    await queue.add(job(1, { delivery: 'first' }));
    const first = await started(1);
    await queue.add(job(1, { delivery: 'second' }));
    await queue.add(job(1, { delivery: 'third' }));
    await queue.add(job(2, { delivery: 'other' }));
    (await started(2)).end();
    first.end();
    (await started(3)).end();
    await empty();
    expect(attempts.map((one) => one.job.delivery)).toEqual(['first', 'other', 'third']);
  });

  it('leaves room beside a busy installation', async () => {
    for (let number = 1; number <= 40; number++) await queue.add(job(number));
    await queue.add(job(1, { installation: 2 }));
    await started(CONCURRENCY_PER_INSTALLATION + 1);
    expect(attempts.map((one) => one.job.installation).sort()).toEqual([1, 1, 1, 1, 2]);
  });

  it('runs a retry with the data that it was given', async () => {
    await queue.add(job(1));
    (await started(1)).end({ job: job(1, { failures: 1 }), at: Date.now() + 10 });
    expect((await started(2)).job.failures).toBe(1);
  });

  it('does not make a new push wait for a retry', async () => {
    await queue.add(job(1));
    (await started(1)).end({ job: job(1), at: Date.now() + 600_000 });
    await until('the job to run again', async () => {
      await queue.add(job(1));
      return attempts[1];
    });
    expect(attempts).toHaveLength(2);
  });

  it('keeps a re-run and a head that arrive while the job waits', async () => {
    await queue.add(job(1, { heads: ['a'] }));
    const first = await started(1);
    await queue.add(job(1, { heads: ['b'], rerun: true }));
    await queue.add(job(1, { heads: ['c'] }));
    first.end({ job: first.job, at: Date.now() + 600_000 });
    expect((await started(2)).job).toMatchObject({ heads: ['a', 'b', 'c'], rerun: true });
  });

  it('pauses one installation, and no other', async () => {
    await queue.add(job(1));
    (await started(1)).end({ job: job(1), at: Date.now() + 600_000, pauseInstallation: true });
    await queue.add(job(1, { installation: 2 }));
    await started(2);
    await queue.add(job(1));
    await queue.add(job(2));
    await queue.add(job(2, { installation: 2 }));
    await started(3);
    expect(attempts.map((one) => one.job.installation)).toEqual([1, 2, 2]);
  });

  it('refuses jobs once it is closed', async () => {
    await queue.close(Date.now() + 10_000);
    await expect(queue.add(job(1))).rejects.toMatchObject({ status: 503 });
  });
}

describe('the embedded queue', () => keepsThePromises(() => new EmbeddedQueue()));

describeWithRedis('the Redis queue', () => {
  let redis: RedisServer;
  beforeEach(async () => void (redis = await RedisServer.start()));
  afterEach(() => redis.stop());
  describe('on one replica', () =>
    keepsThePromises(
      () => new RedisQueue({ url: redis.url, lockMs: 30_000, log: pino({ level: 'silent' }) }),
    ));
});

it('still reads a job as version 1 stored it', () => {
  const stored =
    '{"version":1,"installation":7,"delivery":"d","owner":"o","repo":"r","kind":"pull","number":3,"heads":["abc"],"rerun":true,"failures":2}';
  expect(jobSchema.parse(JSON.parse(stored))).toEqual(JSON.parse(stored));
});
