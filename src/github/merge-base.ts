/** The commit that a pull request's diff starts from. It is never guessed: the base may have moved on. */
import type { Octokit } from './client.js';
import { NotReadyError, statusOf, unlessUnknownSha } from './errors.js';
import type { PullRequest } from './pull-request.js';

export async function findMergeBase(octokit: Octokit, pull: PullRequest): Promise<string> {
  const found = (await fromComparison(octokit, pull)) ?? (await fromCommits(octokit, pull));
  if (found) return found;
  throw new NotReadyError('GitHub did not say where the pull request branches off');
}

/** GitHub may not know a new pull request's commits yet, and gives up on a large comparison. */
async function fromComparison(octokit: Octokit, pull: PullRequest): Promise<string | undefined> {
  try {
    const { data } = await octokit.rest.repos.compareCommitsWithBasehead({
      ...pull.repository,
      basehead: `${pull.base}...${pull.head}`,
      per_page: 1,
      // The first page holds the diff, which is what takes long.
      page: 2,
    });
    return data.merge_base_commit?.sha;
  } catch (error) {
    if (statusOf(error)) return undefined;
    throw error;
  }
}

/** Of the parents that are not the pull request's own commits, the newest, as git would choose. */
async function fromCommits(octokit: Octokit, pull: PullRequest): Promise<string | undefined> {
  const { repository, number } = pull;
  const commits = await unlessUnknownSha(
    octokit.paginate(octokit.rest.pulls.listCommits, {
      ...repository,
      pull_number: number,
      per_page: 100,
    }),
  );
  // The list stops at 250 commits, and may be of another head.
  if (commits?.at(-1)?.sha !== pull.head) return undefined;
  const outside = new Set(commits.flatMap(({ parents }) => parents.map(({ sha }) => sha)));
  for (const { sha } of commits) outside.delete(sha);

  let newest = { sha: [...outside][0], time: 0 };
  for (const sha of outside.size > 1 ? outside : []) {
    const { data } = await octokit.rest.git.getCommit({ ...repository, commit_sha: sha });
    const time = Date.parse(data.committer.date);
    if (time >= newest.time) newest = { sha, time };
  }
  return newest.sha;
}
