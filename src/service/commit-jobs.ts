/** Events that name a commit, and no pull request. */
import { MERGE_GROUP_ID, pullNumberOf } from '../github/check-runs.js';
import type { JobOf } from '../queue/job.js';
import { checksOf } from './pull-checks.js';
import type { JobAttempt } from './attempt.js';

/** A required check must also be reported on the merge queue's own commit. */
export async function passMergeGroup(
  job: JobOf<'merge-group'>,
  attempt: JobAttempt,
): Promise<string> {
  const checks = checksOf(job, attempt);
  const run = (await checks.on(job.sha)).find(({ externalId }) => externalId === MERGE_GROUP_ID);
  await checks.complete(run ?? (await checks.start(job.sha, MERGE_GROUP_ID)), {
    conclusion: 'success',
    title: 'Reviewed before queueing',
    summary: 'Each pull request is reviewed on its own. Merge groups are not reviewed again.',
  });
  return 'passed';
}

/** "Re-run all checks". For a fork the event lists no pull request, but our earlier runs do. */
export async function rerunCommit(
  job: JobOf<'rerun-commit'>,
  attempt: JobAttempt,
): Promise<string> {
  const { version, installation, delivery, owner, repo, sha } = job;
  const origin = { version, installation, delivery, owner, repo };
  const runs = await checksOf(job, attempt).on(sha);
  if (runs.some(({ externalId }) => externalId === MERGE_GROUP_ID)) {
    await attempt.enqueue({ ...origin, kind: 'merge-group', sha });
    return 'queued';
  }

  let numbers = runs.flatMap(({ externalId }) => pullNumberOf(externalId) ?? []);
  if (numbers.length === 0) {
    numbers = await attempt.octokit.paginate(
      attempt.octokit.rest.pulls.list,
      { owner, repo, state: 'open', per_page: 100 },
      ({ data }) => data.filter(({ head }) => head.sha === sha).map(({ number }) => number),
    );
  }
  for (const number of new Set(numbers)) {
    await attempt.enqueue({ ...origin, kind: 'pull', number, heads: [sha], rerun: true });
  }
  return 'queued';
}
