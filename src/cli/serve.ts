import { existsSync } from 'node:fs';
import { createLog } from '../service/log.js';
import { startRegistration } from '../service/registration.js';
import { startService } from '../service/service.js';
import { readSettings, SettingsError } from '../service/settings.js';
import { UsageError } from './terminal.js';

/** Resolves once it is listening. The process then lives until a signal stops it. */
export async function serve(): Promise<void> {
  try {
    await start();
  } catch (error) {
    throw error instanceof SettingsError ? new UsageError(error.message) : error;
  }
}

async function start(): Promise<void> {
  if (existsSync('.env')) process.loadEnvFile();
  const settings = readSettings(process.env);
  if (!settings) return startRegistration();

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
