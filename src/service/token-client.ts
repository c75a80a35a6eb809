/** For the commands that call GitHub with `GITHUB_TOKEN`, or with none. */
import { createClient, type Octokit } from '../github/client.js';
import { messageOf, RateLimitError, statusOf } from '../github/errors.js';
import { readApiUrl, readTiming } from './settings.js';
import { type Env, SettingsError } from './variables.js';

export function readToken(env: Env): string | undefined {
  return env.GITHUB_TOKEN?.trim() || undefined;
}

export function tokenClient(env: Env): Octokit {
  return createClient({ baseUrl: readApiUrl(env), timing: readTiming(env), token: readToken(env) });
}

/** Undefined for a fault of our own. */
export function explainFailure(error: unknown, env: Env): string | undefined {
  const token = readToken(env);
  const withoutToken = token ? '' : ' GITHUB_TOKEN is not set.';
  if (error instanceof SettingsError) return error.message;
  if (error instanceof RateLimitError) return `${error.message}.${withoutToken}`;
  switch (statusOf(error)) {
    case undefined:
      return undefined;
    case 401:
      return token ? 'GitHub did not accept GITHUB_TOKEN.' : 'GitHub asks for GITHUB_TOKEN.';
    case 403:
      return `the token lacks a permission (${messageOf(error)}).`;
    case 404:
      return `it does not exist, or it is private.${withoutToken}`;
    default:
      return `the call to GitHub failed (${messageOf(error)}).`;
  }
}
