/** The App's analysis of a pull request, for a command that leaves nothing behind. */
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Config } from '../config/index.js';
import { analyse, type Analysis } from '../github/analysis.js';
import type { Octokit } from '../github/client.js';
import type { PullRequest } from '../github/pull-request.js';
import { SourceCache } from '../github/source-cache.js';
import { isolateGit } from '../mirror/git-process.js';
import { Mirrors } from '../mirror/mirrors.js';
import { createWorkerPool } from '../review/index.js';
import { readMirrorSettings } from '../service/mirror-settings.js';
import { readApiUrl, readTiming } from '../service/settings.js';
import { tuneForThreads } from './tuning.js';

/** No installation has this id, so the command shares no mirror with an App. */
const NO_INSTALLATION = 0;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export async function analyseOnce(
  octokit: Octokit,
  pull: PullRequest,
  config: Config,
  token: string | undefined,
): Promise<Analysis> {
  isolateGit();
  const { mirrors, close } = openMirrors(process.env);
  tuneForThreads();
  const analyser = createWorkerPool();
  try {
    return await analyse(octokit, pull, config, {
      analyser,
      cache: new SourceCache(),
      cacheScope: 'command',
      mirror: { mirrors, installation: NO_INSTALLATION, token: () => Promise.resolve(token) },
    });
  } finally {
    await analyser.close();
    close();
  }
}

/** In a temporary folder, unless `MIRROR_DIR` asks for them to be kept. */
function openMirrors(env: NodeJS.ProcessEnv): { mirrors: Mirrors; close: () => void } {
  const temporary = join(tmpdir(), `whilezero-${randomUUID()}`);
  const settings = readMirrorSettings({ ...env, MIRROR_DIR: env.MIRROR_DIR || temporary });
  const options = { ...settings, apiUrl: readApiUrl(env), timing: readTiming(env) };
  // The summary says why there was no mirror.
  const mirrors = new Mirrors(options, { warn: () => undefined });
  const close = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    mirrors.close();
    rmSync(temporary, { recursive: true, force: true, maxRetries: 3 });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    close();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return { mirrors, close };
}
