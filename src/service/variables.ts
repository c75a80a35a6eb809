/** Reading one environment variable. */

/** The message names the variable and what to do about it. */
export class SettingsError extends Error {}

export type Env = NodeJS.ProcessEnv;

export function readNumber(
  env: Env,
  name: string,
  fallback: number,
  least: number,
  most: number,
): number {
  const number = env[name] ? Number(env[name]) : fallback;
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new SettingsError(`${name} must be a whole number from ${least} to ${most}.`);
}

/** The value is not echoed: it may hold a password. */
export function readUrl(
  name: string,
  value: string | undefined,
  protocols: string[],
): string | undefined {
  if (!value) return undefined;
  if (URL.canParse(value) && protocols.includes(new URL(value).protocol)) return value;
  const starts = protocols.map((protocol) => `${protocol}//`).join(' or ');
  throw new SettingsError(`${name} must give a URL that starts with ${starts}.`);
}
