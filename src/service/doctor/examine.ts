/** The doctor's checks, in order. None of them changes anything on GitHub or in Redis. */
import { AppAccess } from '../app-access.js';
import { readMirrorSettings } from '../mirror-settings.js';
import { readRedisUrl, readSettings, type Settings } from '../settings.js';
import { type Env, SettingsError } from '../variables.js';
import { checkClock, signIn } from './credentials.js';
import { type Diagnosis, ok, problem, section, type Section } from './diagnosis.js';
import { checkFetch, checkGit } from './git.js';
import { checkEvents, checkInstallations, checkPermissions, isServed } from './grants.js';
import { checkRedis } from './redis.js';
import { checkDeliveries, checkWebhook } from './webhook.js';

const SEE_VARIABLES = 'Set it in the environment or in .env: see docs/deployment.md.';

export async function* examine(env: Env): AsyncGenerator<Section> {
  const { settings, diagnosis } = checkSettings(env);
  yield { subject: 'Settings', diagnoses: [diagnosis] };
  if (settings) yield* examineGitHub(settings);
  yield section('Git', () => checkGit(readMirrorSettings(env)));
  yield section('Redis', () => checkRedis(readRedisUrl(env)));
}

function checkSettings(env: Env): { settings?: Settings; diagnosis: Diagnosis } {
  try {
    const settings = readSettings(env);
    if (settings) return { settings, diagnosis: ok(`GitHub's API is at ${settings.apiUrl}.`) };
    const found = 'There are no credentials: APP_ID, PRIVATE_KEY and WEBHOOK_SECRET are not set.';
    const remedy = 'Run this where the App runs, or run `whilezero serve` to register one.';
    return { diagnosis: problem(found, remedy) };
  } catch (error) {
    if (error instanceof SettingsError) return { diagnosis: problem(error.message, SEE_VARIABLES) };
    throw error;
  }
}

async function* examineGitHub(settings: Settings): AsyncGenerator<Section> {
  const access = new AppAccess({ ...settings, baseUrl: settings.apiUrl });
  const { asApp } = access;
  const { app, diagnosis, clockAheadMs } = await signIn(asApp, settings);
  yield { subject: 'Credentials', diagnoses: [diagnosis] };
  if (clockAheadMs !== undefined) yield { subject: 'Clock', diagnoses: [checkClock(clockAheadMs)] };
  if (!app) return;

  yield section('Permissions', () => checkPermissions(app));
  yield section('Events', () => checkEvents(app));
  yield section('Webhook', () => checkWebhook(asApp, app, settings));
  yield section('Deliveries', () => checkDeliveries(asApp, app));

  let sample: number | undefined;
  yield section('Installations', async () => {
    const all = await asApp.paginate(asApp.rest.apps.listInstallations, { per_page: 100 });
    sample = all.find((one) => isServed(one, settings.allowedAccounts))?.id;
    return checkInstallations(all, app, settings.allowedAccounts);
  });
  const installation = sample;
  if (installation) yield section('Access', () => checkFetch(access, installation, settings));
}
