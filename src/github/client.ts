/**
 * An Octokit that is safe to build on. Unlike Probot's, it times out, never repeats a write that
 * may have been carried out, and throws on a rate limit instead of sleeping in the caller's `await`.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Octokit } from '@octokit/rest';
import { asGraphqlLimit, asRateLimit, isTransient, ReplyTooLargeError } from './errors.js';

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
  token?: string;
  /** One of Octokit's own ways to sign in. */
  strategy?: { authStrategy: unknown; auth: object };
  /** Told of each request, with status 0 if no reply came. */
  onReply?(status: number): void;
}

/** In units of `retryDelayMs`. */
const RETRY_WAITS = [0.25, 1, 2];
const MAX_REPLY_BYTES = 32 * 1024 * 1024;

const PROXY_VARIABLES = ['HTTPS_PROXY', 'https_proxy', 'HTTP_PROXY', 'http_proxy'];

let proxiedFetch: Promise<typeof fetch> | undefined;

const ignore = (): void => undefined;

export function createClient(options: ClientOptions): Octokit {
  const octokit = new Octokit({
    auth: options.token,
    ...options.strategy,
    baseUrl: options.baseUrl,
    userAgent: 'whilezero',
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    request: { fetch: (url: string, init: RequestInit) => fetchWhole(url, init, options) },
  });

  octokit.hook.wrap('request', async (request, endpoint) => {
    const waits = isRepeatable(endpoint) ? [...RETRY_WAITS] : [];
    for (;;) {
      try {
        const response = await request(endpoint);
        const limit = isGraphql(endpoint) && asGraphqlLimit(response);
        if (limit) throw limit;
        return response;
      } catch (error) {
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

interface Endpoint {
  method: string;
  url: string;
  request?: Record<string, unknown>;
}

function isGraphql({ url }: Endpoint): boolean {
  return url.endsWith('/graphql');
}

/** Our GraphQL calls only read, and a spare token does no harm. Any other POST creates something. */
function isRepeatable(endpoint: Endpoint): boolean {
  if (endpoint.request?.retries === 0) return false;
  return (
    endpoint.method !== 'POST' || isGraphql(endpoint) || endpoint.url.endsWith('/access_tokens')
  );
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
    const response = await (await chooseFetch())(url, { ...init, signal: controller.signal });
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

/** Node's own fetch ignores the proxy variables, which git obeys. */
async function chooseFetch(): Promise<typeof fetch> {
  if (!PROXY_VARIABLES.some((name) => process.env[name])) return fetch;
  return (proxiedFetch ??= import('undici').then((undici) => {
    undici.setGlobalDispatcher(new undici.EnvHttpProxyAgent());
    return undici.fetch as typeof fetch;
  }));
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
