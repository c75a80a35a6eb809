import { DelayedError, type Job as StoredJob, Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { type Job, jobSchema, keyOf } from './job.js';
import {
  CONCURRENCY,
  CONCURRENCY_PER_INSTALLATION,
  type Consumer,
  type JobQueue,
  QueueUnavailableError,
  untilDeadline,
} from './queue.js';
import { hasArrivals, recordArrival, withArrivals } from './redis-arrivals.js';

export interface RedisQueueOptions {
  url: string;
  /** How long a silent replica keeps its jobs. It must outlast a request that is still in flight. */
  lockMs: number;
  log: Logger;
}

const NAME = 'whilezero';
/** Well inside the ten seconds that GitHub gives a webhook. */
const COMMAND_TIMEOUT_MS = 3000;
/** A busy installation's backlog comes back at this pace, rather than all at once. */
const BACKLOG_SPACING_MS = 250;
/** A job that has outlived this many replicas may be what kills them. */
const MAX_TAKEOVERS = 5;

/** A BullMQ queue, shared by any number of replicas. */
export class RedisQueue implements JobQueue {
  /** Fails at once while Redis is away, where the worker's connection waits for it. */
  private readonly connection: Redis;
  private queue?: Queue<Job>;
  private worker?: Worker<unknown>;
  private workerConnection?: Redis;
  private readonly runningByInstallation = new Map<number, number>();
  private readonly backlogEnds = new LRUCache<number, number>({ max: 10_000 });

  constructor(private readonly options: RedisQueueOptions) {
    this.connection = new Redis(options.url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: COMMAND_TIMEOUT_MS,
    });
    this.connection.on('error', this.logError);
  }

  start(consumer: Consumer): void {
    this.connection.on('ready', () => {
      this.queue ??= this.createQueue();
      this.worker ??= this.createWorker(consumer);
      consumer.onAvailable();
    });
    // A failure is logged by the listener, and the connection goes on trying.
    this.connection.connect().catch(() => undefined);
  }

  async add(job: Job): Promise<void> {
    if (!this.queue || !this.isAvailable()) throw new QueueUnavailableError('Redis is down');
    try {
      await recordArrival(this.connection, job);
      await this.queue.add(job.kind, job, {
        deduplication: { id: keyOf(job), keepLastIfActive: true, reschedule: true },
        removeOnComplete: true,
        removeOnFail: { count: 1000 },
      });
    } catch (cause) {
      throw new QueueUnavailableError('Redis did not take the job', { cause });
    }
  }

  isAvailable(): boolean {
    return this.connection.status === 'ready';
  }

  async size(): Promise<number> {
    if (!this.queue || !this.isAvailable()) return NaN;
    return this.queue.getJobCountByTypes('waiting', 'delayed', 'active').catch(() => NaN);
  }

  /** Waiting jobs stay in Redis for the other replicas. */
  async close(deadline: number): Promise<void> {
    if (this.worker && this.isAvailable()) await untilDeadline(this.worker.close(), deadline);
    this.workerConnection?.disconnect();
    this.connection.disconnect();
  }

  private createQueue(): Queue<Job> {
    return new Queue<Job>(NAME, {
      connection: this.connection,
      // The check is made once, and its failure in a passing outage would be kept for good.
      skipVersionCheck: true,
      streams: { events: { maxLen: 1000 } },
    }).on('error', this.logError);
  }

  private createWorker(consumer: Consumer): Worker<unknown> {
    const { url, lockMs, log } = this.options;
    const redis = (this.workerConnection = new Redis(url, { maxRetriesPerRequest: null }));
    const process = (stored: StoredJob<unknown>, token = ''): Promise<void> =>
      this.process(consumer, redis, stored, token);
    return new Worker<unknown>(NAME, process, {
      connection: redis,
      concurrency: CONCURRENCY,
      lockDuration: lockMs,
      stalledInterval: Math.ceil(lockMs / 6),
      maxStalledCount: MAX_TAKEOVERS,
      runRetryDelay: 1000,
    })
      .on('error', this.logError)
      .on('failed', (stored, err) => log.error({ err, job: stored?.id }, 'dropped a job'));
  }

  private async process(
    consumer: Consumer,
    redis: Redis,
    stored: StoredJob<unknown>,
    token: string,
  ): Promise<void> {
    const job = await withArrivals(redis, jobSchema.parse(stored.data), (all) =>
      stored.updateData(all),
    );
    const putOff = async (until: number): Promise<never> => {
      await stored.moveToDelayed(until, token);
      // What arrived meanwhile does not wait. If this fails, the job is under way already.
      if (await hasArrivals(redis, job)) await stored.promote().catch(() => undefined);
      throw new DelayedError();
    };
    const pauseKey = `${NAME}:paused:${job.installation}`;
    const pausedFor = await redis.pttl(pauseKey);
    if (pausedFor > 0) return putOff(Date.now() + pausedFor);
    if (!this.enter(job.installation)) return putOff(this.joinBacklog(job.installation));

    const confirm = async (): Promise<void> => {
      const held = await stored.extendLock(token, this.options.lockMs);
      if (!held) throw new Error('another replica has taken this job over');
    };
    const retry = await consumer.run(job, { confirm }).finally(() => this.leave(job.installation));
    if (!retry) return;
    if (retry.pauseInstallation)
      await redis.set(pauseKey, 1, 'PX', Math.max(1, retry.at - Date.now()));
    await stored.updateData(retry.job);
    return putOff(retry.at);
  }

  private enter(installation: number): boolean {
    const running = this.runningByInstallation.get(installation) ?? 0;
    if (running >= CONCURRENCY_PER_INSTALLATION) return false;
    this.runningByInstallation.set(installation, running + 1);
    return true;
  }

  private leave(installation: number): void {
    const running = (this.runningByInstallation.get(installation) ?? 1) - 1;
    if (running > 0) this.runningByInstallation.set(installation, running);
    else this.runningByInstallation.delete(installation);
  }

  private joinBacklog(installation: number): number {
    const end = Math.max(Date.now(), this.backlogEnds.get(installation) ?? 0) + BACKLOG_SPACING_MS;
    this.backlogEnds.set(installation, end);
    return end;
  }

  private readonly logError = (err: Error): void => {
    this.options.log.warn({ err }, 'Redis is not answering');
  };
}
