/** GitHub never repeats a webhook. This finds the work whose events we did not finish. */
import { MERGE_GROUP_ID, settles } from '../github/check-runs.js';
import { isRefusal, isTransient, statusOf, unlessRefused } from '../github/errors.js';
import type { JobOf, JobOrigin, SearchProgress } from '../queue/job.js';
import { isAllowed } from './accounts.js';
import { checksOf } from './pull-checks.js';
import type { JobAttempt } from './attempt.js';

type RecoveryJob = JobOf<'recover'>;
type RepositoryProgress = SearchProgress['repositories'][number];

/** A merge queue keeps each of its groups on a branch with this prefix. */
const MERGE_QUEUE_REFS = 'heads/gh-readonly-queue/';

const MAX_DELIVERIES = 10_000;

export async function recover(job: RecoveryJob, attempt: JobAttempt): Promise<string> {
  if (attempt.stopping.aborted) return 'stopped';
  if (job.installation) {
    await searchInstallation(job, attempt);
  } else {
    await queueInstallations(job, attempt);
    await replayPresses(job, attempt).catch((err: unknown) =>
      attempt.log.warn({ err }, "could not look for missed presses of the check's button"),
    );
  }
  return 'searched';
}

async function queueInstallations({ hours }: RecoveryJob, attempt: JobAttempt): Promise<void> {
  const { asApp } = attempt.access;
  const installations = await asApp.paginate(asApp.rest.apps.listInstallations, { per_page: 100 });
  for (const { id, account, suspended_at: suspended } of installations) {
    if (suspended || !isAllowed(account?.login, attempt.allowedAccounts)) continue;
    await attempt.enqueue({ version: 1, kind: 'recover', installation: id, hours });
  }
}

/** Only GitHub's log of deliveries knows of a press that we missed. Repeating one does no harm. */
async function replayPresses({ hours }: RecoveryJob, attempt: JobAttempt): Promise<void> {
  const { apps } = attempt.access.asApp.rest;
  const since = Date.now() - hours * 3_600_000;
  let listed = 0;
  const presses = await attempt.access.asApp.paginate(
    apps.listWebhookDeliveries,
    { per_page: 100 },
    ({ data }, done) => {
      const recent = data.filter(({ delivered_at: time }) => Date.parse(time) >= since);
      listed += data.length;
      if (recent.length < data.length || listed >= MAX_DELIVERIES) done();
      return recent.filter(({ action }) => action === 'requested_action');
    },
  );
  for (const { id, guid } of presses) {
    const { data } = await apps.getWebhookDelivery({ delivery_id: id });
    await attempt.replayCheckRunEvent(guid, data.request.payload);
  }
}

/** Records its progress in `job`: a search may take more calls than one hour allows. */
async function searchInstallation(job: RecoveryJob, attempt: JobAttempt): Promise<void> {
  const progress = (job.progress ??= await planSearch(job, attempt));
  let failure: Error | undefined;
  for (const place of [...progress.repositories]) {
    if (attempt.stopping.aborted) return;
    try {
      await searchRepository(job.installation, place, progress.since, attempt);
    } catch (error) {
      // One repository's trouble must not hide the pull requests of those after it.
      if (isTransient(error) || statusOf(error) === 401) {
        failure = error as Error;
        continue;
      }
      if (!isRefusal(error)) throw error;
      attempt.log.warn({ err: error, repo: place.repo }, 'could not search a repository');
    }
    progress.repositories.splice(progress.repositories.indexOf(place), 1);
  }
  if (failure) throw failure;
}

async function planSearch(
  { hours }: RecoveryJob,
  { octokit }: JobAttempt,
): Promise<SearchProgress> {
  const all = await octokit.paginate(octokit.rest.apps.listReposAccessibleToInstallation, {
    per_page: 100,
  });
  // The count includes pull requests, so most idle repositories cost no call.
  const active = all.filter(({ archived, open_issues_count: open }) => !archived && open !== 0);
  return {
    since: Date.now() - hours * 3_600_000,
    repositories: active.map(({ owner, name }) => ({ owner: owner.login, repo: name, after: 0 })),
  };
}

async function searchRepository(
  installation: number,
  place: RepositoryProgress,
  since: number,
  attempt: JobAttempt,
): Promise<void> {
  const repository = { owner: place.owner, repo: place.repo };
  const origin: JobOrigin = { version: 1, installation, ...repository };
  const checks = checksOf(repository, attempt);
  const recent = await attempt.octokit.paginate(
    attempt.octokit.rest.pulls.list,
    { ...repository, state: 'open', sort: 'updated', direction: 'desc', per_page: 100 },
    ({ data }, done) => {
      const updated = data.filter((pull) => !(Date.parse(pull.updated_at) < since));
      if (updated.length < data.length) done();
      return updated.map(({ number, head, base, draft = false }) => {
        return { number, head: head.sha, baseBranch: base.ref, draft };
      });
    },
  );
  const left = recent.filter(({ number }) => number > place.after);
  for (const pull of left.sort((a, b) => a.number - b.number)) {
    const { number, head, draft } = pull;
    const [latest] = await checks.ofPull(number, head);
    const job: JobOf<'pull'> = { ...origin, kind: 'pull', number, heads: [head] };
    // The event that we missed may have taken away the label for which it was skipped.
    if (!settles(latest, pull) || (latest?.conclusion === 'skipped' && !draft)) {
      await attempt.enqueue(job);
    } else if (latest?.conclusion === 'failure') {
      await attempt.enqueue({ ...job, dismissing: true });
    }
    place.after = number;
  }
  if (recent.length > 0) await searchMergeQueue(origin, attempt);
}

async function searchMergeQueue(origin: JobOrigin, attempt: JobAttempt): Promise<void> {
  const { owner, repo } = origin;
  const refs = await unlessRefused(
    attempt.octokit.rest.git.listMatchingRefs({ owner, repo, ref: MERGE_QUEUE_REFS }),
  );
  for (const { object } of refs?.data ?? []) {
    const runs = await checksOf(origin, attempt).on(object.sha);
    if (runs.some((run) => run.externalId === MERGE_GROUP_ID && run.conclusion !== null)) continue;
    await attempt.enqueue({ ...origin, kind: 'merge-group', sha: object.sha });
  }
}
