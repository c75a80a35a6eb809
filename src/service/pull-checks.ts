/** The check runs of one pull request: finding the one to use, and ending those that are left. */
import {
  type CheckRun,
  CheckRuns,
  externalIdOf,
  isDecided,
  settles,
  unreadPullId,
} from '../github/check-runs.js';
import { isTransient, messageOf, statusOf } from '../github/errors.js';
import { prose } from '../github/markdown.js';
import type { PullRequest } from '../github/pull-request.js';
import type { CheckResult } from '../github/summary.js';
import type { JobOrigin, PullJob } from '../queue/job.js';
import { failsOnIncomplete } from './job-config.js';
import type { JobAttempt } from './attempt.js';
import { TooSlowError } from './while-wanted.js';

const SUPERSEDED: CheckResult = {
  conclusion: 'cancelled',
  title: 'Superseded',
  summary: 'The pull request changed before this review was finished. A newer one takes its place.',
};
const CLOSED: CheckResult = {
  conclusion: 'cancelled',
  title: 'Closed',
  summary: 'The pull request was closed before this review was finished.',
};

export function checksOf(
  { owner, repo }: Pick<JobOrigin, 'owner' | 'repo'>,
  attempt: JobAttempt,
): CheckRuns {
  return new CheckRuns(attempt.octokit, { owner, repo }, attempt.appId, attempt.timing);
}

/** A redelivery or a retry updates the run that is there, rather than adding another. */
export async function findOrStartRun(
  checks: CheckRuns,
  pull: PullRequest,
  rerun = false,
): Promise<CheckRun> {
  const [latest, ...older] = await checks.ofPull(pull.number, pull.head);
  await cancel(checks, older, pull);
  if (latest && (latest.conclusion === null || (settles(latest, pull) && !rerun))) return latest;
  return checks.start(pull.head, externalIdOf(pull));
}

/** Ends those of the runs that are unfinished. `current` says why. */
export async function cancel(
  checks: CheckRuns,
  runs: CheckRun[],
  current: PullRequest,
): Promise<void> {
  for (const run of runs) {
    if (run.conclusion === null) await checks.complete(run, current.open ? SUPERSEDED : CLOSED);
  }
}

/** After the last attempt: a check that never completes would block the merge for good. */
export async function abandonPull(
  job: PullJob,
  attempt: JobAttempt,
  error: unknown,
): Promise<void> {
  const checks = checksOf(job, attempt);
  for (const sha of job.heads) {
    const runs = await checks.ofPull(job.number, sha);
    for (const run of runs) {
      const isUnfinished = run.conclusion === null;
      if (!isUnfinished && !(run === runs[0] && wasToBeReplaced(run, job))) continue;
      const whyFailing = await whyItMayNotPass(job, attempt, run, runs);
      if (!isUnfinished && !whyFailing) continue;
      // A dismissal for the old base must not pass the new one.
      const externalId = isUnfinished ? run.externalId : unreadPullId(job.number);
      await checks.complete(run, notReviewed(error, whyFailing), externalId);
    }
  }
}

/** The head's check passed for a draft, a skip or another base, and the job never started its own. */
function wasToBeReplaced({ sha, conclusion }: CheckRun, job: PullJob): boolean {
  if (sha !== job.heads.at(-1)) return false;
  const hasNewBase = job.announced?.state.baseBranch !== undefined;
  return conclusion === 'skipped' || (hasNewBase && conclusion !== 'failure');
}

function notReviewed(error: unknown, whyFailing: string | undefined): CheckResult {
  const sentences = [
    `The review could not be finished: ${causeOf(error)}.`,
    whyFailing,
    'Re-run this check to try again.',
  ];
  return {
    conclusion: whyFailing ? 'failure' : 'neutral',
    title: 'Not reviewed',
    summary: sentences.filter(Boolean).join(' '),
  };
}

async function whyItMayNotPass(
  job: PullJob,
  attempt: JobAttempt,
  run: CheckRun,
  runs: CheckRun[],
): Promise<string | undefined> {
  const isGate = await failsOnIncomplete(job, attempt);
  if (isGate) return 'This check fails because `fail-on-incomplete` is on.';
  if (isGate === undefined) {
    return 'This check fails because the config, which may forbid it to pass, could not be read.';
  }
  // Otherwise "Re-run", pressed during an outage, would be a way past a failing check.
  const last = runs.find(isDecided);
  const stillFails =
    last?.conclusion === 'failure' && !last.failsForAnother && last.externalId === run.externalId;
  return stillFails ? 'This check fails because the last one on this commit did.' : undefined;
}

function causeOf(error: unknown): string {
  if (error instanceof TooSlowError) return error.message;
  if (isTransient(error)) return "GitHub's API kept failing";
  if (statusOf(error)) return `GitHub answered ${statusOf(error)}, ${prose(messageOf(error))}`;
  return "whilezero itself failed, and the server's log says how";
}
