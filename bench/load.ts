/**
 * A bounded load on loopback: pull requests over many installations, on two replicas and a real
 * Redis, with a share of API calls failing and one replica killed midway. Exits 1 if a review is
 * lost or a comment is repeated.
 *
 *   npx tsx bench/load.ts [--pulls 200] [--installations 20] [--failing 0.1] [--rate 10] [--rounds 1]
 *
 * `--rate` is webhooks a second. Each further round pushes to every pull request again, which shows
 * whether memory levels off.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { type Event, pullEvent } from '../test/stand-in/events.js';
import { GitHub, type Interceptor } from '../test/stand-in/github.js';
import type { Pull } from '../test/stand-in/model.js';
import { App } from '../test/support/app.js';
import { RedisServer } from '../test/support/redis.js';
import { until } from '../test/support/until.js';

const DEFAULTS = { pulls: 200, installations: 20, failing: 0.1, rate: 10, rounds: 1 };
const COMMENTS_PER_PUSH = 2;
const REDELIVERED_EVERY = 10;
const WARM_UP_PULLS = 8;
const DRAIN_TIMEOUT_MS = 600_000;

const { values } = parseArgs({
  options: Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }])),
});
const options = { ...DEFAULTS };
for (const [name, value] of Object.entries(values)) options[name] = Number(value);

let seed = 1;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

const badGateway = { status: 502, body: { message: 'Bad Gateway' } };
const limit = { status: 403, body: { message: 'Rate limit' }, headers: { 'retry-after': '1' } };
const FAULTS: Interceptor[] = [
  () => badGateway,
  (_, proceed) => (proceed(), badGateway),
  () => 'drop',
  (_, proceed) => (proceed(), 'cut'),
  () => limit,
];

function filesOf(pull: number, round: number) {
  const entries = Array.from({ length: COMMENTS_PER_PUSH }, (_, index) => [
    `src/round${round}_${index}.c`,
    `#include "common.h"\n#define SCALE(x) (x * ${pull + 2})\nint f(void) { return SCALE(LIMIT); }\n`,
  ]);
  return Object.fromEntries(entries);
}

/** Also has the stand-in read git now, so that it does not stall this process's clock later. */
function prepare(pull: Pull, action: string): Event {
  for (const { filename } of pull.diff()) pull.read(filename);
  return pullEvent(pull, action);
}

const [github, redis] = await Promise.all([GitHub.start(), RedisServer.start()]);
const replicas: App[] = [];
const latencies: number[] = [];
let failed = 0;

async function addReplica(): Promise<void> {
  // The default waits and timeouts, but no recovery: the queue alone must lose nothing.
  const app = await App.start(github, { REDIS_URL: redis.url, RETRY_DELAY_MS: undefined });
  replicas.push(app);
  await until('the replica to be ready', async () => (await app.status('/ready')) === 200);
}

async function deliver(app: App, event: Event): Promise<void> {
  const started = performance.now();
  const status = await app.deliver(event);
  latencies.push(performance.now() - started);
  if (status !== 200) throw new Error(`A webhook got ${status}.`);
}

/** On a fixed schedule, whether or not earlier ones have been answered. */
async function deliverAll(events: Event[], apps: App[]): Promise<void> {
  const send = async (event: Event, index: number) => {
    await sleep((index * 1000) / options.rate);
    await deliver(apps[index % apps.length], event);
    if (index % REDELIVERED_EVERY === 0) await deliver(apps[(index + 1) % apps.length], event);
  };
  await Promise.all(events.map(send));
}

async function memoryOf(app: App) {
  const megabytes = async (name: string) => Math.round((await app.metric(name)) / 2 ** 20);
  return {
    'resident MB': await megabytes('process_resident_memory_bytes'),
    'heap MB': await megabytes('nodejs_heap_size_used_bytes'),
  };
}

try {
  const repositories = Array.from({ length: options.installations }, () =>
    github.createRepository({ 'include/common.h': '#define LIMIT 8\n' }),
  );
  const pulls = Array.from({ length: options.pulls }, (_, index) =>
    repositories[index % repositories.length].openPull(filesOf(index, 1)),
  );
  const events = pulls.map((pull) => prepare(pull, 'opened'));
  await addReplica();
  await addReplica();
  const [survivor, victim] = replicas;
  // Start-up is not what is measured: bench/api.ts times a cold process.
  const warmUps = repositories.slice(0, WARM_UP_PULLS).map((one) => one.openPull(filesOf(0, 1)));
  await deliverAll(
    warmUps.map((pull) => prepare(pull, 'opened')),
    replicas,
  );
  await survivor.idle(DRAIN_TIMEOUT_MS);
  latencies.length = 0;
  github.calls.length = 0;

  github.intercept(
    () => random() < options.failing,
    (call, proceed) => FAULTS[failed++ % FAULTS.length](call, proceed),
    Infinity,
  );

  const started = Date.now();
  const half = events.length / 2;
  await deliverAll(events.slice(0, half), replicas);
  await victim.stop('SIGKILL');
  const memory = { 'at the kill': await memoryOf(survivor) };
  await deliverAll(events.slice(half), [survivor]);
  await survivor.idle(DRAIN_TIMEOUT_MS);
  const seconds = Math.round((Date.now() - started) / 1000);
  memory[`after ${options.pulls} reviews`] = await memoryOf(survivor);

  for (let round = 2; round <= options.rounds; round++) {
    const pushes: Event[] = [];
    for (const [index, pull] of pulls.entries()) {
      pull.push(filesOf(index, round));
      pushes.push(prepare(pull, 'synchronize'));
      // Running git blocks this process, whose idle connections would go stale unnoticed.
      await sleep(0);
    }
    await deliverAll(pushes, [survivor]);
    await survivor.idle(DRAIN_TIMEOUT_MS);
    memory[`after ${options.pulls * round} reviews`] = await memoryOf(survivor);
  }

  const distinct = (pull: Pull) => new Set(pull.comments.map(({ path }) => path)).size;
  const sum = (count: (pull: Pull) => number) => pulls.reduce((all, one) => all + count(one), 0);
  const faults = {
    'lost reviews': sum((pull) => +(distinct(pull) < COMMENTS_PER_PUSH * options.rounds)),
    'duplicate comments': sum((pull) => pull.comments.length - distinct(pull)),
    'unfinished check runs': sum((pull) => pull.checkRuns.filter((run) => !run.conclusion).length),
    'requests against OpenAPI': github.violations.length,
  };
  latencies.sort((a, b) => a - b);
  const percentile = (share: number) =>
    Math.round(latencies[Math.ceil(latencies.length * share) - 1]);
  console.table({
    ...options,
    webhooks: latencies.length,
    'API calls': github.calls.length,
    'API calls that failed': failed,
    'seconds for the first round': seconds,
    ...faults,
    'webhook p50, ms': percentile(0.5),
    'webhook p99, ms': percentile(0.99),
    'webhook worst, ms': percentile(1),
  });
  console.table(memory);
  process.exitCode = Object.values(faults).some(Boolean) ? 1 : 0;
} finally {
  await Promise.all([...replicas.map((app) => app.stop()), redis.stop()]);
  github.stop();
}
