/** A pull request's job, where a reply or the check's button has asked for a dismissal. */
import { settles } from '../github/check-runs.js';
import { awaitsAnswer, mayWrite, readDismissals } from '../github/dismissals.js';
import { listPosted } from '../github/posted.js';
import type { PullRequest } from '../github/pull-request.js';
import type { PullJob } from '../queue/job.js';
import { lookAgainAt } from './lag.js';
import { checksOf } from './pull-checks.js';
import type { Ending, JobAttempt } from './attempt.js';

/** A press counts only for the head and the base that it was made on. */
export async function applyPresses(
  job: PullJob,
  attempt: JobAttempt,
  pull: PullRequest,
): Promise<void> {
  const checks = checksOf(job, attempt);
  for (const { sha, externalId, login } of job.presses ?? []) {
    const run = sha === pull.head && (await checks.failingRun(pull, externalId));
    if (!run || !(await mayWrite(attempt.octokit, pull.repository, login))) continue;
    await attempt.turn.confirm();
    await checks.dismiss(run, login);
    attempt.log.info({ head: sha, by: login }, 'dismissed the check');
  }
}

/** How the job ends if the replies change nothing. Anyone can reply, so this starts no review. */
export async function endingWithoutReview(
  job: PullJob,
  attempt: JobAttempt,
  pull: PullRequest,
): Promise<Ending | undefined> {
  const { octokit, access, timing } = attempt;
  const [latest] = await checksOf(job, attempt).ofPull(pull.number, pull.head);
  if (!settles(latest, pull)) return undefined;
  const posted = await listPosted(octokit, pull, await access.login(latest?.appSlug));
  if (awaitsAnswer(await readDismissals(octokit, pull.repository, posted))) return undefined;

  const { reply } = job;
  const isShown = posted.some(({ replies }) => replies.some(({ id }) => id === reply?.id));
  const at = reply && !isShown && lookAgainAt(reply.receivedAt, timing);
  return at ? { outcome: 'lagging', retry: { job, at } } : { outcome: 'unchanged' };
}
