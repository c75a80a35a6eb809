/** The real `whilezero serve`, as built, in a process of its own. */
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { type Event, headersOf, pullEvent } from '../stand-in/events.js';
import type { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import { until } from './until.js';

export const COMMAND = fileURLToPath(new URL('../../dist/bin/main.js', import.meta.url));
export const WEBHOOK_SECRET = 'a-secret-for-loopback';

type Env = Record<string, string | undefined>;

/** Waits are short, files come through the API, and only the events sent cause reviews. */
export function environmentFor(github: GitHub): Env {
  return {
    APP_ID: String(github.app.id),
    PRIVATE_KEY: github.privateKey,
    WEBHOOK_SECRET,
    GHE_HOST: github.host,
    GHE_PROTOCOL: 'http',
    PORT: '0',
    RETRY_DELAY_MS: '10',
    RECOVERY_HOURS: '0',
    MIRROR: 'off',
  };
}

/** Runs a command that ends by itself. */
export function runCommand(args: string[], variables: Env, cwd?: string) {
  const env = { PATH: process.env.PATH, ...variables };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [COMMAND, ...args], { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

export class App {
  readonly directory = mkdtempSync(join(tmpdir(), 'whilezero-app-'));
  /** Both output streams, a line at a time. */
  readonly output: string[] = [];
  readonly log: Record<string, unknown>[] = [];
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  url = '';
  private readonly child: ChildProcess;

  constructor(env: Env, command = COMMAND) {
    this.child = spawn(process.execPath, [command, 'serve'], {
      cwd: this.directory,
      env: {
        PATH: process.env.PATH,
        NO_SMEE_SETUP: 'true',
        HOST: '127.0.0.1',
        MIRROR_DIR: 'mirrors',
        ...env,
      },
    });
    for (const input of [this.child.stdout!, this.child.stderr!]) {
      createInterface({ input }).on('line', (line) => {
        this.output.push(line);
        if (line.startsWith('{') && line.endsWith('}')) this.log.push(JSON.parse(line));
      });
    }
    this.exited = once(this.child, 'close').then(([code]) => {
      rmSync(this.directory, { recursive: true, force: true });
      return code;
    });
  }

  static start(github: GitHub, env: Env = {}, command?: string): Promise<App> {
    return new App({ ...environmentFor(github), ...env }, command).listening();
  }

  get pid(): number {
    return this.child.pid!;
  }

  async listening(): Promise<this> {
    this.url = await until('the App to listen', () => {
      const output = this.output.join('\n');
      if (this.child.exitCode !== null) throw new Error(`The App exited:\n${output}`);
      return /Listening on (http:[/\w.:]+)/.exec(output)?.[1];
    });
    return this;
  }

  /** Gives the status of the answer. */
  async deliver(event: Event, secret = WEBHOOK_SECRET, path = '/api/github/webhooks') {
    const request = { method: 'POST', headers: headersOf(event, secret), body: event.body };
    const response = await fetch(this.url + path, request);
    await response.arrayBuffer();
    return response.status;
  }

  /** Delivers the event, and waits for all that follows from it. */
  async handle(event: Event): Promise<void> {
    const status = await this.deliver(event);
    if (status !== 200) throw new Error(`The webhook got ${status}:\n${this.output.join('\n')}`);
    await this.idle();
  }

  review(pull: Pull, action?: string, fields?: object): Promise<void> {
    return this.handle(pullEvent(pull, action, fields));
  }

  async idle(timeoutMs?: number): Promise<void> {
    // Gathering metrics is work for the App, so ask only after a sign of progress, or a pause.
    let asked = { lines: -1, at: 0 };
    const isEmpty = async () => {
      if (asked.lines === this.output.length && Date.now() - asked.at < 250) return false;
      asked = { lines: this.output.length, at: Date.now() };
      return (await this.metric('whilezero_queue_size')) === 0;
    };
    await until('the queue to empty', isEmpty, timeoutMs);
  }

  /** The lines with these fields, once their job has ended: the log may trail the empty queue. */
  async logOf(fields: Record<string, unknown>): Promise<Record<string, unknown>[]> {
    const lines = () =>
      this.log.filter((line) => Object.entries(fields).every(([key, is]) => line[key] === is));
    await until('the job to end', () => lines().at(-1)?.msg === 'job ended');
    return lines();
  }

  async status(path: string): Promise<number> {
    const response = await fetch(this.url + path);
    await response.arrayBuffer();
    return response.status;
  }

  /** `name` includes the labels, if there are any. */
  async metric(name: string): Promise<number> {
    const lines = (await (await fetch(`${this.url}/metrics`)).text()).split('\n');
    return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
  }

  stop(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}
