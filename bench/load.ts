/**
 * A bounded load on loopback: pull requests over many installations, on two replicas and a real
 * Redis. Calls are slow and some fail, new tokens are turned down at first, the API lags behind
 * pushes, maintainers and visitors ask for dismissals, and halfway one replica is killed and
 * replaced. Exits 1 if a review or an answer is lost or doubled, or a check passes wrongly.
 *
 *   npx tsx bench/load.ts [--pulls 2000] [--installations 100] [--rate 3] [--failing 0.1]
 *                         [--latency 200] [--lag 5000] [--young 2000] [--mirror 1]
 *
 * `--rate` is pull requests opened a second. Times are in milliseconds. With `--mirror 0`, files come
 * through the API and not through git.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Redis } from 'ioredis';
import { type Event, pressEvent, pullEvent, replyEvent } from '../test/stand-in/events.js';
import { GitServer } from '../test/stand-in/git-http.js';
import { GitHub } from '../test/stand-in/github.js';
import { App, environmentFor } from '../test/support/app.js';
import { RedisServer } from '../test/support/redis.js';
import { until } from '../test/support/until.js';
import { audit } from './load/audit.js';
import { Weather } from './load/weather.js';
import { createWorkload, FAULTY_PATHS, type Subject } from './load/workload.js';

const DEFAULTS = {
  pulls: 2000,
  installations: 100,
  rate: 3,
  failing: 0.1,
  latency: 200,
  lag: 5000,
  young: 2000,
  mirror: 1,
};
const REDELIVERED_SHARE = 0.1;
/** A push comes before, during or after the review of the commit that it replaces. */
const LATEST_PUSH_MS = 8000;
const DELIVERY_ATTEMPTS = 3;
const DRAIN_TIMEOUT_MS = 1_800_000;
const EXPLAINED_PER_FAULT = 3;

const { values } = parseArgs({
  options: Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }])),
});
const options = { ...DEFAULTS };
for (const [name, value] of Object.entries(values)) options[name] = Number(value);

const [github, redis] = await Promise.all([GitHub.start(), RedisServer.start()]);
const git = new GitServer(github);
const weather = new Weather(github);
const replicas: App[] = [];
/** Those that take webhooks. */
const serving: App[] = [];
const latencies: number[] = [];
const counts = { 'webhooks sent again': 0, 'jobs running at the kill': 0, 'calls that got 401': 0 };

async function addReplica(): Promise<void> {
  // The default waits and timeouts, but no recovery: the queue alone must lose nothing.
  const app = new App({
    ...environmentFor(github),
    REDIS_URL: redis.url,
    RETRY_DELAY_MS: undefined,
    MIRROR: options.mirror ? undefined : 'off',
  });
  replicas.push(app);
  await app.listening();
  await until('the replica to be ready', async () => (await app.status('/ready')) === 200);
  serving.push(app);
}

async function replaceReplica(): Promise<void> {
  const victim = serving.pop()!;
  await countRefusedTokens(victim);
  counts['jobs running at the kill'] = await countRunningJobs();
  await victim.stop('SIGKILL');
  await addReplica();
}

/** On both replicas together. */
async function countRunningJobs(): Promise<number> {
  const client = new Redis(redis.url);
  return client.llen('bull:whilezero:active').finally(() => client.disconnect());
}

async function countRefusedTokens(app: App): Promise<void> {
  const refused = await app.metric('whilezero_github_calls_total{status="401"}');
  counts['calls that got 401'] += refused || 0;
}

/** A webhook that is not accepted shows as failed on GitHub, and is sent again. */
async function deliver(event: Event): Promise<void> {
  for (let attempt = 0; attempt < DELIVERY_ATTEMPTS; attempt++) {
    const app = serving[Math.floor(weather.random() * serving.length)];
    const started = performance.now();
    const status = await app.deliver(event).catch(() => 0);
    if (status === 200) return void latencies.push(performance.now() - started);
    counts['webhooks sent again']++;
  }
  throw new Error(`A webhook was refused ${DELIVERY_ATTEMPTS} times.`);
}

async function announce(event: Event): Promise<void> {
  await deliver(event);
  if (weather.random() < REDELIVERED_SHARE) await deliver(event);
}

/** On a fixed schedule, whether or not earlier pull requests have been reviewed. */
async function play(subject: Subject, index: number): Promise<void> {
  await sleep((index * 1000) / options.rate);
  await announce(pullEvent(subject.pull));
  await Promise.all([push(subject), respond(subject)]);
}

/** Replies may come before a push, or during its review. The button is pressed on the last commit. */
async function respond(subject: Subject): Promise<void> {
  const { pull, commits, response } = subject;
  if (!response) return;
  const isDue = (): boolean =>
    response.through === 'reply'
      ? pull.comments.length >= FAULTY_PATHS.length
      : pull.head === commits.at(-1)!.sha && pull.check?.conclusion === 'failure';
  await until('something to dismiss', isDue, DRAIN_TIMEOUT_MS);
  const events =
    response.through === 'button'
      ? [pressEvent(pull, response.by)]
      : [...pull.comments].map((comment) =>
          replyEvent(pull, pull.comment('/whilezero dismiss', comment, response.by)),
        );
  if (response.by === 'maintainer') subject.dismissedAt = Date.now();
  for (const event of events) await announce(event);
}

async function push({ pull, commits }: Subject): Promise<void> {
  for (const { sha } of commits.slice(1)) {
    await sleep(weather.random() * LATEST_PUSH_MS);
    weather.lagBehind(pull, options.lag);
    pull.heads.push(sha);
    pull.updatedAt = new Date();
    await announce(pullEvent(pull, 'synchronize'));
  }
}

async function residentMegabytes(app: App): Promise<number> {
  return Math.round((await app.metric('process_resident_memory_bytes')) / 2 ** 20);
}

function percentile(share: number): number {
  const sorted = latencies.toSorted((a, b) => a - b);
  return Math.round(sorted[Math.ceil(sorted.length * share) - 1]);
}

function explain(fault: string, { pull, commits }: Subject): void {
  const { owner, name } = pull.repository;
  const key = `pull/${owner}/${name}/${pull.number}`;
  const runs = pull.checkRuns.map((run) => [run.head_sha, run.conclusion, run.output?.title]);
  const comments = pull.comments.map(({ path, body }) => [path, body.split('\n').at(-1)]);
  const log = replicas.flatMap((app) => app.output.filter((line) => line.includes(`"${key}"`)));
  console.error(`${fault}: ${key}`, { commits, runs, comments }, `\n${log.join('\n')}`);
}

try {
  const subjects = createWorkload(github, options.pulls, options.installations);
  await addReplica();
  await addReplica();
  const [survivor] = replicas;
  github.latencyMs = options.latency;
  github.credentials.youngTokenMs = options.young;
  weather.failCalls(options.failing);

  const started = Date.now();
  const halfway = sleep((options.pulls * 500) / options.rate).then(async () => {
    await replaceReplica();
    return residentMegabytes(survivor);
  });
  const [megabytesHalfway] = await Promise.all([halfway, ...subjects.map(play)]);
  await survivor.idle(DRAIN_TIMEOUT_MS);
  const seconds = Math.round((Date.now() - started) / 1000);
  for (const app of serving) await countRefusedTokens(app);

  const faults = Object.entries(audit(subjects, github.calls));
  for (const [fault, found] of faults) {
    for (const subject of found.slice(0, EXPLAINED_PER_FAULT)) explain(fault, subject);
  }
  console.table({
    ...options,
    pushes: subjects.filter(({ commits }) => commits.length > 1).length,
    'dismissed by a maintainer': subjects.filter(({ dismissedAt }) => dismissedAt).length,
    'tried by a visitor': subjects.filter(({ response }) => response?.by === 'contributor').length,
    webhooks: latencies.length,
    'calls with a valid token': github.calls.length,
    'calls that failed': weather.failedCalls,
    'calls that showed an old head': weather.staleHeads,
    'packs fetched with git': git.packs.length,
    ...counts,
    seconds,
    ...Object.fromEntries(faults.map(([fault, found]) => [fault, found.length])),
    'requests against OpenAPI': github.violations.length,
    'webhook p50, ms': percentile(0.5),
    'webhook p99, ms': percentile(0.99),
    'webhook worst, ms': percentile(1),
    'resident MB, halfway': megabytesHalfway,
    'resident MB, at the end': await residentMegabytes(survivor),
  });
  const hasFault = faults.some(([, found]) => found.length > 0) || github.violations.length > 0;
  process.exitCode = hasFault ? 1 : 0;
} finally {
  await Promise.all([...replicas.map((app) => app.stop()), redis.stop()]);
  github.stop();
}
