/** What the bot has already said on a pull request. GitHub is the only store. */
import type { Octokit } from './client.js';
import { isTransient, RateLimitError } from './errors.js';
import { type Marker, splitMarker } from './marker.js';
import type { PullRequest } from './pull-request.js';

export interface PostedComment extends Marker {
  id: number;
  path: string;
  body: string;
  answered: boolean;
  /** False until `withResolutions` has looked. */
  resolved: boolean;
}

/** Anyone can paste a marker, so only those in comments by `login` count. */
export async function listPosted(
  octokit: Octokit,
  pull: PullRequest,
  login: string,
): Promise<PostedComment[]> {
  const comments = await octokit.paginate(octokit.rest.pulls.listReviewComments, {
    ...pull.repository,
    pull_number: pull.number,
    per_page: 100,
  });
  const answered = new Set(comments.map((comment) => comment.in_reply_to_id));
  return comments.flatMap(({ id, path, body, user, in_reply_to_id: parent }) => {
    const isOurs = !parent && user?.login.toLowerCase() === login.toLowerCase();
    const marker = isOurs && splitMarker(body).marker;
    return marker ? { ...marker, id, path, body, answered: answered.has(id), resolved: false } : [];
  });
}

/** Only GraphQL knows which threads are resolved. It matters only when a fixed finding is back. */
export async function withResolutions(
  octokit: Octokit,
  pull: PullRequest,
  posted: PostedComment[],
  found: ReadonlySet<string>,
): Promise<PostedComment[]> {
  const isBack = ({ state, fingerprints }: PostedComment): boolean =>
    state === 'fixed' && fingerprints.some((fingerprint) => found.has(fingerprint));
  if (!posted.some(isBack)) return posted;
  const resolved = await listResolved(octokit, pull).catch((error: unknown) => {
    if (isTransient(error) || error instanceof RateLimitError) throw error;
    // With no way to tell, silence is the safer mistake.
    return undefined;
  });
  return posted.map((comment) => ({
    ...comment,
    resolved: resolved?.has(String(comment.id)) ?? true,
  }));
}

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        nodes { isResolved comments(first: 1) { nodes { fullDatabaseId } } }
      }
    }
  }
}`;

interface Threads {
  pageInfo: { hasNextPage: boolean; endCursor: string };
  nodes: { isResolved: boolean; comments: { nodes: { fullDatabaseId: string }[] } }[];
}

/** The ids of the first comments of the resolved threads. */
async function listResolved(octokit: Octokit, pull: PullRequest): Promise<Set<string>> {
  const resolved = new Set<string>();
  let page: Threads['pageInfo'] | undefined;
  do {
    const { repository } = await octokit.graphql<{
      repository: { pullRequest: { reviewThreads: Threads } };
    }>(THREADS, { ...pull.repository, number: pull.number, after: page?.endCursor });
    const { nodes, pageInfo } = repository.pullRequest.reviewThreads;
    for (const { isResolved, comments } of nodes) {
      if (isResolved) resolved.add(String(comments.nodes[0]?.fullDatabaseId));
    }
    page = pageInfo;
  } while (page.hasNextPage);
  return resolved;
}
