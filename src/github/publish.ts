/** Posts a review exactly once, whatever GitHub answers. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Finding } from '../review/types.js';
import type { Analysis } from './analysis.js';
import type { Octokit, Timing } from './client.js';
import { renderFixed } from './comment.js';
import { isTransient, messageOf, statusOf, unlessRefused } from './errors.js';
import { type DraftComment, planReview } from './plan.js';
import { listPosted, withResolutions } from './posted.js';
import { assertUnchanged, type PullRequest } from './pull-request.js';
import { renderReviewBody } from './summary.js';

export interface PublishOptions {
  /** The account that we post as. */
  login: string;
  maxComments: number;
  timing: Timing;
  /** Where a reader finds the findings that got no comment, such as "the check run". */
  overflow: string;
  /** Rejects if we may no longer post. */
  confirm?(): Promise<void>;
}

export interface Published {
  posted: number;
  fixed: number;
  /** Findings that are in no comment, old or new. */
  withheld: Finding[];
}

/**
 * After a 502 or a hang, GitHub may still be creating the review. These are the waits, in units of
 * `retryDelayMs`, between looks for it; only after the last is it sent again.
 */
const SETTLING_WAITS = [1, 3, 6];
const MAX_UNANSWERED_POSTS = 3;
/** Each refusal costs a call, and a burst of calls earns a rate limit. */
const MAX_REFUSED_POSTS = 20;
/** Refusals that are about the review as a whole, so that no smaller one would pass. */
const WHOLE_REVIEW_REFUSED = /pending review|commitOID|is locked/i;

export async function publish(
  octokit: Octokit,
  pull: PullRequest,
  analysis: Analysis,
  options: PublishOptions,
): Promise<Published> {
  const found = new Set(analysis.findings.map(({ fingerprint }) => fingerprint));
  const listed = await listPosted(octokit, pull, options.login);
  const earlier = await withResolutions(octokit, pull, listed, found);
  const plan = planReview(pull, analysis, earlier, options.maxComments);

  const poster = new ReviewPoster(octokit, pull, options, plan.withheld.length);
  if (plan.comments.length > 0) await poster.post(plan.comments);
  // The files were listed without a sha, so even silence holds only if nothing has moved.
  else await assertUnchanged(octokit, pull);

  for (const { id, body } of plan.fixed) {
    await unlessRefused(
      octokit.rest.pulls.updateReviewComment({
        ...pull.repository,
        comment_id: id,
        body: renderFixed(body, pull.head),
      }),
    );
  }
  return {
    posted: plan.comments.length - poster.refused.length,
    fixed: plan.fixed.length,
    withheld: [...poster.refused.flatMap(({ findings }) => findings), ...plan.withheld],
  };
}

class ReviewPoster {
  readonly refused: DraftComment[] = [];
  private refusals = 0;
  private unanswered = 0;

  constructor(
    private readonly octokit: Octokit,
    private readonly pull: PullRequest,
    private readonly options: PublishOptions,
    private readonly withheld: number,
  ) {}

  async post(comments: DraftComment[]): Promise<void> {
    if (comments.length === 0) return;
    if (this.refusals >= MAX_REFUSED_POSTS) return void this.refused.push(...comments);
    await assertUnchanged(this.octokit, this.pull);
    await this.options.confirm?.();
    try {
      await this.send(comments);
    } catch (error) {
      if (statusOf(error) === 422 && !WHOLE_REVIEW_REFUSED.test(messageOf(error))) {
        return this.postAroundRefusal(comments);
      }
      if (!isTransient(error)) throw error;
      const missing = await this.awaitArrival(comments);
      if (missing.length > 0 && ++this.unanswered >= MAX_UNANSWERED_POSTS) throw error;
      await this.post(missing);
    }
  }

  private async send(comments: DraftComment[]): Promise<void> {
    const findings = comments.flatMap((comment) => comment.findings);
    await this.octokit.rest.pulls.createReview({
      ...this.pull.repository,
      pull_number: this.pull.number,
      commit_id: this.pull.head,
      event: 'COMMENT',
      body: renderReviewBody(findings, this.withheld, this.options.overflow),
      comments: comments.map(({ path, line, endLine, body }) => ({
        path,
        body,
        line: endLine,
        side: 'RIGHT',
        ...(line < endLine && { start_line: line, start_side: 'RIGHT' }),
      })),
    });
  }

  /** One bad comment sinks a review, and GitHub does not say which: halve until it stands alone. */
  private async postAroundRefusal(comments: DraftComment[]): Promise<void> {
    this.refusals++;
    if (comments.length === 1) return void this.refused.push(...comments);
    const ordered = comments.toSorted((a, b) => Number(a.blind) - Number(b.blind));
    const firstBlind = ordered.findIndex(({ blind }) => blind);
    const cut = firstBlind > 0 ? firstBlind : Math.ceil(ordered.length / 2);
    await this.post(ordered.slice(0, cut));
    await this.post(ordered.slice(cut));
  }

  /** Gives the comments that never appeared. */
  private async awaitArrival(comments: DraftComment[]): Promise<DraftComment[]> {
    let missing = comments;
    for (const wait of SETTLING_WAITS) {
      await sleep(wait * this.options.timing.retryDelayMs);
      const posted = await listPosted(this.octokit, this.pull, this.options.login).catch(
        async (error: unknown) => {
          // Whoever tries again must not look too early either.
          await sleep(Math.max(...SETTLING_WAITS) * this.options.timing.retryDelayMs);
          throw error;
        },
      );
      const open = posted.filter(({ state }) => state === 'open');
      const arrived = new Set(open.flatMap(({ fingerprints }) => fingerprints));
      missing = missing.filter(({ findings }) => !findings.some((f) => arrived.has(f.fingerprint)));
      if (missing.length === 0) break;
    }
    return missing;
  }
}
