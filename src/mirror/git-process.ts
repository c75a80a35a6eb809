/** Runs git on a mirror, apart from the machine's settings and our secrets. */
import { type ChildProcess, spawn } from 'node:child_process';
import { codeOf, MirrorError } from './errors.js';

/** The first that takes settings, and the place of the user's own, from the environment. */
const OLDEST_GIT = { major: 2, minor: 32 };
const KEPT_COMPLAINT = 4000;

/** Nothing else is passed on: `GIT_TRACE_CURL`, for one, could write the token to a file. */
const INHERITED =
  /^(PATH|SystemRoot|GIT_EXEC_PATH|GIT_SSL_CA(INFO|PATH)|SSL_CERT_(FILE|DIR)|(HTTPS?|NO)_PROXY)$/i;

/** Git for Windows knows this name, and cannot open the system's own null device. */
const NO_FILE = '/dev/null';

const SETTINGS = {
  'core.attributesFile': NO_FILE,
  // The token would follow a redirect to any host.
  'http.followRedirects': 'false',
  // Ends a silent fetch even if we were killed, and so cannot.
  'http.lowSpeedLimit': '1',
  'http.lowSpeedTime': '300',
  // One file for each fetch, however small, which keeps a mirror quick to link.
  'fetch.unpackLimit': '1',
  'maintenance.auto': 'false',
  'gc.auto': '0',
  'repack.writeBitmaps': 'false',
  'pack.threads': '2',
};

export interface GitRunOptions {
  signal?: AbortSignal;
  settings?: Record<string, string>;
  /** Called whenever git shows a sign of life. */
  onProgress?: () => void;
}

/** Git ran and failed. The message is what it said, without its progress reports. */
export class GitFailure extends Error {}

/** Gives git's output. An abort ends git and its helpers, and rejects with the signal's reason. */
export async function runGit(
  cwd: string,
  args: readonly string[],
  { signal, settings, onProgress }: GitRunOptions = {},
): Promise<string> {
  signal?.throwIfAborted();
  const inherited = Object.entries(process.env).filter(([name]) => INHERITED.test(name));
  const env = { ...Object.fromEntries(inherited), LC_ALL: 'C', ...variablesFor(settings) };
  // A process group of its own, since the helper that holds the connection would outlive git.
  const detached = process.platform !== 'win32';
  const child = spawn('git', args, { cwd, env, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = (): void => killWithHelpers(child);
  let output = '';
  let complaint = '';
  child.stdout?.on('data', (chunk: Buffer) => (output += chunk.toString()));
  child.stderr?.on('data', (chunk: Buffer) => {
    complaint = (complaint + chunk.toString()).slice(-KEPT_COMPLAINT);
    onProgress?.();
  });
  child.on('exit', (status) => status !== 0 && kill());
  signal?.addEventListener('abort', kill);

  const ending = await new Promise<number | string | null>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, killer) => resolve(status ?? killer));
  }).finally(() => signal?.removeEventListener('abort', kill));
  signal?.throwIfAborted();
  if (ending === 0) return output;
  const causes = complaint.match(/(?:fatal|error): [^\r\n]*/g);
  throw new GitFailure(causes?.join('; ') ?? `git ${args[0]} ended with ${ending}`);
}

/** Gives git's version. */
export async function requireGit(): Promise<string> {
  const output = await runGit('/', ['version']).catch((error: unknown) => {
    const isMissing = error instanceof GitFailure || codeOf(error) === 'ENOENT';
    if (isMissing) throw new MirrorError('setup', 'git is not installed', error);
    throw new MirrorError('fault', 'git could not be started', error);
  });
  const [version = '', major, minor] = /(\d+)\.(\d+)\S*/.exec(output) ?? [];
  const lead = Number(major) - OLDEST_GIT.major || Number(minor) - OLDEST_GIT.minor;
  if (lead >= 0) return version;
  throw new MirrorError('setup', `git is older than ${OLDEST_GIT.major}.${OLDEST_GIT.minor}`);
}

/**
 * For a process that reads no repository but its mirrors. Every git that it starts, from any later
 * thread too, then takes its working directory for the repository, and none of the machine's settings.
 */
export function isolateGit(env = process.env): void {
  for (const name of Object.keys(env)) {
    if (name.startsWith('GIT_') && !INHERITED.test(name)) Reflect.deleteProperty(env, name);
  }
  Object.assign(env, variablesFor());
}

function variablesFor(more?: Record<string, string>): NodeJS.ProcessEnv {
  const settings = Object.entries({ ...SETTINGS, ...more });
  const env: NodeJS.ProcessEnv = {
    // Or git would look for a repository around it, and may refuse a bare one that it finds.
    GIT_DIR: '.',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_ATTR_NOSYSTEM: '1',
    GIT_CONFIG_GLOBAL: NO_FILE,
    // Git 3 has other defaults. GitHub serves SHA-1, and a copy reads its refs as files.
    GIT_DEFAULT_HASH: 'sha1',
    GIT_DEFAULT_REF_FORMAT: 'files',
    GIT_TERMINAL_PROMPT: '0',
    GIT_ALLOW_PROTOCOL: 'http:https',
    GIT_CONFIG_COUNT: String(settings.length),
  };
  for (const [index, [key, value]] of settings.entries()) {
    env[`GIT_CONFIG_KEY_${index}`] = key;
    env[`GIT_CONFIG_VALUE_${index}`] = value;
  }
  return env;
}

function killWithHelpers(child: ChildProcess): void {
  try {
    if (child.pid) process.kill(-child.pid, 'SIGKILL');
  } catch {
    // They have all ended, or the system has no process groups.
    child.kill('SIGKILL');
  }
}
