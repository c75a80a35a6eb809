/** The server that runs while the App has no credentials, and gives way to it once it has. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { resolve } from 'node:path';
import { finished } from 'node:stream';
import { messageOf } from '../../github/errors.js';
import { listen, pathOf, readAddress } from '../listen.js';
import { type Env, SettingsError } from '../variables.js';
import { overridden, requireWritable } from './env-file.js';
import { ManifestFlow, type Registered, RETURN_PATH } from './flow.js';
import { failurePage, type Page } from './pages.js';

const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  // The page's address holds the secret.
  'referrer-policy': 'strict-origin',
  'cache-control': 'no-store',
};

/** The App, and the browser that is waiting to be sent on. */
type Arrival = Registered & { response: ServerResponse };

/** Resolves once the App is registered, and `startApp` has started it on the same port. */
export async function register(env: Env, startApp: (env: Env) => Promise<void>): Promise<void> {
  if (env.NODE_ENV === 'production') {
    throw new SettingsError(
      'APP_ID, PRIVATE_KEY and WEBHOOK_SECRET are not set. To register the App, start it once without NODE_ENV=production.',
    );
  }
  const envFile = resolve('.env');
  requireWritable(envFile);
  const hidden = overridden(envFile, env);
  const flow = new ManifestFlow(env, envFile);
  const server = createServer();
  const arrival = serveUntilRegistered(server, flow);
  const address = readAddress(env);
  const port = await listen(server, address);
  console.log(invitation(address.host, port, flow.secret));

  const { credentials, installUrl, response } = await arrival;
  console.log(`Registered. The credentials are in ${envFile}. Install the App at ${installUrl}`);
  for (const name of hidden) {
    console.log(`Unset ${name} before the next start: the environment's would hide the new one.`);
  }
  server.close();
  try {
    await startApp({ ...env, ...credentials, PORT: String(port) });
    response.writeHead(302, { location: installUrl }).end();
  } catch (error) {
    const advice = `Fix this, start the server again, and install the App at ${installUrl}`;
    send(
      response,
      failurePage('The App is registered, but did not start', messageOf(error), advice),
    );
    throw error;
  } finally {
    // Browsers open spare connections, which must not go on reaching this server.
    finished(response, () => server.closeAllConnections());
  }
}

function serveUntilRegistered(server: Server, flow: ManifestFlow): Promise<Arrival> {
  return new Promise((arrive) => {
    server.on('request', (request: IncomingMessage, response: ServerResponse) => {
      route(flow, request, response).then(
        (registered) => registered && arrive({ ...registered, response }),
        () => response.destroy(),
      );
    });
  });
}

/** Leaves the request unanswered if it completes the registration. */
async function route(
  flow: ManifestFlow,
  { method, url = '', headers }: IncomingMessage,
  response: ServerResponse,
): Promise<Registered | undefined> {
  const query = new URLSearchParams(/\?.*/s.exec(url)?.[0]);
  switch (method === 'GET' && pathOf(url)) {
    case '':
    case '/probot':
      send(response, flow.begin(query, headers));
      return undefined;
    case RETURN_PATH: {
      const outcome = await flow.finish(query, headers);
      if ('credentials' in outcome) return outcome;
      send(response, outcome);
      return undefined;
    }
    case '/ping':
      response.end('PONG');
      return undefined;
    case '/ready':
      response.writeHead(503).end('NOT READY');
      return undefined;
    default:
      response.writeHead(404).end('The App is not registered yet.');
      return undefined;
  }
}

function send(response: ServerResponse, { status, html }: Page): void {
  response.writeHead(status, PAGE_HEADERS).end(html);
}

function invitation(host: string, port: number, secret: string): string {
  const origin = `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
  return [
    `Listening on ${origin}`,
    'whilezero has no credentials yet. To register it as a GitHub App, open',
    '',
    `  ${origin}/probot?secret=${secret}`,
    '',
    'GitHub will send events to the address at which you open that page, so put the public one in',
    'place of this host and port, or set WEBHOOK_PROXY_URL. The secret works for one registration.',
  ].join('\n');
}
