/** Brings a pull request's comments up to date with an analysis. */
import type { CommentLimits } from '../review/comments/choose.js';
import type { Finding } from '../review/types.js';
import type { Analysis } from './analysis.js';
import type { Octokit } from './client.js';
import { renderFixed, renderReopened } from './comment-states.js';
import { unlessRefused } from './errors.js';
import { planReview } from './plan.js';
import { isTrulyFixed, listPosted, withResolutions } from './posted.js';
import { assertUnchanged, type PullRequest } from './pull-request.js';
import { type PosterOptions, ReviewPoster } from './review-poster.js';

export interface PublishOptions extends PosterOptions, CommentLimits {
  publicUrl?: string;
}

export interface Published {
  posted: number;
  fixed: number;
  /** Findings that are in no comment, old or new. */
  withheld: Finding[];
  /** GitHub's error, if it would take no review at all: the pull request is locked, say. */
  refusal?: Error;
}

export async function publish(
  octokit: Octokit,
  pull: PullRequest,
  analysis: Analysis,
  options: PublishOptions,
): Promise<Published> {
  const found = new Set(analysis.findings.map(({ fingerprint }) => fingerprint));
  const listed = await listPosted(octokit, pull, options.login);
  const earlier = await withResolutions(octokit, pull, listed, found);
  const plan = planReview({ ...pull, publicUrl: options.publicUrl }, analysis, earlier, options);

  const poster = new ReviewPoster(octokit, pull, options, plan.withheld.length);
  if (plan.comments.length > 0) await poster.post(plan.comments);
  // The files were listed without a sha, so even silence holds only if nothing has moved.
  else await assertUnchanged(octokit, pull);

  const edit = (id: number, body: string): Promise<unknown> =>
    unlessRefused(
      octokit.rest.pulls.updateReviewComment({ ...pull.repository, comment_id: id, body }),
    );
  for (const { id, body } of plan.reopened) await edit(id, renderReopened(body, pull.head));
  let fixed = 0;
  for (const comment of plan.fixed) {
    if (!(await isTrulyFixed(octokit, pull, comment, analysis.searched))) continue;
    if (await edit(comment.id, renderFixed(comment.body, pull.head))) fixed++;
  }
  return {
    posted: plan.comments.length - poster.refused.length,
    fixed,
    withheld: [...poster.refused.flatMap(({ findings }) => findings), ...plan.withheld],
    refusal: poster.refusal,
  };
}
