/** What a job asks of the repository's config. */
import { CONFIG_PATHS, loadConfig, misplacedConfig } from '../config/index.js';
import { listConfigPlaces } from '../github/config-places.js';
import { fetchConfig, type FetchedConfig } from '../github/config.js';
import { code, prose } from '../github/markdown.js';
import { type PullRequest, readPullRequest } from '../github/pull-request.js';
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

/**
 * The review may have failed on the config itself. Then the last reading decides, or else the file
 * at the base, read through git's objects. With neither, an outage blocks no merge.
 */
export function failsOnIncomplete(job: PullJob, task: Task): Promise<boolean> {
  return readConfig(job, task)
    .then(({ config }) => config.failOnIncomplete)
    .catch(() => task.lastFailOnIncomplete.get(scopeOf(job)) ?? baseFailsOnIncomplete(job, task))
    .catch(() => false);
}

async function baseFailsOnIncomplete(job: PullJob, { octokit, cache }: Task): Promise<boolean> {
  const repository = { owner: job.owner, repo: job.repo };
  const pull = await readPullRequest(octokit, repository, job.number);
  const places = await listConfigPlaces(octokit, pull, cache.scope(scopeOf(job)));
  const [file] = CONFIG_PATHS.flatMap((wanted) => places.filter(({ path }) => path === wanted));
  if (!file) return false;
  const { data } = await octokit.rest.git.getBlob({ ...repository, file_sha: file.id });
  const text = Buffer.from(data.content, 'base64').toString();
  return (await loadConfig(text, { name: file.path })).config.failOnIncomplete;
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
