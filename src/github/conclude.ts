/** From an analysis to its comments and its verdict, which never depends on whether they get through. */
import type { LoadedConfig } from '../config/index.js';
import type { Analysis } from './analysis.js';
import { answerDismissals } from './answers.js';
import type { Octokit } from './client.js';
import { type Dismissals, readDismissals } from './dismissals.js';
import { type AnalyseAt, inTodaysTerms } from './earlier-rules.js';
import { isRefusal, messageOf, RateLimitError, statusOf } from './errors.js';
import { planReview } from './plan.js';
import { listPosted, withResolutions } from './posted.js';
import { publish, type Published } from './publish.js';
import { OutdatedError, type PullRequest } from './pull-request.js';
import type { PosterOptions } from './review-poster.js';
import { type CheckResult, verdictOn } from './summary.js';

export interface ConcludeOptions extends PosterOptions {
  publicUrl?: string;
  analyseAt: AnalyseAt;
  /**
   * Shows the verdict. It also gets a failure that is already certain, before an error is passed
   * on: later attempts may fail too.
   */
  complete(verdict: CheckResult): Promise<void>;
}

export async function conclude(
  octokit: Octokit,
  pull: PullRequest,
  analysis: Analysis,
  loaded: LoadedConfig,
  options: ConcludeOptions,
): Promise<Published & { verdict: CheckResult }> {
  const revision = { ...pull, publicUrl: options.publicUrl };
  let dismissals: Dismissals = { standing: [], withdrawn: [] };
  const verdictWith = ({ withheld, refusal }: Published): CheckResult =>
    verdictOn(revision, analysis, loaded, {
      withheld,
      dismissals: dismissals.standing,
      whyUnposted: refusal && answerOf(refusal),
    });

  let published: Published;
  try {
    const listed = await listPosted(octokit, pull, options.login);
    const posted = await inTodaysTerms(listed, pull.head, analysis, options.analyseAt);
    dismissals = await readDismissals(octokit, pull.repository, posted);
    const earlier = await withResolutions(octokit, pull, posted, analysis.findings);
    const plan = planReview(revision, analysis, earlier, loaded.config, dismissals.standing);
    published = await publish(octokit, pull, plan, options);
  } catch (error) {
    if (error instanceof OutdatedError || error instanceof RateLimitError) throw error;
    published = { posted: 0, fixed: 0, withheld: analysis.findings, refusal: error as Error };
    if (!isRefusal(error)) {
      // A later attempt may yet comment, and annotations cannot be taken back.
      const verdict = { ...verdictWith(published), annotations: [] };
      if (verdict.conclusion === 'failure') await options.complete(verdict);
      throw error;
    }
  }
  const verdict = verdictWith(published);
  await options.complete(verdict);
  await answerDismissals(octokit, pull, dismissals, analysis.findings, options);
  return { ...published, verdict };
}

function answerOf(error: unknown): string {
  const status = statusOf(error);
  return status ? `GitHub answered ${status}, ${messageOf(error)}` : 'whilezero itself failed.';
}
