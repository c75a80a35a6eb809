/** What a job asks of the repository's config. */
import { LRUCache } from 'lru-cache';
import { misplacedConfig } from '../config/index.js';
import { fetchConfig, type FetchedConfig } from '../github/config.js';
import { code, prose } from '../github/markdown.js';
import type { PullRequest } from '../github/pull-request.js';
import { scopeOf } from '../github/source-cache.js';
import type { PullJob } from '../queue/job.js';
import type { FileEntry } from '../sources/snapshot.js';
import type { JobAttempt } from './attempt.js';

/** What each repository's config said when this process last read it. */
const lastFailOnIncomplete = new LRUCache<string, boolean>({ max: 50_000 });

export async function readConfig(job: PullJob, attempt: JobAttempt): Promise<FetchedConfig> {
  const { installation, owner, repo } = job;
  const loaded = await fetchConfig(attempt.octokit, { owner, repo }, (sibling) =>
    attempt.access.readerOf(installation, sibling),
  );
  lastFailOnIncomplete.set(scopeOf(job), loaded.config.failOnIncomplete);
  return loaded;
}

/** The review may have failed on the config itself. Undefined if this process has never read it. */
export function failsOnIncomplete(job: PullJob, attempt: JobAttempt): Promise<boolean | undefined> {
  return readConfig(job, attempt).then(
    ({ config }) => config.failOnIncomplete,
    () => lastFailOnIncomplete.get(scopeOf(job)),
  );
}

/** For a repository with no config of its own, in Markdown. It is not worth failing a review for. */
export async function misplacedConfigHint(
  job: PullJob,
  { octokit, cache }: JobAttempt,
  { repository, base }: PullRequest,
): Promise<string | undefined> {
  const cached = cache.scope(scopeOf(job));
  const list = async (sha: string): Promise<readonly FileEntry[]> => {
    const known = cached.get('folder', sha);
    if (known) return known;
    const { data } = await octokit.rest.git.getTree({ ...repository, tree_sha: sha });
    const entries = data.tree.map(({ path, sha: id }) => ({ path, id }));
    cached.set('folder', sha, entries);
    return entries;
  };
  const root = await list(base).catch(() => []);
  const folder = root.find(({ path }) => path === '.github');
  const inFolder = folder ? await list(folder.id).catch(() => []) : [];
  const paths = [...root.map(({ path }) => path), ...inFolder.map(({ path }) => `.github/${path}`)];
  const misplaced = misplacedConfig(paths);
  return misplaced && `${code(misplaced.file)}: ${prose(misplaced.message)}`;
}
