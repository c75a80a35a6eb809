/** The service's environment variables, checked before anything starts. */
import { createPrivateKey } from 'node:crypto';
import { getPrivateKey } from '@probot/get-private-key';
import { defaultTiming, PUBLIC_API_URL, type Timing } from '../github/client.js';
import { messageOf } from '../github/errors.js';
import { readAllowedAccounts } from './accounts.js';
import type { MirrorSettings } from '../mirror/mirrors.js';
import { type MetricsAccess, readMetricsAccess } from './http.js';
import { readAddress } from './listen.js';
import { readMirrorSettings } from './mirror-settings.js';
import { type Env, readNumber, readUrl, SettingsError } from './variables.js';

export interface Settings {
  appId: number;
  privateKey: string;
  webhookSecret: string;
  webhookPath: string;
  host: string;
  port: number;
  apiUrl: string;
  redisUrl?: string;
  /** Where readers of a comment can reach the App. */
  publicUrl?: string;
  metricsAccess: MetricsAccess;
  mirror: MirrorSettings;
  logLevel: string;
  timing: Timing;
  /** How far back a start looks for pull requests that were missed. 0 turns recovery off. */
  recoveryHours: number;
  shutdownMs: number;
  allowedAccounts?: string[];
}

const WEB = ['https:', 'http:'];
const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/** Undefined when there are no credentials at all: the App is yet to be registered. */
export function readSettings(env: Env): Settings | undefined {
  const privateKey = readPrivateKey(env);
  if (!env.APP_ID && !env.PRIVATE_KEY && !env.PRIVATE_KEY_PATH) return undefined;
  if (!env.APP_ID) throw new SettingsError('APP_ID is not set, though a private key is.');
  if (!privateKey)
    throw new SettingsError('APP_ID is set, but PRIVATE_KEY or PRIVATE_KEY_PATH is not.');
  if (!env.WEBHOOK_SECRET?.trim()) {
    throw new SettingsError(
      "WEBHOOK_SECRET is not set, so anyone could send events. Set it to the App's webhook secret.",
    );
  }
  const logLevel = env.LOG_LEVEL?.toLowerCase() || 'info';
  if (!LOG_LEVELS.includes(logLevel)) {
    throw new SettingsError(`LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  }
  return {
    appId: readNumber(env, 'APP_ID', 0, 1, Number.MAX_SAFE_INTEGER),
    privateKey,
    webhookSecret: env.WEBHOOK_SECRET,
    ...readAddress(env),
    apiUrl: readApiUrl(env),
    redisUrl: readRedisUrl(env),
    publicUrl: readUrl('PUBLIC_URL', env.PUBLIC_URL, WEB)?.replace(/\/+$/, ''),
    metricsAccess: readMetricsAccess(env),
    mirror: readMirrorSettings(env),
    logLevel,
    timing: readTiming(env),
    recoveryHours: readNumber(env, 'RECOVERY_HOURS', 72, 0, 24 * 365),
    shutdownMs: readNumber(env, 'SHUTDOWN_TIMEOUT_MS', 25_000, 0, 3_600_000),
    allowedAccounts: readAllowedAccounts(env),
  };
}

export function readApiUrl(env: Env): string {
  const enterprise = env.GHE_HOST && `${env.GHE_PROTOCOL || 'https'}://${env.GHE_HOST}/api/v3`;
  if (env.GHE_HOST?.includes('/')) {
    throw new SettingsError('GHE_HOST must be a host name, with a port if needed, and no more.');
  }
  const url =
    readUrl('GHE_PROTOCOL and GHE_HOST', enterprise, WEB) ??
    readUrl('GITHUB_API_URL', env.GITHUB_API_URL, WEB);
  return url?.replace(/\/+$/, '') ?? PUBLIC_API_URL;
}

export function readRedisUrl(env: Env): string | undefined {
  return readUrl('REDIS_URL', env.REDIS_URL, ['redis:', 'rediss:']);
}

export function readTiming(env: Env): Timing {
  return {
    timeoutMs: readNumber(env, 'GITHUB_TIMEOUT_MS', defaultTiming.timeoutMs, 100, 600_000),
    retryDelayMs: readNumber(env, 'RETRY_DELAY_MS', defaultTiming.retryDelayMs, 1, 60_000),
  };
}

function readPrivateKey(env: Env): string | undefined {
  // Probot also takes a lone .pem file from the working directory, but that may be anything's key.
  if (!env.APP_ID) return undefined;
  try {
    // `docker run --env-file` leaves on the quotes that registration wrote.
    const PRIVATE_KEY = env.PRIVATE_KEY?.replace(/^"(.*)"$/s, '$1');
    const key = getPrivateKey({ env: { ...env, PRIVATE_KEY } }) ?? undefined;
    if (key) createPrivateKey(key);
    return key;
  } catch (error) {
    const cause = messageOf(error).replace(/^\[.*?\] /, '');
    throw new SettingsError(`PRIVATE_KEY or PRIVATE_KEY_PATH gives no usable key: ${cause}`);
  }
}
