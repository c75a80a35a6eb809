/** Runs each attempt at a job, and decides what a failure leads to. */
import type { Logger } from 'pino';
import { isTransient, RateLimitError, statusOf } from '../github/errors.js';
import { type Job, keyOf } from '../queue/job.js';
import type { Retry, Turn } from '../queue/queue.js';
import { isAllowed } from './accounts.js';
import { type TokenScope, UninstalledError } from './app-access.js';
import { passMergeGroup, rerunCommit } from './commit-jobs.js';
import { abandonPull } from './pull-checks.js';
import { recover } from './recovery-job.js';
import { reviewPull } from './review-job.js';
import type { Ending, Resources, JobAttempt } from './attempt.js';
import { TooSlowError } from './while-wanted.js';

/** Waits double from two seconds, so an outage of about a quarter of an hour loses nothing. */
const ATTEMPTS_IN_OUTAGE = 10;
/** For failures that time is unlikely to heal, though a new commit can take a moment to appear. */
const ATTEMPTS_OTHERWISE = 3;

export class Runner {
  private readonly running = new Map<string, AbortController>();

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
    const attempt = { ...this.resources, octokit, log, turn, overtaken: overtaken.signal };

    this.running.set(key, overtaken);
    const stopTimer = metrics.jobSeconds.startTimer({ kind });
    const { outcome, retry } = await perform(job, attempt).catch((error: unknown) =>
      afterFailure(job, attempt, error),
    );
    this.running.delete(key);
    metrics.jobs.inc({ kind, outcome });
    log.info({ outcome, calls, ms: Math.round(stopTimer() * 1000) }, 'job ended');
    return retry;
  }
}

/** A search spans the installation, and so may only read. */
function reachOf(job: Job): TokenScope {
  const { installation } = job;
  if (job.kind !== 'recover') return { installation, repo: job.repo };
  return { installation, permissions: { checks: 'read', contents: 'read', pull_requests: 'read' } };
}

async function perform(job: Job, attempt: JobAttempt): Promise<Ending> {
  if (job.kind !== 'recover' && !isAllowed(job.owner, attempt.allowedAccounts)) {
    return { outcome: 'not-allowed' };
  }
  switch (job.kind) {
    case 'pull':
      return reviewPull(job, attempt);
    case 'rerun-commit':
      return { outcome: await rerunCommit(job, attempt) };
    case 'merge-group':
      return { outcome: await passMergeGroup(job, attempt) };
    case 'recover':
      return { outcome: await recover(job, attempt) };
  }
}

async function afterFailure(job: Job, attempt: JobAttempt, err: unknown): Promise<Ending> {
  if (err instanceof UninstalledError) {
    attempt.log.info(err.message);
    attempt.cache.forget(job.installation);
    await attempt.mirrors.remove(job.installation);
    return { outcome: 'uninstalled' };
  }
  if (err instanceof RateLimitError) {
    attempt.log.warn(err.message);
    return { outcome: 'rate-limited', retry: { job, at: err.retryAt, pauseInstallation: true } };
  }

  const failures = (job.failures ?? 0) + 1;
  if (failures < attemptsFor(err)) {
    attempt.log.warn({ err, failures }, 'attempt failed');
    const jitter = 1 + Math.random() / 4;
    const at = Date.now() + Math.round(attempt.timing.retryDelayMs * 2 ** failures * jitter);
    return { outcome: 'retried', retry: { job: { ...job, failures }, at } };
  }

  attempt.log.error({ err, failures }, 'gave up');
  if (job.kind === 'pull') {
    await abandonPull(job, attempt, err).catch((cause: unknown) =>
      attempt.log.error({ err: cause }, 'could not complete the check run'),
    );
  }
  return { outcome: 'failed' };
}

function attemptsFor(error: unknown): number {
  if (error instanceof TooSlowError) return 1;
  return isTransient(error) || statusOf(error) === 401 ? ATTEMPTS_IN_OUTAGE : ATTEMPTS_OTHERWISE;
}
