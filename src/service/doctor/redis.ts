/** Whether Redis can hold the queue. */
import { Redis } from 'ioredis';
import { messageOf } from '../../github/errors.js';
import { type Diagnosis, faultsOr, ok, problem, warning } from './diagnosis.js';

const TIMEOUT_MS = 5000;
/** BullMQ's least. */
const OLDEST_MAJOR = 5;

export async function checkRedis(url: string | undefined): Promise<Diagnosis[]> {
  if (!url) return [ok('REDIS_URL is not set, so the queue is in memory: run one replica only.')];
  // The rest of the URL may hold a password.
  const { host } = new URL(url);
  let info: string;
  try {
    info = await readInfo(url);
  } catch (error) {
    const remedy = 'Start Redis, or correct the address and password in REDIS_URL.';
    return [problem(`Redis at ${host} cannot be used: ${messageOf(error)}`, remedy)];
  }
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}:(.*)`, 'm').exec(info)?.[1];
  const version = field('redis_version') ?? '';
  const policy = field('maxmemory_policy') ?? 'noeviction';
  return faultsOr(`Redis ${version} answers at ${host}.`, [
    parseInt(version) < OLDEST_MAJOR &&
      problem(`Redis ${version} is too old for the queue.`, 'Use 6.2 or later.'),
    field('role') === 'slave' &&
      problem(`Redis at ${host} is a replica.`, "Put the primary's address in REDIS_URL."),
    field('cluster_enabled') === '1' &&
      problem('Redis is in cluster mode.', 'Use a Redis with cluster mode off.'),
    policy !== 'noeviction' &&
      warning(
        `Under maxmemory-policy ${policy}, Redis may drop jobs when it is full.`,
        'Set maxmemory-policy to noeviction.',
      ),
  ]);
}

async function readInfo(url: string): Promise<string> {
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: null,
    connectTimeout: TIMEOUT_MS,
    commandTimeout: TIMEOUT_MS,
    disconnectTimeout: 0,
  });
  // A failed connection rejects with "Connection is closed". Its cause comes as an event.
  let cause: Error | undefined;
  redis.on('error', (error: Error) => (cause ??= error));
  try {
    await redis.connect();
    return await redis.info();
  } catch (error) {
    throw cause ?? error;
  } finally {
    redis.disconnect();
  }
}
