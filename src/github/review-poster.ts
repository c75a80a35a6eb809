/** Posts a review's comments exactly once, whatever GitHub answers. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Octokit, Timing } from './client.js';
import { isRefusal, isTransient, messageOf, statusOf } from './errors.js';
import { checkIdsOf } from './marker.js';
import type { DraftComment } from './plan.js';
import { listPosted } from './posted.js';
import { assertUnchanged, type PullRequest } from './pull-request.js';
import { renderReviewBody } from './summary.js';

export interface PosterOptions {
  /** The account that we post as. */
  login: string;
  timing: Timing;
  /** Where a reader finds the findings that got no comment, such as "the check run". */
  overflow: string;
  /** Rejects if we may no longer post. */
  confirm?(): Promise<void>;
  /** Told of each comment as it is posted, marked as fixed or dismissed. */
  count?(action: 'posted' | 'fixed' | 'dismissed', checks: readonly string[]): void;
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
const WHOLE_REVIEW_REFUSED = /pending review|commitOID|\block(ed)?\b/i;

export class ReviewPoster {
  readonly refused: DraftComment[] = [];
  refusal?: Error;
  private refusals = 0;
  private unanswered = 0;

  constructor(
    private readonly octokit: Octokit,
    private readonly pull: PullRequest,
    private readonly options: PosterOptions,
    private readonly withheld: number,
  ) {}

  async post(comments: DraftComment[]): Promise<void> {
    if (comments.length === 0) return;
    if (this.refusal ?? this.refusals >= MAX_REFUSED_POSTS) {
      return void this.refused.push(...comments);
    }
    await assertUnchanged(this.octokit, this.pull);
    await this.options.confirm?.();
    try {
      await this.send(comments);
      this.countPosted(comments);
    } catch (error) {
      if (statusOf(error) === 422 && !WHOLE_REVIEW_REFUSED.test(messageOf(error))) {
        return this.postAroundRefusal(comments);
      }
      if (isRefusal(error)) {
        this.refusal = error as Error;
        return void this.refused.push(...comments);
      }
      if (!isTransient(error)) throw error;
      const missing = await this.awaitArrival(comments);
      if (missing.length > 0 && ++this.unanswered >= MAX_UNANSWERED_POSTS) throw error;
      await this.post(missing);
    }
  }

  private async send(comments: DraftComment[]): Promise<void> {
    const findings = comments.flatMap((comment) => comment.findings);
    // A refused review may have left its opening line behind, and once is enough.
    const body =
      this.refusals > 0 ? '' : renderReviewBody(findings, this.withheld, this.options.overflow);
    await this.octokit.rest.pulls.createReview({
      ...this.pull.repository,
      pull_number: this.pull.number,
      commit_id: this.pull.head,
      event: 'COMMENT',
      body,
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
  private async postAroundRefusal(sent: DraftComment[]): Promise<void> {
    this.refusals++;
    // A refusal does not prove that nothing was created.
    const comments = await this.missingAmong(sent);
    if (comments.length <= 1) return void this.refused.push(...comments);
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
      missing = await this.missingAmong(missing).catch(async (error: unknown) => {
        // Whoever tries again must not look too early either.
        await sleep(Math.max(...SETTLING_WAITS) * this.options.timing.retryDelayMs);
        throw error;
      });
      if (missing.length === 0) break;
    }
    return missing;
  }

  private async missingAmong(comments: DraftComment[]): Promise<DraftComment[]> {
    const posted = await listPosted(this.octokit, this.pull, this.options.login);
    const open = posted.filter(
      ({ state, origin }) => state === 'open' && origin.commit === this.pull.head,
    );
    const arrived = new Set(open.flatMap(({ fingerprints }) => fingerprints));
    const hasArrived = ({ findings }: DraftComment): boolean =>
      findings.some(({ fingerprint }) => arrived.has(fingerprint));
    this.countPosted(comments.filter(hasArrived));
    return comments.filter((comment) => !hasArrived(comment));
  }

  private countPosted(comments: DraftComment[]): void {
    for (const { findings } of comments) this.options.count?.('posted', checkIdsOf(findings));
  }
}
