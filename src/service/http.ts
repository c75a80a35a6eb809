/** The routes. Probot's own server would buffer a body of any size before checking its signature. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Metrics } from './metrics.js';

export interface Routes {
  webhookPath: string;
  /** Probot's middleware. It finds the body in `request.body`. */
  receive(request: IncomingMessage, response: ServerResponse): unknown;
  isReady(): boolean;
  metrics: Metrics;
  log: Logger;
}

/** GitHub sends no event that is larger. */
const MAX_WEBHOOK_MEGABYTES = 25;
const MAX_WEBHOOK_BYTES = MAX_WEBHOOK_MEGABYTES * 1024 * 1024;

/** Longer than a proxy's usual minute. If we closed first, a webhook sent just then would be lost. */
const KEEP_ALIVE_MS = 75_000;

export function createHttpServer(routes: Routes): Server {
  const timeouts = { requestTimeout: 30_000, keepAliveTimeout: KEEP_ALIVE_MS };
  return createServer(timeouts, (request, response) => {
    route(routes, request, response).catch((err: unknown) => {
      routes.log.warn({ err }, 'request failed');
      if (!response.headersSent) reply(response, 500, 'The request failed.');
    });
  });
}

async function route(
  routes: Routes,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const path = trimPath(request.url ?? '');
  // Registration gives GitHub the site's root as the webhook's address.
  if (request.method === 'POST' && (path === trimPath(routes.webhookPath) || path === '')) {
    return receiveWebhook(routes, request, response);
  }
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  switch (isRead && path) {
    case '':
      return reply(response, 200, 'whilezero is running.');
    case '/ping':
      return reply(response, 200, 'PONG');
    case '/ready':
      return routes.isReady() ? reply(response, 200, 'READY') : reply(response, 503, 'NOT READY');
    case '/metrics': {
      const { registry } = routes.metrics;
      return reply(response, 200, await registry.metrics(), registry.contentType);
    }
    default:
      return reply(response, 404, 'Not found.');
  }
}

async function receiveWebhook(
  routes: Routes,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const started = performance.now();
  const body = await readBody(request);
  if (body === undefined) {
    reply(response, 413, `A webhook may be at most ${MAX_WEBHOOK_MEGABYTES} MB.`);
  } else {
    await routes.receive(Object.assign(request, { url: routes.webhookPath, body }), response);
  }
  const { statusCode: status } = response;
  const { 'x-github-delivery': delivery, 'x-github-event': event } = request.headers;
  routes.metrics.webhooks.inc({ status });
  const ms = Math.round(performance.now() - started);
  routes.log.info({ delivery, event, status, ms }, 'webhook');
}

/** Undefined as soon as the body is too large. The rest is let through unkept, so the sender hears us. */
function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers['content-length']) > MAX_WEBHOOK_BYTES) {
    return Promise.resolve(undefined);
  }
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_WEBHOOK_BYTES) return void chunks.push(chunk);
      chunks = [];
      resolve(undefined);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', reject);
  });
}

function trimPath(url: string): string {
  return url.replace(/\?.*/s, '').replace(/\/$/, '');
}

function reply(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'content-type': type }).end(text);
}
