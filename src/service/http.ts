/** The routes. Probot's own server would buffer a body of any size before checking its signature. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import { type Address, isSecret, listen, pathOf } from './listen.js';
import type { Metrics } from './metrics.js';
import { rulePageAt } from './rule-pages.js';
import { MAX_WEBHOOK_MEGABYTES, Uploads } from './uploads.js';
import { type Env, readNumber } from './variables.js';

export interface Routes {
  webhookPath: string;
  /** Probot's middleware. It finds the body in `request.body`. */
  receive(request: IncomingMessage, response: ServerResponse): unknown;
  isReady(): boolean;
  metrics: Metrics;
  log: Logger;
}

export interface MetricsAccess {
  /** With a port, `/metrics` is served there alone. */
  port?: number;
  host?: string;
  token?: string;
}

export interface HttpServer {
  port: number;
  /** Stops listening, and lets requests under way finish. */
  close(): void;
  closeAllConnections(): void;
}

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void> | void;

/** Longer than a proxy's usual minute. If we closed first, a webhook sent just then would be lost. */
const KEEP_ALIVE_MS = 75_000;

export function readMetricsAccess(env: Env): MetricsAccess {
  return {
    port: env.METRICS_PORT ? readNumber(env, 'METRICS_PORT', 0, 0, 65_535) : undefined,
    host: env.METRICS_HOST || undefined,
    token: env.METRICS_TOKEN?.trim() || undefined,
  };
}

export async function startHttp(
  routes: Routes,
  { host, port, metricsAccess }: Address & { metricsAccess: MetricsAccess },
): Promise<HttpServer> {
  const servers: Server[] = [];
  const close = (): void => servers.forEach((server) => server.close());
  const start = (handler: Handler, address: Address, variables?: string): Promise<number> => {
    const server = serverFor(handler, routes.log);
    servers.push(server);
    return listen(server, address, variables);
  };

  try {
    let otherPaths = metricsHandler(routes.metrics, metricsAccess.token);
    if (metricsAccess.port !== undefined) {
      const address = { host: metricsAccess.host ?? host, port: metricsAccess.port };
      const metricsPort = await start(otherPaths, address, 'METRICS_HOST and METRICS_PORT');
      routes.log.info({ metricsPort }, `Metrics at http://${address.host}:${metricsPort}/metrics`);
      otherPaths = notFound;
    }
    return {
      port: await start(appHandler(routes, otherPaths), { host, port }),
      close,
      closeAllConnections: () => servers.forEach((server) => server.closeAllConnections()),
    };
  } catch (error) {
    close();
    throw error;
  }
}

function serverFor(handler: Handler, log: Logger): Server {
  const timeouts = { requestTimeout: 30_000, keepAliveTimeout: KEEP_ALIVE_MS };
  return createServer(timeouts, (request, response) => {
    Promise.resolve(handler(request, response)).catch((err: unknown) => {
      log.warn({ err }, 'request failed');
      if (!response.headersSent) reply(response, 500, 'The request failed.');
    });
  });
}

function appHandler(routes: Routes, otherPaths: Handler): Handler {
  const uploads = new Uploads();
  return async (request, response) => {
    const path = pathOf(request.url);
    // Registration gives GitHub the site's root as the webhook's address.
    if (request.method === 'POST' && (path === pathOf(routes.webhookPath) || path === '')) {
      return receiveWebhook(routes, uploads, request, response);
    }
    const page = isRead(request) && (await rulePageAt(path));
    if (page) return reply(response, 200, page, 'text/html; charset=utf-8');
    switch (isRead(request) && path) {
      case '':
        return reply(response, 200, 'whilezero is running.');
      case '/ping':
        return reply(response, 200, 'PONG');
      case '/ready':
        return routes.isReady() ? reply(response, 200, 'READY') : reply(response, 503, 'NOT READY');
      default:
        return otherPaths(request, response);
    }
  };
}

function metricsHandler({ registry }: Metrics, token: string | undefined): Handler {
  return async (request, response) => {
    if (!isRead(request) || pathOf(request.url) !== '/metrics') return notFound(request, response);
    const given = /^Bearer +(.*)/i.exec(request.headers.authorization ?? '')?.[1];
    if (token && !isSecret(given, token)) {
      response.setHeader('www-authenticate', 'Bearer');
      return reply(response, 401, 'Send METRICS_TOKEN as a bearer token.');
    }
    reply(response, 200, await registry.metrics(), registry.contentType);
  };
}

async function receiveWebhook(
  routes: Routes,
  uploads: Uploads,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const started = performance.now();
  const upload = await uploads.read(request);
  if ('body' in upload) {
    const { body } = upload;
    await routes.receive(Object.assign(request, { url: routes.webhookPath, body }), response);
  } else if (upload.refusal === 'too large') {
    reply(response, 413, `A webhook may be at most ${MAX_WEBHOOK_MEGABYTES} MB.`);
  } else {
    reply(response, 503, 'Too many large uploads are under way.');
  }
  const { statusCode: status } = response;
  const { 'x-github-delivery': delivery, 'x-github-event': event } = request.headers;
  routes.metrics.webhooks.inc({ status });
  const ms = Math.round(performance.now() - started);
  routes.log.info({ delivery, event, status, ms }, 'webhook');
}

function isRead({ method }: IncomingMessage): boolean {
  return method === 'GET' || method === 'HEAD';
}

function notFound(_: IncomingMessage, response: ServerResponse): void {
  reply(response, 404, 'Not found.');
}

function reply(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'content-type': type }).end(text);
}
