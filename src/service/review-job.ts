/** The review of one pull request, from its check run's start to its end. Safe to run again. */
import { analyse } from '../github/analysis.js';
import { type CheckRun, CheckRuns, externalIdOf, settles } from '../github/check-runs.js';
import { fetchConfig } from '../github/config.js';
import { isTransient, messageOf, RateLimitError, statusOf } from '../github/errors.js';
import { prose } from '../github/markdown.js';
import { publish } from '../github/publish.js';
import {
  assertUnchanged,
  OutdatedError,
  type PullRequest,
  readPullRequest,
} from '../github/pull-request.js';
import { scopeOf } from '../github/source-cache.js';
import { type Verdict, verdictOn } from '../github/summary.js';
import type { JobOf } from '../queue/job.js';
import type { Task } from './task.js';

type PullJob = JobOf<'pull'>;

const MAX_ANALYSIS_MINUTES = 15;

/** Trying again would take just as long. */
export class TooSlowError extends Error {}

const DRAFT: Verdict = {
  conclusion: 'skipped',
  title: 'Draft',
  summary: 'The review starts when this is marked ready. Set `drafts: true` to review drafts too.',
};
const SUPERSEDED: Verdict = {
  conclusion: 'cancelled',
  title: 'Superseded',
  summary: 'The pull request changed before this review was finished. A newer one takes its place.',
};
const CLOSED: Verdict = {
  conclusion: 'cancelled',
  title: 'Closed',
  summary: 'The pull request was closed before this review was finished.',
};

/** Adds the head to `job.heads`, so that a retry can find the check run that this attempt starts. */
export async function reviewPull(job: PullJob, task: Task): Promise<string> {
  const { owner, repo, number } = job;
  const checks = new CheckRuns(task.octokit, { owner, repo }, task.appId);
  const pull = await readPullRequest(task.octokit, { owner, repo }, number);
  const leftBehind = job.heads.filter((sha) => !pull.open || sha !== pull.head);
  await completeUnfinished(checks, number, leftBehind, pull.open ? SUPERSEDED : CLOSED);
  if (!pull.open) return 'closed';

  job.heads = [pull.head];
  const run = await findOrStartRun(checks, pull, job.rerun);
  try {
    const verdict = await review(job, task, pull, run);
    await checks.complete(run, verdict, externalIdOf(pull));
    return verdict.conclusion === 'skipped' ? 'draft' : 'reviewed';
  } catch (error) {
    if (!(error instanceof OutdatedError)) throw error;
    const { open } = error.current;
    if (run.conclusion === null) await checks.complete(run, open ? SUPERSEDED : CLOSED);
    if (!open) return 'closed';
    // The webhook for the change is most likely queued already, but it may have been lost.
    await task.enqueue({ ...job, heads: [], failures: 0 });
    return 'superseded';
  }
}

/** After the last attempt: a check that never completes would block the merge for good. */
export async function abandonPull(job: PullJob, task: Task, error: unknown): Promise<void> {
  const { owner, repo, number, heads } = job;
  const checks = new CheckRuns(task.octokit, { owner, repo }, task.appId);
  const verdict: Verdict = {
    conclusion: 'neutral',
    title: 'Not reviewed',
    summary: `The review could not be finished: ${causeOf(error)}. Re-run this check to try again.`,
  };
  await completeUnfinished(checks, number, heads, verdict);
}

function causeOf(error: unknown): string {
  if (error instanceof TooSlowError || error instanceof RateLimitError) return error.message;
  if (isTransient(error)) return "GitHub's API kept failing";
  if (statusOf(error)) return `GitHub answered ${statusOf(error)}, ${prose(messageOf(error))}`;
  return "whilezero itself failed, and the server's log says how";
}

async function review(
  job: PullJob,
  task: Task,
  pull: PullRequest,
  run: CheckRun,
): Promise<Verdict> {
  const { octokit, analyser, cache, timing, metrics } = task;
  const loaded = await fetchConfig(octokit, pull.repository, (repo) =>
    task.access.readerOf(job.installation, repo),
  );
  if (pull.draft && !loaded.config.drafts) return DRAFT;

  const cacheScope = scopeOf(job);
  const analysis = await whileWanted(task, pull, (signal) =>
    analyse(octokit, pull, loaded.config, { analyser, cache, cacheScope, signal }),
  );
  const { posted, fixed, withheld } = await publish(octokit, pull, analysis, {
    login: await task.access.login(run.appSlug),
    maxComments: loaded.config.maxComments,
    timing,
    overflow: 'the check run',
    confirm: () => task.turn.confirm(),
  });
  metrics.comments.inc({ action: 'posted' }, posted);
  metrics.comments.inc({ action: 'fixed' }, fixed);
  const { findings, skipped } = analysis;
  const counts = { findings: findings.length, skipped: skipped.length, posted, fixed };
  task.log.info({ head: pull.head, ...counts }, 'reviewed');
  return verdictOn(pull, analysis, loaded, withheld);
}

/** Stops the work when it has taken too long, or when a newer event has truly made it stale. */
async function whileWanted<T>(
  { octokit, overtaken }: Task,
  pull: PullRequest,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const lookAgain = (): void =>
    void assertUnchanged(octokit, pull).catch((error: unknown) => {
      if (error instanceof OutdatedError) controller.abort(error);
    });
  const timer = setTimeout(
    () => controller.abort(new TooSlowError(`it took over ${MAX_ANALYSIS_MINUTES} minutes`)),
    MAX_ANALYSIS_MINUTES * 60_000,
  );
  if (overtaken.aborted) lookAgain();
  overtaken.addEventListener('abort', lookAgain);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
    overtaken.removeEventListener('abort', lookAgain);
  }
}

/** A redelivery or a retry updates the run that is there, rather than adding another. */
async function findOrStartRun(
  checks: CheckRuns,
  pull: PullRequest,
  rerun = false,
): Promise<CheckRun> {
  const [latest, ...older] = await checks.ofPull(pull.number, pull.head);
  for (const run of older) if (run.conclusion === null) await checks.complete(run, SUPERSEDED);
  if (latest && (latest.conclusion === null || (settles(latest, pull) && !rerun))) return latest;
  return checks.start(pull.head, externalIdOf(pull));
}

async function completeUnfinished(
  checks: CheckRuns,
  number: number,
  heads: string[],
  verdict: Verdict,
): Promise<void> {
  for (const sha of heads) {
    for (const run of await checks.ofPull(number, sha)) {
      if (run.conclusion === null) await checks.complete(run, verdict);
    }
  }
}
