/** What the bot has already said on a pull request. GitHub is the only store. */
import type { Octokit } from './client.js';
import { type Contents, readContents } from './contents.js';
import { isTransient, RateLimitError } from './errors.js';
import { type Marker, RULES_EDITION, splitMarker } from './marker.js';
import type { PullRequest } from './pull-request.js';

export interface PostedComment extends Marker {
  id: number;
  path: string;
  body: string;
  /** Where it was made. */
  origin: { commit: string; line: number; endLine: number };
  /** Where it ends now. Absent once its lines have changed. */
  line?: number;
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
  return comments.flatMap((comment) => {
    const { id, path, body, user, in_reply_to_id: parent } = comment;
    const isOurs = !parent && user?.login.toLowerCase() === login.toLowerCase();
    const marker = isOurs && splitMarker(body).marker;
    if (!marker) return [];
    const endLine = comment.original_line ?? comment.line ?? 0;
    const line = comment.original_start_line ?? comment.start_line ?? endLine;
    const origin = { commit: comment.original_commit_id ?? comment.commit_id, line, endLine };
    const place = { path, origin, line: comment.line ?? undefined };
    return { ...marker, ...place, id, body, answered: answered.has(id), resolved: false };
  });
}

/**
 * Whether a comment whose finding is gone may be called fixed. Under other rules than its own, or
 * with less in view, that proves nothing, so the lines that it was made on must be gone too.
 */
export async function isTrulyFixed(
  octokit: Octokit,
  pull: PullRequest,
  { edition, searched, path, origin }: PostedComment,
  hasSearched = false,
): Promise<boolean> {
  if (edition === RULES_EDITION && (hasSearched || !searched)) return true;
  if (origin.commit === pull.head) return false;
  const read = (ref: string): Promise<Contents | undefined> =>
    readContents(octokit, { ...pull.repository, path, ref });
  const now = await read(pull.head);
  if (!now) return true;
  const then = await read(origin.commit);
  if (!now.bytes || !then?.bytes) return false;

  const textOf = (bytes: Buffer, from?: number, to?: number): string => {
    const lines = bytes.toString('latin1').split('\n').slice(from, to);
    return `\n${lines.map((line) => line.trim()).join('\n')}\n`;
  };
  const commented = textOf(then.bytes, origin.line - 1, origin.endLine);
  const timesIn = (bytes: Buffer): number => textOf(bytes).split(commented).length;
  return timesIn(now.bytes) < timesIn(then.bytes);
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
    // With no way to tell, the old comment is reopened: that troubles nobody twice.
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
