import type { Octokit } from './client.js';
import { messageOf, unlessUnknownSha } from './errors.js';
import { type Blob, diffTrees } from './tree-diff.js';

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

/**
 * GitHub's listing takes no sha, so it can be of an earlier or a later head. Then, and when GitHub
 * cannot make the diff, the trees say what changed.
 */
export async function listFiles(octokit: Octokit, pull: PullRequest): Promise<PullFile[]> {
  let listing: Listing;
  try {
    listing = await listDiff(octokit, pull);
  } catch (error) {
    const isTooSlow = /diff is taking too long/i.test(messageOf(error));
    const changes = isTooSlow && (await compareTrees(octokit, pull));
    if (!changes) throw error;
    return changes;
  }
  const { files, namesOtherHead } = listing;
  const changes = namesOtherHead && (await compareTrees(octokit, pull));
  if (!changes) return files;
  const byPath = new Map(files.map((file) => [file.path, file]));
  return changes.map((change) => {
    // The same content has the same patch, which says where comments can go.
    const listed = byPath.get(change.path);
    if (!listed) return change;
    return listed.sha === change.sha && listed.removed === change.removed ? listed : change;
  });
}

async function compareTrees(octokit: Octokit, pull: PullRequest): Promise<PullFile[] | undefined> {
  const base = await listBlobs(octokit, pull, await findMergeBase(octokit, pull));
  const head = base && (await listBlobs(octokit, pull, pull.head));
  return base && head && diffTrees(base, head);
}

/** Undefined if GitHub does not list all of the commit's files. */
async function listBlobs(
  octokit: Octokit,
  pull: PullRequest,
  commit: string,
): Promise<Blob[] | undefined> {
  const tree = { ...pull.repository, tree_sha: commit, recursive: '1' };
  const data = (await unlessUnknownSha(octokit.rest.git.getTree(tree)))?.data;
  return !data || data.truncated ? undefined : data.tree.filter(({ type }) => type === 'blob');
}

interface Listing {
  files: PullFile[];
  namesOtherHead: boolean;
}

/** At most 3,000 files: GitHub lists no more. */
async function listDiff(octokit: Octokit, pull: PullRequest): Promise<Listing> {
  const entries = await octokit.paginate(octokit.rest.pulls.listFiles, {
    ...pull.repository,
    pull_number: pull.number,
    per_page: 100,
  });
  const files = entries.map((file) => ({
    path: file.filename,
    basePath: ['added', 'copied'].includes(file.status)
      ? undefined
      : (file.previous_filename ?? file.filename),
    removed: file.status === 'removed',
    sha: file.sha ?? undefined,
    patch: file.patch || undefined,
  }));
  // The address of a file that remains names the commit that was listed.
  const commits = entries
    .filter(({ status }) => status !== 'removed')
    .flatMap((file) => /\?ref=([0-9a-f]{40})$/.exec(file.contents_url)?.[1] ?? []);
  return { files, namesOtherHead: commits.some((commit) => commit !== pull.head) };
}

/** The commit that the pull request's diff starts from. */
export async function findMergeBase(octokit: Octokit, pull: PullRequest): Promise<string> {
  const comparison = await unlessUnknownSha(
    octokit.rest.repos.compareCommitsWithBasehead({
      ...pull.repository,
      basehead: `${pull.base}...${pull.head}`,
      per_page: 1,
    }),
  );
  return comparison?.data.merge_base_commit?.sha ?? pull.base;
}
