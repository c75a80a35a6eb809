/** What a job asks of the repository's config. */
import { misplacedConfig } from '../config/index.js';
import { listConfigPlaces } from '../github/config-places.js';
import { fetchConfig, type FetchedConfig } from '../github/config.js';
import { code, prose } from '../github/markdown.js';
import type { PullRequest } from '../github/pull-request.js';
import { scopeOf } from '../github/source-cache.js';
import type { JobOf } from '../queue/job.js';
import type { Task } from './task.js';

type PullJob = JobOf<'pull'>;

export async function readConfig(job: PullJob, task: Task): Promise<FetchedConfig> {
  const { installation, owner, repo } = job;
  const loaded = await fetchConfig(task.octokit, { owner, repo }, (sibling) =>
    task.access.readerOf(installation, sibling),
  );
  task.lastFailOnIncomplete.set(scopeOf(job), loaded.config.failOnIncomplete);
  return loaded;
}

/** The review may have failed on the config itself. Undefined if this process has never read it. */
export function failsOnIncomplete(job: PullJob, task: Task): Promise<boolean | undefined> {
  return readConfig(job, task).then(
    ({ config }) => config.failOnIncomplete,
    () => task.lastFailOnIncomplete.get(scopeOf(job)),
  );
}

/** For a repository with no config of its own, in Markdown. It is not worth failing a review for. */
export async function misplacedConfigHint(
  job: PullJob,
  { octokit, cache }: Task,
  pull: PullRequest,
): Promise<string | undefined> {
  const places = await listConfigPlaces(octokit, pull, cache.scope(scopeOf(job))).catch(() => []);
  const misplaced = misplacedConfig(places.map(({ path }) => path));
  return misplaced && `${code(misplaced.file)}: ${prose(misplaced.message)}`;
}
