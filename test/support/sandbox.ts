import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';
import type { Finding, Skipped } from '../../src/review/types.js';
import type { Files } from './memory-snapshot.js';

const MAIN = fileURLToPath(new URL('../../dist/bin/main.js', import.meta.url));
const ENV = { ...process.env, FORCE_COLOR: '', GIT_CONFIG_GLOBAL: '/dev/null' };

const made: string[] = [];
afterAll(() => made.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A temporary folder in which to run git and the built command. */
export class Sandbox {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'whilezero-')));

  constructor(files: Files = {}) {
    made.push(this.root);
    this.write(files);
  }

  static repository(files: Files) {
    const sandbox = new Sandbox();
    sandbox.git('init', '-q', '-b', 'main');
    sandbox.commit(files);
    return sandbox;
  }

  path(path: string) {
    return join(this.root, path);
  }

  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      writeFileSync(this.path(path), content);
    }
  }

  read(path: string) {
    return readFileSync(this.path(path));
  }

  git(...args: string[]) {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    const options = { cwd: this.root, env: ENV, encoding: 'utf8', stdio: 'pipe' } as const;
    return execFileSync('git', [...identity, ...args], options).trim();
  }

  commit(files: Files = {}) {
    this.write(files);
    this.git('add', '-A');
    this.git('commit', '-q', '--allow-empty', '-m', 'A change');
    return this.git('rev-parse', 'HEAD');
  }

  runForBytes(args: string[], folder = '.', input = '', env = {}) {
    const options = { cwd: this.path(folder), env: { ...ENV, ...env }, input, maxBuffer: 2 ** 26 };
    const { status, signal, stdout, stderr } = spawnSync(
      process.execPath,
      [MAIN, ...args],
      options,
    );
    return { status, signal, bytes: stdout, stderr: stderr.toString() };
  }

  run(...args: Parameters<Sandbox['runForBytes']>) {
    const { bytes, ...result } = this.runForBytes(...args);
    return { ...result, stdout: bytes.toString() };
  }

  /** `check` with JSON output. `places` has each finding as `path:line rule`. */
  check(args: string[] = [], folder = '.', input = '') {
    const { status, stdout, stderr } = this.run(
      ['check', '--format', 'json', ...args],
      folder,
      input,
    );
    const output = JSON.parse(stdout) as { findings: Finding[]; skipped: Skipped[] };
    const places = output.findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
    return { status, stderr, places, ...output };
  }
}
