/** Probot's one-click registration, made to work from any folder. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from 'probot';
import { SettingsError } from './settings.js';

const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

export async function startRegistration(): Promise<void> {
  if (process.env.NODE_ENV === 'production') {
    throw new SettingsError(
      'APP_ID, PRIVATE_KEY and WEBHOOK_SECRET are not set. To register the App, start it once without NODE_ENV=production.',
    );
  }
  // Events would otherwise go through a public relay that nobody asked for.
  process.env.NO_SMEE_SETUP = 'true';
  const envFile = resolve('.env');
  // Registration needs no queue, and Probot would connect to Redis for its own throttle.
  const env = { ...process.env, REDIS_URL: undefined, WEBHOOK_PROXY_URL: undefined };
  await run(() => undefined, { env, updateEnv: (values) => saveCredentials(envFile, values) });
  // Probot reads app.yml from the working directory, each time that it shows the page.
  process.chdir(PACKAGE_ROOT);
  if (!process.env.WEBHOOK_PROXY_URL) {
    console.log(
      'GitHub will send events to the address at which you open that page, so use a public one, or set WEBHOOK_PROXY_URL.',
    );
  }
}

/** Unlike Probot's, this keeps the file's other lines, and lets only its owner read a new one. */
function saveCredentials(file: string, values: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const added = Object.entries(values).map(
    ([name, value]) => `${name}=${String(value).replace(/\r?\n/g, '\\n')}\n`,
  );
  const kept = existsSync(file) ? `${readFileSync(file, 'utf8').trimEnd()}\n` : '';
  writeFileSync(file, kept + added.join(''), { mode: 0o600 });
  return values;
}
