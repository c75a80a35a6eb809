/** Decides what a review says, given what has been said before. No I/O. */
import { chooseComments, type CommentLimits } from '../review/comments/choose.js';
import type { Lines } from '../review/comments/placement.js';
import type { Finding } from '../review/types.js';
import type { Analysis } from './analysis.js';
import { renderComment } from './comment.js';
import type { Revision } from './markdown.js';
import { RULES_EDITION } from './marker.js';
import type { PostedComment } from './posted.js';

export interface DraftComment extends Lines {
  path: string;
  findings: Finding[];
  body: string;
  /** Placed without seeing the diff, so GitHub may well refuse it. */
  blind: boolean;
}

export interface Plan {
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
): Plan {
  const said = new Map(
    posted.filter(stands).flatMap((comment) => {
      const prints = [...comment.fingerprints, ...successorsOf(comment, analysis.findings)];
      return prints.map((one) => [one, comment.id]);
    }),
  );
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
    fixed: fixedAmong(posted, analysis),
    reopened: reopenedAmong(posted, analysis, drafts),
  };
}

/** A finding that was fixed and came back is raised anew, unless a person dealt with its comment. */
function stands({ state, answered, resolved }: PostedComment): boolean {
  return state === 'open' || answered || resolved;
}

/** Newer rules may put a fault otherwise, and so give it another fingerprint. It is no news. */
function successorsOf(comment: PostedComment, findings: readonly Finding[]): string[] {
  const { edition, path, line, body } = comment;
  if (edition === RULES_EDITION || line === undefined) return [];
  return findings
    .filter((one) => one.path === path && one.line <= line && line <= one.endLine)
    .filter(({ rule }) => body.includes(`**${rule}**`))
    .map(({ fingerprint }) => fingerprint);
}

/** A finding that went unseen, because its file or a header was not read, is not known to be gone. */
function fixedAmong(posted: PostedComment[], analysis: Analysis): PostedComment[] {
  if (analysis.gaps.length > 0) return [];
  const found = new Set(
    analysis.findings.flatMap(({ fingerprint, folded = [] }) => [fingerprint, ...folded]),
  );
  const skipped = new Set(analysis.skipped.map(({ path }) => path));
  return posted.filter(
    ({ state, path, fingerprints }) =>
      state === 'open' && !skipped.has(path) && !fingerprints.some((print) => found.has(print)),
  );
}

function reopenedAmong(
  posted: PostedComment[],
  analysis: Analysis,
  drafts: DraftComment[],
): PostedComment[] {
  const unvoiced = new Set(analysis.findings.map(({ fingerprint }) => fingerprint));
  const open = posted.filter(({ state }) => state === 'open');
  for (const print of open.flatMap(({ fingerprints }) => fingerprints)) unvoiced.delete(print);
  for (const one of drafts.flatMap(({ findings }) => findings)) unvoiced.delete(one.fingerprint);

  const reopened: PostedComment[] = [];
  for (const comment of posted.toReversed()) {
    if (!comment.fingerprints.some((print) => unvoiced.has(print))) continue;
    reopened.push(comment);
    for (const print of comment.fingerprints) unvoiced.delete(print);
  }
  return reopened;
}
