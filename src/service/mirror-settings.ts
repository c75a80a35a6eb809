import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { MirrorSettings } from '../mirror/mirrors.js';
import { type Env, readNumber, SettingsError } from './variables.js';

const MEGABYTE = 1024 * 1024;
const SWITCH = new Map([
  ...['on', 'true', '1'].map((word) => [word, true] as const),
  ...['off', 'false', '0'].map((word) => [word, false] as const),
]);

export function readMirrorSettings(env: Env): MirrorSettings {
  const enabled = SWITCH.get(env.MIRROR?.toLowerCase() || 'on');
  if (enabled === undefined) throw new SettingsError('MIRROR must be on or off.');
  return {
    enabled,
    directory: resolve(env.MIRROR_DIR || join(cacheHome(env), 'whilezero', 'mirrors')),
    maxBytes: readNumber(env, 'MIRROR_MAX_MB', 5000, 1, 100_000_000) * MEGABYTE,
  };
}

function cacheHome(env: Env): string {
  try {
    return env.XDG_CACHE_HOME || join(homedir(), '.cache');
  } catch {
    // A container's user may have no home at all.
    return '.cache';
  }
}
