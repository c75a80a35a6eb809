/** Runs each attempt at a job, and decides what a failure leads to. */
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { isTransient, RateLimitError, statusOf } from '../github/errors.js';
import { type Job, keyOf } from '../queue/job.js';
import type { Retry, Turn } from '../queue/queue.js';
import { isAllowed } from './accounts.js';
import { type Scope, UninstalledError } from './app-access.js';
import { passMergeGroup, rerunCommit } from './commit-jobs.js';
import { abandonPull } from './pull-checks.js';
import { recover } from './recovery-job.js';
import { reviewPull } from './review-job.js';
import type { Ending, Resources, Task } from './task.js';
import { TooSlowError } from './while-wanted.js';

/** Waits double from two seconds, so an outage of about a quarter of an hour loses nothing. */
const ATTEMPTS_IN_OUTAGE = 10;
/** For failures that time is unlikely to heal, though a new commit can take a moment to appear. */
const ATTEMPTS_OTHERWISE = 3;

export class Runner {
  private readonly running = new Map<string, AbortController>();
  private readonly lastFailOnIncomplete = new LRUCache<string, boolean>({ max: 50_000 });

  constructor(
    private readonly resources: Resources,
    private readonly log: Logger,
  ) {}

  /** Tells the job's predecessor, if it is running here, that it may be stale. */
  announce(job: Job): void {
    this.running.get(keyOf(job))?.abort();
  }

  async run(job: Job, turn: Turn): Promise<Retry | undefined> {
    const { kind, delivery, installation } = job;
    const { access, metrics } = this.resources;
    const key = keyOf(job);
    const overtaken = new AbortController();
    const log = this.log.child({ delivery, installation, job: key });
    let calls = 0;
    const octokit = access.within(reachOf(job), () => calls++);
    const task = {
      ...this.resources,
      octokit,
      log,
      turn,
      overtaken: overtaken.signal,
      lastFailOnIncomplete: this.lastFailOnIncomplete,
    };

    this.running.set(key, overtaken);
    const stopTimer = metrics.jobSeconds.startTimer({ kind });
    const { outcome, retry } = await perform(job, task).catch((error: unknown) =>
      afterFailure(job, task, error),
    );
    this.running.delete(key);
    metrics.jobs.inc({ kind, outcome });
    log.info({ outcome, calls, ms: Math.round(stopTimer() * 1000) }, 'job ended');
    return retry;
  }
}

/** A search spans the installation, and so may only read. */
function reachOf(job: Job): Scope {
  const { installation } = job;
  if (job.kind !== 'recover') return { installation, repo: job.repo };
  return { installation, permissions: { checks: 'read', contents: 'read', pull_requests: 'read' } };
}

async function perform(job: Job, task: Task): Promise<Ending> {
  if (job.kind !== 'recover' && !isAllowed(job.owner, task.allowedAccounts)) {
    return { outcome: 'not-allowed' };
  }
  switch (job.kind) {
    case 'pull':
      return reviewPull(job, task);
    case 'rerun-commit':
      return { outcome: await rerunCommit(job, task) };
    case 'merge-group':
      return { outcome: await passMergeGroup(job, task) };
    case 'recover':
      return { outcome: await recover(job, task) };
  }
}

async function afterFailure(job: Job, task: Task, err: unknown): Promise<Ending> {
  if (err instanceof UninstalledError) {
    task.log.info(err.message);
    task.cache.forget(job.installation);
    await task.mirrors.remove(job.installation);
    return { outcome: 'uninstalled' };
  }
  if (err instanceof RateLimitError) {
    task.log.warn(err.message);
    return { outcome: 'rate-limited', retry: { job, at: err.retryAt, pauseInstallation: true } };
  }

  const failures = (job.failures ?? 0) + 1;
  if (failures < attemptsFor(err)) {
    task.log.warn({ err, failures }, 'attempt failed');
    const jitter = 1 + Math.random() / 4;
    const at = Date.now() + Math.round(task.timing.retryDelayMs * 2 ** failures * jitter);
    return { outcome: 'retried', retry: { job: { ...job, failures }, at } };
  }

  task.log.error({ err, failures }, 'gave up');
  if (job.kind === 'pull') {
    await abandonPull(job, task, err).catch((cause: unknown) =>
      task.log.error({ err: cause }, 'could not complete the check run'),
    );
  }
  return { outcome: 'failed' };
}

function attemptsFor(error: unknown): number {
  if (error instanceof TooSlowError) return 1;
  return isTransient(error) || statusOf(error) === 401 ? ATTEMPTS_IN_OUTAGE : ATTEMPTS_OTHERWISE;
}
