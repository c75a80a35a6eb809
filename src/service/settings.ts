/** The service's environment variables, checked before anything starts. */
import { createPrivateKey } from 'node:crypto';
import { getPrivateKey } from '@probot/get-private-key';
import { defaultTiming, PUBLIC_API_URL, type Timing } from '../github/client.js';
import { messageOf } from '../github/errors.js';

/** The message names the variable and what to do about it. */
export class SettingsError extends Error {}

export interface Settings {
  appId: number;
  privateKey: string;
  webhookSecret: string;
  webhookPath: string;
  host: string;
  port: number;
  apiUrl: string;
  redisUrl?: string;
  logLevel: string;
  timing: Timing;
  /** How far back a start looks for pull requests that were missed. 0 turns recovery off. */
  recoveryHours: number;
  shutdownMs: number;
}

type Env = NodeJS.ProcessEnv;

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
    webhookPath: env.WEBHOOK_PATH || '/api/github/webhooks',
    host: env.HOST || 'localhost',
    port: readNumber(env, 'PORT', 3000, 0, 65_535),
    apiUrl: readApiUrl(env),
    redisUrl: readUrl('REDIS_URL', env.REDIS_URL, ['redis:', 'rediss:']),
    logLevel,
    timing: readTiming(env),
    recoveryHours: readNumber(env, 'RECOVERY_HOURS', 72, 0, 24 * 365),
    shutdownMs: readNumber(env, 'SHUTDOWN_TIMEOUT_MS', 25_000, 0, 3_600_000),
  };
}

export function readApiUrl(env: Env): string {
  const web = ['https:', 'http:'];
  const enterprise = env.GHE_HOST && `${env.GHE_PROTOCOL || 'https'}://${env.GHE_HOST}/api/v3`;
  if (env.GHE_HOST?.includes('/')) {
    throw new SettingsError('GHE_HOST must be a host name, with a port if needed, and no more.');
  }
  const url =
    readUrl('GHE_PROTOCOL and GHE_HOST', enterprise, web) ??
    readUrl('GITHUB_API_URL', env.GITHUB_API_URL, web);
  return url?.replace(/\/+$/, '') ?? PUBLIC_API_URL;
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
    const key = getPrivateKey({ env }) ?? undefined;
    if (key) createPrivateKey(key);
    return key;
  } catch (error) {
    const cause = messageOf(error).replace(/^\[.*?\] /, '');
    throw new SettingsError(`PRIVATE_KEY or PRIVATE_KEY_PATH gives no usable key: ${cause}`);
  }
}

function readNumber(env: Env, name: string, fallback: number, least: number, most: number): number {
  const number = env[name] ? Number(env[name]) : fallback;
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new SettingsError(`${name} must be a whole number from ${least} to ${most}.`);
}

/** The value is not echoed: it may hold a password. */
function readUrl(name: string, value: string | undefined, protocols: string[]): string | undefined {
  if (!value) return undefined;
  if (URL.canParse(value) && protocols.includes(new URL(value).protocol)) return value;
  const starts = protocols.map((protocol) => `${protocol}//`).join(' or ');
  throw new SettingsError(`${name} must give a URL that starts with ${starts}.`);
}
