/** Git over HTTP for the stand-in's repositories, by `git http-backend`, with faults on demand. */
import { spawn } from 'node:child_process';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { until } from '../support/until.js';
import { ANONYMOUS } from './call.js';
import type { GitHub } from './github.js';

/** A status to answer with, or an address to send git to, or a pack that stops halfway. */
export type GitFault = number | { redirect: string } | 'cut' | 'stall';

export interface GitRequest {
  repository: string;
  token?: string;
  /** The size of the reply, once it has been sent. */
  bytes: number;
  hasPack: boolean;
  stalled?: boolean;
  /** Git has hung up, or got all of the reply. */
  closed: boolean;
}

const GIT_PATH = /^\/([^/]+)\/([^/]+)\.git(\/info\/refs|\/git-upload-pack)(?:\?(.*))?$/;
/** Enough for git, which takes 64 kB at a time, to have written much of it. */
const BYTES_BEFORE_A_FAULT = 150_000;

export class GitServer {
  readonly requests: GitRequest[] = [];
  private faults: GitFault[] = [];

  constructor(private readonly github: GitHub) {
    github.addRawHandler((request, response) => this.serve(request, response));
  }

  get packs(): GitRequest[] {
    return this.requests.filter(({ hasPack }) => hasPack);
  }

  untilStalled(): Promise<unknown> {
    return until('a pack to stall', () => this.requests.some(({ stalled }) => stalled));
  }

  /** For the next `times` fetches. A pack must be over 150 kB to be cut or stalled. */
  fail(fault: GitFault, times = 100): void {
    this.faults = Array(times).fill(fault);
  }

  reset(): void {
    this.faults = [];
    this.requests.length = 0;
  }

  private serve(request: IncomingMessage, response: ServerResponse): boolean {
    const [, owner, name, path, query = ''] = GIT_PATH.exec(request.url!) ?? [];
    if (!owner) return false;
    const token = tokenOf(request);
    const record = {
      repository: `${owner}/${name}`,
      token,
      bytes: 0,
      hasPack: false,
      closed: false,
    };
    this.requests.push(record);
    response.on('close', () => (record.closed = true));

    const repository = token
      ? this.github.readableWith(token, owner, name)
      : this.github.visible({ login: ANONYMOUS }, owner, name);
    const [fault] = this.faults;
    if (typeof fault === 'object') {
      this.faults.shift();
      response.writeHead(302, { location: `${fault.redirect}${path}?${query}` }).end();
    } else if (typeof fault === 'number' || !repository) {
      const status = typeof fault === 'number' ? this.faults.shift() : token ? 404 : 401;
      response.writeHead(status as number, { 'www-authenticate': 'Basic realm="GitHub"' }).end();
    } else {
      const backend = startBackend(request, repository.git.directory, path, query);
      this.relay(backend.stdout, response, record);
      response.on('close', () => backend.stdout.destroy());
    }
    return true;
  }

  /** Passes on a CGI program's output: headers, a blank line, and the body. */
  private async relay(output: AsyncIterable<Buffer>, response: ServerResponse, record: GitRequest) {
    let head = Buffer.alloc(0);
    try {
      for await (let chunk of output) {
        if (!response.headersSent) {
          head = Buffer.concat([head, chunk]);
          const end = head.indexOf('\r\n\r\n');
          if (end < 0) continue;
          const lines = head.subarray(0, end).toString().split('\r\n');
          const { Status = '200', ...headers } = Object.fromEntries(
            lines.map((l) => l.split(': ')),
          );
          response.writeHead(parseInt(Status), headers);
          chunk = head.subarray(end + 4);
        }
        record.hasPack ||= chunk.includes('packfile\n');
        const isMidway = record.bytes + chunk.length > BYTES_BEFORE_A_FAULT;
        const fault = isMidway && typeof this.faults[0] === 'string' && this.faults.shift();
        if (fault) chunk = chunk.subarray(0, BYTES_BEFORE_A_FAULT - record.bytes);
        record.bytes += chunk.length;
        await new Promise((resolve) => response.write(chunk, resolve));
        if (fault === 'cut') response.destroy();
        record.stalled = fault === 'stall';
        if (fault) return;
      }
      response.end();
    } catch {
      response.destroy();
    }
  }
}

function tokenOf({ headers }: IncomingMessage): string | undefined {
  const login = /^Basic (.*)/i.exec(headers.authorization ?? '')?.[1] ?? '';
  return /^x-access-token:(.*)/.exec(Buffer.from(login, 'base64').toString())?.[1];
}

function startBackend(request: IncomingMessage, directory: string, path: string, query: string) {
  const backend = spawn('git', ['http-backend'], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: {
      PATH: process.env.PATH,
      GIT_CONFIG_GLOBAL: '/dev/null',
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_HTTP_EXPORT_ALL: '1',
      GIT_PROTOCOL: request.headers['git-protocol'] as string,
      PATH_TRANSLATED: directory + path,
      QUERY_STRING: query,
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers['content-type'],
      HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
    },
  });
  request.pipe(backend.stdin).on('error', () => undefined);
  return backend;
}
