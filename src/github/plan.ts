/** Decides what a review says, given what has been said before. No I/O. */
import { chooseComments, type CommentLimits } from '../review/comments/choose.js';
import type { Finding, Lines } from '../review/types.js';
import type { Analysis } from './analysis.js';
import { renderComment } from './comment.js';
import { type Dismissal, dismissedBy } from './dismissals.js';
import type { Revision } from './markdown.js';
import { findingsOf, type PostedComment } from './posted.js';

export interface DraftComment extends Lines {
  path: string;
  findings: Finding[];
  body: string;
  /** Placed without seeing the diff, so GitHub may well refuse it. */
  blind: boolean;
}

export interface ReviewPlan {
  /** Most serious first. */
  comments: DraftComment[];
  /** Findings that have no comment and get none. The check run shows them. */
  withheld: Finding[];
  /** Comments whose findings are gone. */
  fixed: PostedComment[];
  /** Comments that say "fixed" of a finding that is back, and that gets no new comment. */
  reopened: PostedComment[];
}

export function planReview(
  revision: Revision,
  analysis: Analysis,
  posted: PostedComment[],
  limits: CommentLimits,
  dismissals: readonly Dismissal[] = [],
): ReviewPlan {
  const { findings } = analysis;
  const said = new Map<string, number>();
  for (const comment of posted.filter(stands)) {
    const dismissal = dismissals.find((one) => one.comment.id === comment.id);
    const own = dismissal ? dismissedBy(dismissal, findings) : findingsOf(comment, findings);
    for (const { fingerprint } of own) said.set(fingerprint, comment.id);
  }
  const { comments, withheld } = chooseComments(analysis, analysis.diffs, limits, said);
  const drafts = comments.map((comment): DraftComment => {
    const { path, line, endLine, findings } = comment;
    const blind = !analysis.diffs.get(path)?.changes;
    const body = renderComment(revision, comment, analysis.searched);
    return { path, line, endLine, findings, body, blind };
  });
  return {
    comments: drafts,
    withheld,
    fixed: posted.filter((comment) => isFixed(comment, analysis)),
    reopened: reopenedAmong(posted, findings, drafts),
  };
}

/** A finding that was fixed and came back is raised anew, unless a person dealt with its comment. */
function stands({ state, replies, resolved = false }: PostedComment): boolean {
  return state === 'open' || replies.length > 0 || resolved;
}

/** A finding that went unseen, because something was not read, is not known to be gone. */
function isFixed(comment: PostedComment, { gaps, skipped, diffs, findings }: Analysis): boolean {
  const { state, path, searched, unconfirmed } = comment;
  const isUnseen = skipped.some((one) => one.path === path && (searched || one.cause !== 'search'));
  if (state !== 'open' || gaps.length > 0 || isUnseen) return false;
  // A file that has left the change took all its faults along.
  if (unconfirmed && diffs.has(path)) return false;
  return findingsOf(comment, findings).length === 0;
}

function reopenedAmong(
  posted: PostedComment[],
  findings: Finding[],
  drafts: DraftComment[],
): PostedComment[] {
  const open = posted.filter(({ state }) => state === 'open');
  const voiced = new Set([
    ...open.flatMap((comment) => findingsOf(comment, findings)),
    ...drafts.flatMap((draft) => draft.findings),
  ]);
  const reopened: PostedComment[] = [];
  for (const comment of posted.toReversed()) {
    const back = findingsOf(comment, findings).filter((finding) => !voiced.has(finding));
    if (back.length > 0) reopened.push(comment);
    for (const finding of back) voiced.add(finding);
  }
  return reopened;
}
