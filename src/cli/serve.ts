import { existsSync } from 'node:fs';
import { isolateGit } from '../mirror/git-process.js';
import { createLog } from '../service/log.js';
import { register } from '../service/registration/server.js';
import { startService } from '../service/service.js';
import { readSettings } from '../service/settings.js';
import { type Env, SettingsError } from '../service/variables.js';
import { UsageError } from './terminal.js';
import { tuneForThreads } from './tuning.js';

/** Resolves once the App is listening. The process then lives until a signal stops it. */
export async function serve(): Promise<void> {
  try {
    if (existsSync('.env')) process.loadEnvFile();
    await start(process.env);
  } catch (error) {
    throw error instanceof SettingsError ? new UsageError(error.message) : error;
  }
}

async function start(env: Env): Promise<void> {
  const settings = readSettings(env);
  if (!settings) return register(env, start);

  isolateGit();
  tuneForThreads();
  const log = createLog(settings.logLevel);
  const service = startService(settings, log);
  let stopping: Promise<void> | undefined;
  const stop = async (signal: string): Promise<void> => {
    log.info({ signal }, 'stopping');
    await service
      .then((started) => started.stop())
      .catch((err: unknown) => log.error({ err }, 'did not stop cleanly'));
    log.info('stopped');
    process.exit(0);
  };
  // npm passes a terminal's signal on, so one key press can arrive twice.
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.on(signal, () => void (stopping ??= stop(signal)));
  }
  await service;
}
