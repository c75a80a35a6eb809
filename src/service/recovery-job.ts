/** GitHub never repeats a webhook. This finds the pull requests whose events we did not finish. */
import { CheckRuns, settles } from '../github/check-runs.js';
import { isRefusal, isTransient } from '../github/errors.js';
import type { Repository } from '../github/pull-request.js';
import type { JobOf } from '../queue/job.js';
import type { Task } from './task.js';

type RecoveryJob = JobOf<'recover'>;

export async function recover(job: RecoveryJob, task: Task): Promise<string> {
  if (task.stopping.aborted) return 'stopped';
  await (job.installation ? searchInstallation(job, task) : queueInstallations(job, task));
  return 'searched';
}

async function queueInstallations({ hours }: RecoveryJob, task: Task): Promise<void> {
  const { asApp } = task.access;
  const installations = await asApp.paginate(asApp.rest.apps.listInstallations, { per_page: 100 });
  for (const { id, suspended_at: suspended } of installations) {
    if (!suspended) await task.enqueue({ version: 1, kind: 'recover', installation: id, hours });
  }
}

async function searchInstallation(job: RecoveryJob, task: Task): Promise<void> {
  const { octokit } = task;
  const repositories = await octokit.paginate(octokit.rest.apps.listReposAccessibleToInstallation, {
    per_page: 100,
  });
  let failure: Error | undefined;
  for (const { owner, name, archived, open_issues_count: open } of repositories) {
    if (task.stopping.aborted) return;
    // The count includes pull requests, so most idle repositories cost no call.
    if (archived || open === 0) continue;
    try {
      await searchRepository(job, task, { owner: owner.login, repo: name });
    } catch (error) {
      // One repository's trouble must not hide the pull requests of those after it.
      if (isTransient(error)) failure = error as Error;
      else if (!isRefusal(error)) throw error;
    }
  }
  if (failure) throw failure;
}

async function searchRepository(
  { installation, hours }: RecoveryJob,
  task: Task,
  repository: Repository,
): Promise<void> {
  const since = Date.now() - hours * 3_600_000;
  const checks = new CheckRuns(task.octokit, repository, task.appId);
  const pages = task.octokit.paginate.iterator(task.octokit.rest.pulls.list, {
    ...repository,
    state: 'open',
    sort: 'updated',
    direction: 'desc',
    per_page: 30,
  });
  for await (const { data } of pages) {
    const recent = data.filter((pull) => !(Date.parse(pull.updated_at) < since));
    for (const { number, head, base, draft = false } of recent) {
      const [latest] = await checks.ofPull(number, head.sha);
      if (settles(latest, { number, draft, baseBranch: base.ref })) continue;
      const heads = [head.sha];
      await task.enqueue({ version: 1, kind: 'pull', installation, ...repository, number, heads });
    }
    if (recent.length < data.length) return;
  }
}
