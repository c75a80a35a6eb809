/** The queue's keys as the commands that write them, which any version of Redis reads. */
import { Redis } from 'ioredis';

export type Command = [name: string, key: string, ...values: string[]];

export async function dumpRedis(url: string): Promise<Command[]> {
  const redis = new Redis(url);
  const commands: Command[] = [];
  for (const key of (await redis.keys('*')).sort()) {
    // Locks run out while no replica is up.
    const values = (await redis.pttl(key)) < 0 && (await commandFor(redis, key));
    if (values) commands.push(values);
  }
  redis.disconnect();
  return commands;
}

async function commandFor(redis: Redis, key: string): Promise<Command | undefined> {
  switch (await redis.type(key)) {
    case 'string':
      return ['set', key, (await redis.get(key))!];
    case 'list':
      return ['rpush', key, ...(await redis.lrange(key, 0, -1))];
    case 'set':
      return ['sadd', key, ...(await redis.smembers(key))];
    case 'hash':
      return ['hset', key, ...Object.entries(await redis.hgetall(key)).flat()];
    case 'zset':
      // The scores are the times at which jobs are due. Those have come, whatever the clock says.
      return ['zadd', key, ...(await redis.zrange(key, 0, '-1')).flatMap((job) => ['1', job])];
    default:
      // BullMQ's stream of events, which nothing reads.
      return undefined;
  }
}

export async function restoreRedis(url: string, commands: Command[]): Promise<void> {
  const redis = new Redis(url);
  for (const [name, ...values] of commands) await redis.call(name, ...values);
  redis.disconnect();
}
