/** Brings a pull request's comments up to date with a plan. */
import type { Finding } from '../review/types.js';
import type { Octokit } from './client.js';
import { renderFixed, renderReopened } from './comment-states.js';
import type { ReviewPlan } from './plan.js';
import { editComment } from './posted.js';
import { assertUnchanged, type PullRequest } from './pull-request.js';
import { type PosterOptions, ReviewPoster } from './review-poster.js';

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
  plan: ReviewPlan,
  options: PosterOptions,
): Promise<Published> {
  const poster = new ReviewPoster(octokit, pull, options, plan.withheld.length);
  if (plan.comments.length > 0) await poster.post(plan.comments);
  // The files were listed without a sha, so even silence holds only if nothing has moved.
  else await assertUnchanged(octokit, pull);

  for (const { id, body } of plan.reopened) {
    await editComment(octokit, pull, id, renderReopened(body, pull.head));
  }
  let fixed = 0;
  for (const { id, body, checks } of plan.fixed) {
    if (!(await editComment(octokit, pull, id, renderFixed(body, pull.head)))) continue;
    options.count?.('fixed', checks);
    fixed++;
  }
  return {
    posted: plan.comments.length - poster.refused.length,
    fixed,
    withheld: [...poster.refused.flatMap(({ findings }) => findings), ...plan.withheld],
    refusal: poster.refusal,
  };
}
