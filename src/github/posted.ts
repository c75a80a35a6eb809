/** What the bot has already said on a pull request. GitHub is the only store. */
import type { RestEndpointMethodTypes } from '@octokit/rest';
import { groupBy } from '../c/memo.js';
import type { Finding } from '../review/types.js';
import { fingerprintsOf } from '../review/groups.js';
import type { Octokit } from './client.js';
import { isTransient, RateLimitError, unlessRefused } from './errors.js';
import { type DismissalMarker, type Marker, readDismissalMarker, splitMarker } from './marker.js';
import type { PullRequest } from './pull-request.js';

type ListedComment =
  RestEndpointMethodTypes['pulls']['listReviewComments']['response']['data'][number];

export interface PostedComment extends Marker {
  id: number;
  path: string;
  body: string;
  /** Where it was made. */
  origin: { commit: string; line: number; endLine: number };
  /** Oldest first. A deleted account's `author` is empty. */
  replies: { id: number; author: string; body: string }[];
  /** Our own replies that answer a dismissal. */
  answers: (DismissalMarker & { id: number })[];
  thumbs: { up: number; down: number };
  /** Absent until `withResolutions` has looked. */
  resolved?: boolean;
  /** Today's review would not have made all its findings, so cannot tell that they are fixed. */
  unconfirmed?: boolean;
}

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
  return postedAmong(comments, (author) => author.toLowerCase() === login.toLowerCase());
}

/** Anyone can paste a marker, so only those in our own comments count. */
export function postedAmong(
  comments: readonly ListedComment[],
  isOurs: (login: string) => boolean,
): PostedComment[] {
  const authorOf = ({ user }: ListedComment): string => user?.login ?? '';
  const byParent = groupBy(comments, ({ in_reply_to_id: parent }) => String(parent));
  return comments.flatMap((comment) => {
    const { id, path, body, reactions } = comment;
    const marker = !comment.in_reply_to_id && isOurs(authorOf(comment)) && splitMarker(body).marker;
    if (!marker) return [];
    const endLine = comment.original_line ?? comment.line ?? 0;
    const line = comment.original_start_line ?? comment.start_line ?? endLine;
    const origin = { commit: comment.original_commit_id ?? comment.commit_id, line, endLine };
    const replies = (byParent.get(String(id)) ?? [])
      .map((reply) => ({ id: reply.id, author: authorOf(reply), body: reply.body }))
      .sort((a, b) => a.id - b.id);
    const answers = replies.flatMap((reply) => {
      const answer = reply.author === authorOf(comment) && readDismissalMarker(reply.body);
      return answer ? { ...answer, id: reply.id } : [];
    });
    const thumbs = { up: reactions?.['+1'] ?? 0, down: reactions?.['-1'] ?? 0 };
    return { ...marker, id, path, body, origin, replies, answers, thumbs };
  });
}

/** The findings that a comment speaks of. */
export function findingsOf({ fingerprints }: Marker, findings: readonly Finding[]): Finding[] {
  const said = new Set(fingerprints);
  return findings.filter((finding) => fingerprintsOf(finding).some((print) => said.has(print)));
}

/** False if GitHub refuses, as when the comment has just been deleted. */
export async function editComment(
  octokit: Octokit,
  { repository }: PullRequest,
  id: number,
  body: string,
): Promise<boolean> {
  const request = octokit.rest.pulls.updateReviewComment({ ...repository, comment_id: id, body });
  return (await unlessRefused(request)) !== undefined;
}

/** Only GraphQL knows which threads are resolved. It matters only when a fixed finding is back. */
export async function withResolutions(
  octokit: Octokit,
  pull: PullRequest,
  posted: PostedComment[],
  findings: readonly Finding[],
): Promise<PostedComment[]> {
  const isBack = (comment: PostedComment): boolean =>
    comment.state === 'fixed' && findingsOf(comment, findings).length > 0;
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
