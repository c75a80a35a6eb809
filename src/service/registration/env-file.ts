/** The `.env` file, where registration leaves the credentials for the next start. */
import {
  accessSync,
  appendFileSync,
  chmodSync,
  constants,
  existsSync,
  readFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { parseEnv } from 'node:util';
import { messageOf } from '../../github/errors.js';
import { type Env, SettingsError } from '../variables.js';

const CREDENTIALS = ['APP_ID', 'PRIVATE_KEY', 'WEBHOOK_SECRET'] as const;

export type Credentials = Record<(typeof CREDENTIALS)[number], string>;

/** GitHub hands the key over only once, so this is asked before registration starts. */
export function requireWritable(file: string): void {
  try {
    accessSync(existsSync(file) ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw new SettingsError(`registration could not save the credentials: ${messageOf(error)}`);
  }
}

/** The credentials that the real environment sets, and so would hide at the next start. */
export function overridden(file: string, env: Env): string[] {
  const saved: Env = existsSync(file) ? parseEnv(readFileSync(file, 'utf8')) : {};
  return CREDENTIALS.filter((name) => env[name] !== undefined && env[name] !== saved[name]);
}

/** Keeps the file's other lines, and lets only its owner read it. Of two lines, the later counts. */
export function saveCredentials(file: string, credentials: Credentials): void {
  const lines = CREDENTIALS.map((name) => `${name}=${quoted(credentials[name])}\n`);
  const isNew = !existsSync(file);
  if (!isNew) chmodSync(file, 0o600);
  appendFileSync(file, (isNew ? '' : '\n') + lines.join(''), { mode: 0o600 });
}

function quoted(value: string): string {
  return /^\w*$/.test(value) ? value : `"${value.replace(/\r?\n/g, '\\n')}"`;
}
