import type { Octokit } from './client.js';
import { unlessRefused } from './errors.js';

export interface Repository {
  owner: string;
  repo: string;
}

/** Always read through the base repository: a fork's commits are there, and the fork may be gone. */
export interface PullRequest {
  repository: Repository;
  number: number;
  open: boolean;
  draft: boolean;
  head: string;
  base: string;
  baseBranch: string;
  changedFiles: number;
  /** The repository's web address. */
  webUrl: string;
  /** The repository's address for git over HTTPS. */
  cloneUrl?: string;
}

export interface PullFile {
  path: string;
  /** Absent for a new file. */
  basePath?: string;
  removed: boolean;
  sha?: string;
  patch?: string;
}

export async function readPullRequest(
  octokit: Octokit,
  repository: Repository,
  number: number,
): Promise<PullRequest> {
  const { data } = await octokit.rest.pulls.get({ ...repository, pull_number: number });
  return {
    repository,
    number,
    open: data.state !== 'closed',
    draft: data.draft ?? false,
    head: data.head.sha,
    base: data.base.sha,
    baseBranch: data.base.ref,
    changedFiles: data.changed_files,
    webUrl: data.base.repo?.html_url ?? `https://github.com/${repository.owner}/${repository.repo}`,
    cloneUrl: data.base.repo?.clone_url,
  };
}

/** The pull request was closed, or its diff changed, while it was being reviewed. */
export class OutdatedError extends Error {
  constructor(readonly current: PullRequest) {
    super('the pull request changed during the review');
  }
}

/** GitHub accepts a review of a commit that is no longer the head, so we have to look. */
export async function assertUnchanged(octokit: Octokit, pull: PullRequest): Promise<void> {
  const current = await readPullRequest(octokit, pull.repository, pull.number);
  const unchanged =
    current.open === pull.open &&
    current.draft === pull.draft &&
    current.head === pull.head &&
    current.baseBranch === pull.baseBranch;
  if (!unchanged) throw new OutdatedError(current);
}

/** At most 3,000: GitHub lists no more. */
export function listFiles(octokit: Octokit, pull: PullRequest): Promise<PullFile[]> {
  return octokit.paginate(
    octokit.rest.pulls.listFiles,
    { ...pull.repository, pull_number: pull.number, per_page: 100 },
    ({ data }) =>
      data.map((file) => ({
        path: file.filename,
        basePath: ['added', 'copied'].includes(file.status)
          ? undefined
          : (file.previous_filename ?? file.filename),
        removed: file.status === 'removed',
        sha: file.sha ?? undefined,
        patch: file.patch || undefined,
      })),
  );
}

/** The commit that the pull request's diff starts from. */
export async function findMergeBase(octokit: Octokit, pull: PullRequest): Promise<string> {
  const comparison = await unlessRefused(
    octokit.rest.repos.compareCommitsWithBasehead({
      ...pull.repository,
      basehead: `${pull.base}...${pull.head}`,
      per_page: 1,
    }),
  );
  return comparison?.data.merge_base_commit?.sha ?? pull.base;
}
