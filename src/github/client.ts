/**
 * An Octokit that is safe to build on. Unlike Probot's, it times out, never repeats a write that
 * may have been carried out, and throws on a rate limit instead of sleeping in the caller's `await`.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Octokit } from '@octokit/rest';
import { asRateLimit, isTransient, ReplyTooLargeError, statusOf } from './errors.js';

export type { Octokit };

export interface Timing {
  /** For one request, its reply's body included. */
  timeoutMs: number;
  /** The unit of every wait before trying again. */
  retryDelayMs: number;
}

/** GitHub itself abandons a request after ten seconds. */
export const defaultTiming: Timing = { timeoutMs: 15_000, retryDelayMs: 1000 };

export const PUBLIC_API_URL = 'https://api.github.com';

export interface ClientOptions {
  baseUrl: string;
  timing: Timing;
  /** The `authorization` header. `rejected` is one that GitHub has just turned down. */
  authorize(rejected?: string): Promise<string | undefined>;
  /** Told of each request, with status 0 if no reply came. */
  onReply?(status: number): void;
}

/** In units of `retryDelayMs`. */
const RETRY_WAITS = [0.25, 1, 2];
const MAX_REPLY_BYTES = 32 * 1024 * 1024;

const ignore = (): void => undefined;

export function createClient(options: ClientOptions): Octokit {
  const octokit = new Octokit({
    baseUrl: options.baseUrl,
    userAgent: 'whilezero',
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    request: { fetch: (url: string, init: RequestInit) => fetchWhole(url, init, options) },
  });

  octokit.hook.wrap('request', async (request, endpoint) => {
    const waits = isRepeatable(endpoint) ? [...RETRY_WAITS] : [];
    let rejected: string | undefined;
    for (;;) {
      const authorization = await options.authorize(rejected);
      if (authorization) endpoint.headers.authorization = authorization;
      try {
        return await request(endpoint);
      } catch (error) {
        if (statusOf(error) === 401 && authorization && !rejected) {
          rejected = authorization;
          continue;
        }
        const { cause } = error as Error;
        if (cause instanceof ReplyTooLargeError) throw cause;
        const wait = isTransient(error) ? waits.shift() : undefined;
        if (wait === undefined) throw asRateLimit(error) ?? error;
        await sleep(wait * options.timing.retryDelayMs);
      }
    }
  });
  return octokit;
}

/** Our GraphQL calls only read, and a spare token does no harm. Any other POST creates something. */
function isRepeatable({ method, url }: { method: string; url: string }): boolean {
  return method !== 'POST' || /\/(graphql|access_tokens)$/.test(url);
}

/** Reads the body here, because Octokit passes off a body that broke midway as an empty one. */
async function fetchWhole(
  url: string,
  init: RequestInit,
  options: ClientOptions,
): Promise<Response> {
  const { timeoutMs } = options.timing;
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new Error(`GitHub did not answer within ${timeoutMs / 1000} s`)),
    timeoutMs,
  );
  let status = 0;
  try {
    const response = await fetch(url, { ...init, signal: controller.signal });
    const body = response.body && (await readAtMost(response.body, MAX_REPLY_BYTES));
    status = response.status;
    const whole = new Response(body?.length ? body : null, response);
    // Paging reads the address, which the constructor cannot set.
    return Object.defineProperty(whole, 'url', { value: response.url });
  } finally {
    clearTimeout(timer);
    options.onReply?.(status);
  }
}

async function readAtMost(body: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) throw new ReplyTooLargeError(`GitHub's reply is over ${limit} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
