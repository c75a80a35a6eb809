/** What GitHub's failures mean to us. */

/** GitHub wants no more calls from this installation or token before `retryAt`. */
export class RateLimitError extends Error {
  constructor(readonly retryAt: number) {
    super(`GitHub's rate limit holds until ${new Date(retryAt).toISOString()}`);
  }
}

/** GitHub has no usable answer yet. It counts as an outage, so the job is tried again. */
export class NotReadyError extends Error {
  readonly status = 503;
}

/** A reply was dropped half read, because nothing we ask for is rightly that large. */
export class ReplyTooLargeError extends Error {}

type ReplyHeaders = Record<string, string | number | undefined>;

interface HttpError {
  status?: unknown;
  response?: { headers?: ReplyHeaders };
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

/** GitHub understood the request and will not serve it. A 401 is about the token, and may pass. */
export function isRefusal(error: unknown): boolean {
  return ![undefined, 401].includes(statusOf(error)) && !isTransient(error);
}

/** Too large for us, or for GitHub, which serves no file over 100 MB. */
export function isTooLarge(error: unknown): boolean {
  if (error instanceof ReplyTooLargeError) return true;
  return statusOf(error) === 403 && /too[ _]large/i.test(messageOf(error));
}

/** For what can be done without. To learn whether a thing exists, use `unlessMissing`. */
export function unlessRefused<T>(request: Promise<T>): Promise<T | undefined> {
  return unless(isRefusal, request);
}

/** Only a 404 says that a thing is not there. Any other failure says nothing about it. */
export function unlessMissing<T>(request: Promise<T>): Promise<T | undefined> {
  return unless((error) => statusOf(error) === 404, request);
}

/** For a git object: a sha that names none, or one of another type, may also get a 422. */
export function unlessUnknownSha<T>(request: Promise<T>): Promise<T | undefined> {
  return unless((error) => [404, 422].includes(statusOf(error) ?? 0), request);
}

async function unless<T>(
  isExpected: (error: unknown) => boolean,
  request: Promise<T>,
): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isExpected(error)) return undefined;
    throw error;
  }
}

/** Recognises the primary limit, the secondary ones, and the 422 that is a limit in disguise. */
export function asRateLimit(error: unknown): RateLimitError | undefined {
  const status = statusOf(error);
  const headers = (error as HttpError | undefined)?.response?.headers ?? {};
  // This is how GraphQL turns down a caller with no token. Waiting would not help.
  if (headers['x-ratelimit-limit'] === '0') return undefined;
  const message = messageOf(error);
  const saysLimit = /rate limit|abuse/i.test(message);
  const limited =
    status === 429 ||
    (status === 403 && ('retry-after' in headers || isExhausted(headers) || saysLimit)) ||
    (status === 422 && /submitted too quickly/i.test(message));
  return limited ? new RateLimitError(endOfLimit(headers)) : undefined;
}

/** GraphQL reports its limit in a reply whose status is 200. */
export function asGraphqlLimit(reply: {
  headers: ReplyHeaders;
  data?: { errors?: { type?: string }[] };
}): RateLimitError | undefined {
  const limited = reply.data?.errors?.some(({ type }) => type?.startsWith('RATE_LIMIT'));
  return limited ? new RateLimitError(endOfLimit(reply.headers)) : undefined;
}

function isExhausted(headers: ReplyHeaders): boolean {
  return headers['x-ratelimit-remaining'] === '0';
}

function endOfLimit(headers: ReplyHeaders): number {
  const retryAfter = Number(headers['retry-after']);
  // The reset is a time on GitHub's clock, which the reply's date tells to the second.
  const gitHubNow = Date.parse(String(headers.date)) || Date.now();
  const untilReset = Number(headers['x-ratelimit-reset']) * 1000 - gitHubNow;
  let pause = DEFAULT_PAUSE_MS;
  if (retryAfter >= 0) pause = retryAfter * 1000;
  else if (isExhausted(headers) && Number.isFinite(untilReset)) pause = untilReset;
  return Date.now() + Math.min(Math.max(pause, 1000), LONGEST_PAUSE_MS);
}
