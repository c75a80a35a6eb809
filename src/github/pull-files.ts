/** The files that a pull request changes. */
import { posix } from 'node:path';
import type { Octokit } from './client.js';
import { messageOf, statusOf, unlessUnknownSha } from './errors.js';
import { findMergeBase } from './merge-base.js';
import type { PullRequest } from './pull-request.js';

export interface PullFile {
  path: string;
  /** Absent for a new file. */
  basePath?: string;
  removed: boolean;
  sha?: string;
  patch?: string;
}

interface TreeFile {
  path: string;
  sha: string;
}

/**
 * GitHub's listing takes no sha, so it can be of an earlier or a later head. Then, and when GitHub
 * cannot make the diff, the trees say what changed. If they are too large for that, none is listed.
 */
export async function listFiles(octokit: Octokit, pull: PullRequest): Promise<PullFile[]> {
  const { files, isOfHead } = await listDiff(octokit, pull).catch((error: unknown) => {
    if (!saysNoDiff(error)) throw error;
    return { files: [] as PullFile[], isOfHead: false };
  });
  if (isOfHead) return files;
  const changes = (await compareTrees(octokit, pull)) ?? [];
  const byPath = new Map(files.map((file) => [file.path, file]));
  return changes.map((change) => {
    // The same content has the same patch, which says where comments can go.
    const listed = byPath.get(change.path);
    if (!listed) return change;
    return listed.sha === change.sha && listed.removed === change.removed ? listed : change;
  });
}

/** The diff is "taking too long", "temporarily unavailable" or "too large", under several statuses. */
function saysNoDiff(error: unknown): boolean {
  return [406, 422].includes(statusOf(error) ?? 0) || /\bdiff\b/i.test(messageOf(error));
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
): Promise<TreeFile[] | undefined> {
  const tree = { ...pull.repository, tree_sha: commit, recursive: '1' };
  const data = (await unlessUnknownSha(octokit.rest.git.getTree(tree)))?.data;
  return !data || data.truncated ? undefined : data.tree.filter(({ type }) => type === 'blob');
}

/** At most 3,000 files: GitHub lists no more. */
async function listDiff(
  octokit: Octokit,
  pull: PullRequest,
): Promise<{ files: PullFile[]; isOfHead: boolean }> {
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
  return { files, isOfHead: commits.every((commit) => commit === pull.head) };
}

function diffTrees(base: readonly TreeFile[], head: readonly TreeFile[]): PullFile[] {
  const baseShas = new Map(base.map(({ path, sha }) => [path, sha]));
  const headPaths = new Set(head.map(({ path }) => path));
  const gone = base.filter(({ path }) => !headPaths.has(path));
  const goneBySha = new Map(gone.map(({ path, sha }) => [sha, path]));
  const goneByName = new Map(gone.map(({ path }) => [posix.basename(path), path]));

  const present = head
    .filter(({ path, sha }) => baseShas.get(path) !== sha)
    .map(({ path, sha }) => {
      // Old code must not pass for new: a file that keeps its content or its name was moved.
      const movedFrom = goneBySha.get(sha) ?? goneByName.get(posix.basename(path));
      return { path, sha, removed: false, basePath: baseShas.has(path) ? path : movedFrom };
    });
  const moved = new Set(present.map(({ basePath }) => basePath));
  const removed = gone
    .filter(({ path }) => !moved.has(path))
    .map(({ path, sha }) => ({ path, sha, removed: true, basePath: path }));
  return [...present, ...removed];
}
