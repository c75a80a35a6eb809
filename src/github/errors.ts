/** What GitHub's failures mean to us. */

/** GitHub wants no more calls from this installation or token before `retryAt`. */
export class RateLimitError extends Error {
  constructor(readonly retryAt: number) {
    super(`GitHub's rate limit holds until ${new Date(retryAt).toISOString()}`);
  }
}

/** A reply was dropped half read, because nothing we ask for is rightly that large. */
export class ReplyTooLargeError extends Error {}

interface HttpError {
  status?: unknown;
  response?: { headers?: Record<string, string | undefined> };
}

const DEFAULT_PAUSE_MS = 60_000;
const LONGEST_PAUSE_MS = 3_660_000;

/** Octokit reports a dropped connection or a timeout as status 500. */
export function statusOf(error: unknown): number | undefined {
  const status = (error as HttpError | undefined)?.status;
  return typeof status === 'number' ? status : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Asking again may work. A write that failed this way may still have been carried out. */
export function isTransient(error: unknown): boolean {
  const status = statusOf(error) ?? 0;
  return status >= 500 || status === 408;
}

/** GitHub understood the request and will not serve it, however often it is asked. */
export function isRefusal(error: unknown): boolean {
  return statusOf(error) !== undefined && !isTransient(error);
}

/** For things that may not exist, or that the token may not see. */
export async function unlessRefused<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Recognises the primary limit, the secondary ones, and the 422 that is a limit in disguise. */
export function asRateLimit(error: unknown): RateLimitError | undefined {
  const status = statusOf(error);
  const headers = (error as HttpError | undefined)?.response?.headers ?? {};
  const retryAfter = Number(headers['retry-after']);
  const exhausted = headers['x-ratelimit-remaining'] === '0';
  const message = messageOf(error);
  const limited =
    status === 429 ||
    (status === 403 && (retryAfter >= 0 || exhausted || /rate limit|abuse/i.test(message))) ||
    (status === 422 && /submitted too quickly/i.test(message));
  if (!limited) return undefined;

  // The reset is a time on GitHub's clock, which the reply's date tells to the second.
  const gitHubNow = Date.parse(headers.date ?? '') || Date.now();
  const untilReset = Number(headers['x-ratelimit-reset']) * 1000 - gitHubNow;
  let pause = DEFAULT_PAUSE_MS;
  if (retryAfter >= 0) pause = retryAfter * 1000;
  else if (exhausted && Number.isFinite(untilReset)) pause = untilReset;
  return new RateLimitError(Date.now() + Math.min(Math.max(pause, 1000), LONGEST_PAUSE_MS));
}
