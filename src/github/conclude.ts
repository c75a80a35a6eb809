/** From an analysis to the check run's verdict, which never depends on whether comments get through. */
import type { LoadedConfig } from '../config/index.js';
import type { Analysis } from './analysis.js';
import type { Octokit } from './client.js';
import { isRefusal, messageOf, RateLimitError, statusOf } from './errors.js';
import { publish, type Published } from './publish.js';
import { OutdatedError, type PullRequest } from './pull-request.js';
import type { PosterOptions } from './review-poster.js';
import { type Verdict, verdictOn } from './summary.js';

export interface ConcludeOptions extends PosterOptions {
  publicUrl?: string;
  /**
   * Completes the check run with a failure that is already certain, before an error is
   * passed on. Later attempts may fail too, and a review that is given up would pass.
   */
  failEarly(verdict: Verdict): Promise<void>;
}

export async function conclude(
  octokit: Octokit,
  pull: PullRequest,
  analysis: Analysis,
  loaded: LoadedConfig,
  options: ConcludeOptions,
): Promise<Published & { verdict: Verdict }> {
  const { inline, maxComments } = loaded.config;
  const revision = { ...pull, publicUrl: options.publicUrl };
  let published: Published;
  try {
    published = await publish(octokit, pull, analysis, { ...options, inline, maxComments });
  } catch (error) {
    if (error instanceof OutdatedError || error instanceof RateLimitError) throw error;
    if (!isRefusal(error)) {
      const verdict = verdictOn(revision, analysis, loaded, analysis.findings, answerOf(error));
      // A later attempt may yet comment, and annotations cannot be taken back.
      if (verdict.conclusion === 'failure')
        await options.failEarly({ ...verdict, annotations: [] });
      throw error;
    }
    published = { posted: 0, fixed: 0, withheld: analysis.findings, refusal: error as Error };
  }
  const { withheld, refusal } = published;
  const verdict = verdictOn(revision, analysis, loaded, withheld, refusal && answerOf(refusal));
  return { ...published, verdict };
}

function answerOf(error: unknown): string {
  const status = statusOf(error);
  return status ? `GitHub answered ${status}, ${messageOf(error)}` : 'whilezero itself failed.';
}
