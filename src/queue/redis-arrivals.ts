/**
 * When a job's key is taken, BullMQ keeps the data of one job and drops the others', and with it
 * perhaps a re-run or the newest head. So each is also put in a list, and merged in when the job runs.
 */
import type { Redis } from 'ioredis';
import { type Job, jobSchema, keyOf, merged } from './job.js';

/** Only a list whose job was never queued lives this long. */
const EXPIRY_SECONDS = 24 * 3600;

function listOf(job: Job): string {
  return `whilezero:arrivals:${keyOf(job)}`;
}

export async function recordArrival(redis: Redis, job: Job): Promise<void> {
  if (job.kind !== 'pull') return;
  await Promise.all([
    redis.rpush(listOf(job), JSON.stringify(job)),
    redis.expire(listOf(job), EXPIRY_SECONDS),
  ]);
}

export async function hasArrivals(redis: Redis, job: Job): Promise<boolean> {
  return (await redis.exists(listOf(job))) > 0;
}

/** The arrivals leave the list only once `save` has stored them, so that a crash loses none. */
export async function withArrivals(
  redis: Redis,
  job: Job,
  save: (job: Job) => Promise<void>,
): Promise<Job> {
  const arrivals = await redis.lrange(listOf(job), 0, -1);
  if (arrivals.length === 0) return job;
  const all = arrivals.map((text) => jobSchema.parse(JSON.parse(text))).reduce(merged, job);
  await save(all);
  await redis.ltrim(listOf(job), arrivals.length, -1);
  return all;
}
