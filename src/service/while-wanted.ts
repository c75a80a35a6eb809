import { assertUnchanged, OutdatedError, type PullRequest } from '../github/pull-request.js';
import type { JobAttempt } from './attempt.js';

const MAX_ANALYSIS_MINUTES = 15;

/** Trying again would take just as long. */
export class TooSlowError extends Error {}

/** Stops the work when it has taken too long, or when a newer event has truly made it stale. */
export async function whileWanted<T>(
  { octokit, overtaken }: JobAttempt,
  pull: PullRequest,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const lookAgain = (): void =>
    void assertUnchanged(octokit, pull).catch((error: unknown) => {
      if (error instanceof OutdatedError) controller.abort(error);
    });
  const timer = setTimeout(
    () => controller.abort(new TooSlowError(`it took over ${MAX_ANALYSIS_MINUTES} minutes`)),
    MAX_ANALYSIS_MINUTES * 60_000,
  );
  if (overtaken.aborted) lookAgain();
  overtaken.addEventListener('abort', lookAgain);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
    overtaken.removeEventListener('abort', lookAgain);
  }
}
