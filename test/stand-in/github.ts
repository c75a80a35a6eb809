/**
 * A stand-in for GitHub on loopback, backed by real git repositories. It checks each request against
 * GitHub's OpenAPI description, refuses what GitHub is known to refuse, and fails on demand.
 */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Call, type Caller, Refusal, type Reply } from './call.js';
import { Credentials } from './credentials.js';
import type { Event } from './events.js';
import { type Files, GitRepository } from './git.js';
import { answerGraphql } from './graphql.js';
import { Repository } from './model.js';
import { describeOperations } from './openapi.js';
import { restHandlers } from './rest.js';

/** Beside a reply: close the connection, close it halfway through the body, or never answer. */
export type Answer = Reply | 'drop' | 'cut' | 'hang';

/** Stands between a call and its handler. `proceed` carries the call out. */
export type Interceptor = (call: Call, proceed: () => Reply) => Answer | Promise<Answer>;

export type Handler = (github: GitHub, call: Call) => Reply;

/** For what is not the API, such as git and web pages. Returns true if it takes the request. */
export type RawHandler = (request: IncomingMessage, response: ServerResponse) => boolean;

const builtInOperations = describeOperations(Object.keys(restHandlers));

const DEFAULT_LIMITS = {
  listedFiles: 3000,
  /** Longer diffs are listed with no patch. */
  patchLines: 800,
  commentablePatchLines: 20_000,
  treeEntries: 100_000,
};

export class GitHub {
  readonly app = { id: 42, slug: 'whilezero' };
  readonly credentials = new Credentials(this.app);
  readonly privateKey = this.credentials.privateKey;
  readonly repositories: Repository[] = [];
  readonly installations = new Set<number>();
  readonly calls: Call[] = [];
  /** The log of webhooks, oldest first. Tests add those that they do not deliver. */
  readonly deliveries: Event[] = [];
  /** Requests that GitHub's OpenAPI description does not allow. */
  readonly violations: string[] = [];
  limits = { ...DEFAULT_LIMITS };
  /** Of each API call: half before it is carried out, and half after. */
  latencyMs = 0;
  private interceptors: { matches(call: Call): boolean; run: Interceptor; left: number }[] = [];
  private readonly handlers: Record<string, Handler> = { ...restHandlers, graphql: answerGraphql };
  private readonly operations = [...builtInOperations];
  private readonly rawHandlers: RawHandler[] = [];
  private readonly directory = mkdtempSync(join(tmpdir(), 'whilezero-github-'));
  private readonly server = createServer((request, response) => this.serve(request, response));

  static async start(): Promise<GitHub> {
    const github = new GitHub();
    // Longer than a client keeps an idle connection, so that none is closed just as it is reused.
    github.server.keepAliveTimeout = 0;
    await once(github.server.listen(0, '127.0.0.1'), 'listening');
    return github;
  }

  get host(): string {
    return `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  get apiUrl(): string {
    return `http://${this.host}/api/v3`;
  }

  stop(): void {
    this.server.close();
    this.server.closeAllConnections();
    rmSync(this.directory, { recursive: true, force: true });
  }

  /** Each owner has an installation of its own, and by default each repository a new owner. */
  createRepository(files: Files, fullName = this.nextName()): Repository {
    return this.addRepository(fullName, new GitRepository(join(this.directory, fullName)), files);
  }

  /** Another owner's repository with the same commits, which saves running git for each. */
  copyRepository({ git, branches }: Repository): Repository {
    const copy = this.addRepository(this.nextName(), git, {});
    Object.assign(copy.branches, branches);
    return copy;
  }

  visible(caller: Caller, owner: string, name: string): Repository | undefined {
    const repository = this.repositories.find((one) => one.owner === owner && one.name === name);
    const isInScope =
      repository?.installation === caller.installation &&
      (caller.repositories?.includes(name) ?? true);
    return isInScope || repository?.private === false ? repository : undefined;
  }

  /** The repository, if the token may read it. */
  readableWith(token: string, owner: string, name: string): Repository | undefined {
    const holder = this.credentials.holderOf(token);
    return holder && this.visible(holder, owner, name);
  }

  issueToken(installation: number, login = `${this.app.slug}[bot]`): string {
    return this.credentials.issue({ installation, login });
  }

  expireTokens(installation: number): void {
    this.credentials.expire(installation);
  }

  uninstall(installation: number): void {
    this.installations.delete(installation);
    this.expireTokens(installation);
  }

  /** Serves more REST operations, or the same ones otherwise, by their OpenAPI ids. */
  addRoutes(handlers: Record<string, Handler>): void {
    const added = Object.keys(handlers).filter((id) => !(id in this.handlers));
    this.operations.push(...describeOperations(added));
    Object.assign(this.handlers, handlers);
  }

  /** The handler sees each request before the API does, with its body unread. */
  addRawHandler(handler: RawHandler): void {
    this.rawHandlers.push(handler);
  }

  /** For the next `times` calls of an operation, or that pass a test. */
  intercept(which: string | ((call: Call) => boolean), run: Interceptor, times = 1): void {
    const matches = typeof which === 'string' ? (call: Call) => call.operation === which : which;
    this.interceptors.push({ matches, run, left: times });
  }

  /** Forgets the calls, and returns to good behaviour. */
  reset(): void {
    this.interceptors = [];
    this.limits = { ...DEFAULT_LIMITS };
    this.latencyMs = 0;
    this.credentials.reset();
    this.calls.length = 0;
    this.deliveries.length = 0;
    this.violations.length = 0;
  }

  private nextName(): string {
    return `owner${this.repositories.length}/firmware`;
  }

  private addRepository(fullName: string, git: GitRepository, files: Files): Repository {
    const [owner, name] = fullName.split('/');
    const sibling = this.repositories.find((one) => one.owner === owner);
    const installation = sibling?.installation ?? 1000 + this.repositories.length;
    const repository = new Repository(owner, name, installation, git, files);
    repository.cloneUrl = `http://${this.host}/${fullName}.git`;
    this.repositories.push(repository);
    this.installations.add(installation);
    return repository;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.rawHandlers.some((handle) => handle(request, response))) return;
    // Unless a test adds git, this is a GitHub that refuses it.
    if (!request.url!.startsWith('/api/')) return void response.writeHead(404).end();
    const answer = await this.answer(request).catch((error) => this.toReply(error));
    if (answer === 'hang') return;
    await this.travel();
    if (answer === 'drop') return void response.destroy();
    const date = new Date(this.credentials.now()).toUTCString();
    const type = { 'content-type': 'application/json; charset=utf-8', date };
    if (answer === 'cut') response.writeHead(200, type).write('[{', () => response.destroy());
    else
      response
        .writeHead(answer.status, { ...type, ...answer.headers })
        .end(typeof answer.body === 'string' ? answer.body : JSON.stringify(answer.body));
  }

  private async answer(request: IncomingMessage): Promise<Answer> {
    const url = new URL(request.url!, `http://${this.host}`);
    const query = Object.fromEntries(url.searchParams);
    const body = JSON.parse((await text(request)) || 'null');
    await this.travel();
    const route = this.route(request.method!, url.pathname, query, body);
    const caller = this.credentials.authenticate(request.headers.authorization, url.pathname);
    const call = { ...route, ...caller, url, query, body, at: Date.now() };
    this.calls.push(call);

    const proceed = () => this.handlers[call.operation](this, call);
    const interceptor = this.interceptors.find(({ matches, left }) => left > 0 && matches(call));
    if (!interceptor) return proceed();
    interceptor.left--;
    return interceptor.run(call, proceed);
  }

  private async travel(): Promise<void> {
    if (this.latencyMs > 0) await sleep(this.latencyMs / 2);
  }

  private route(method: string, path: string, query: Call['query'], body: unknown) {
    if (method === 'POST' && path === '/api/graphql') return { operation: 'graphql', params: {} };
    for (const { id, match, faultIn } of this.operations) {
      const params = match(method, path.replace(/^\/api\/v3/, ''));
      if (!params) continue;
      const fault = faultIn(query, body);
      if (!fault) return { operation: id, params };
      this.violations.push(`${id}: ${fault}`);
      throw new Refusal(422, 'Invalid request', [fault]);
    }
    this.violations.push(`${method} ${path} is not served`);
    throw new Refusal(404, 'Not Found');
  }

  private toReply(error: Error): Reply {
    // A TypeError is the stand-in's own bug, which must not pass for an outage.
    if (error instanceof TypeError) this.violations.push(String(error.stack));
    const { status = 400, errors } = error as Refusal;
    return { status, body: { message: error.message, errors } };
  }
}
