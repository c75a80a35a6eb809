import type { Octokit } from './client.js';

export interface RepositoryName {
  owner: string;
  repo: string;
}

/** Always read through the base repository: a fork's commits are there, and the fork may be gone. */
export interface PullRequest {
  repository: RepositoryName;
  number: number;
  open: boolean;
  draft: boolean;
  locked: boolean;
  title: string;
  /** The login. Empty for a deleted account. */
  author: string;
  labels: string[];
  head: string;
  base: string;
  baseBranch: string;
  changedFiles: number;
  /** On GitHub's clock, in milliseconds. */
  updatedAt: number;
  /** The repository's web address. */
  webUrl: string;
  /** The repository's address for git over HTTPS. */
  cloneUrl?: string;
  repositoryId?: number;
}

export async function readPullRequest(
  octokit: Octokit,
  repository: RepositoryName,
  number: number,
): Promise<PullRequest> {
  const { data } = await octokit.rest.pulls.get({ ...repository, pull_number: number });
  return {
    repository,
    number,
    open: data.state !== 'closed',
    draft: data.draft ?? false,
    locked: data.locked,
    title: data.title ?? '',
    author: data.user?.login ?? '',
    labels: data.labels?.map(({ name }) => name) ?? [],
    head: data.head.sha,
    base: data.base.sha,
    baseBranch: data.base.ref,
    changedFiles: data.changed_files,
    updatedAt: Date.parse(data.updated_at),
    webUrl: data.base.repo?.html_url ?? `https://github.com/${repository.owner}/${repository.repo}`,
    cloneUrl: data.base.repo?.clone_url,
    repositoryId: data.base.repo?.id,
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
