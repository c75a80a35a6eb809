/** The accounts that the App serves. GitHub lets anyone install a public App. */
import { type Env, SettingsError } from './variables.js';

const LOGIN = /^[\w-]+$/;

/** In lower case. Undefined allows everyone. */
export function readAllowedAccounts(env: Env): string[] | undefined {
  if (!env.ALLOWED_ACCOUNTS) return undefined;
  const logins = env.ALLOWED_ACCOUNTS.toLowerCase().match(/[^\s,]+/g);
  if (logins?.every((login) => LOGIN.test(login))) return logins;
  throw new SettingsError(
    'ALLOWED_ACCOUNTS must be the logins of users or organisations, with commas between them.',
  );
}

export function isAllowed(login: string | undefined, allowed?: readonly string[]): boolean {
  return allowed?.includes(login?.toLowerCase() ?? '') ?? true;
}
