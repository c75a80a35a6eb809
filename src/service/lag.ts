/** GitHub's API can lag behind its webhooks. A review of what it still shows would miss the push. */
import { isDeepStrictEqual } from 'node:util';
import type { Timing } from '../github/client.js';
import type { PullRequest } from '../github/pull-request.js';
import type { Announcement } from '../queue/job.js';

/** For when it may as well be the event that is late. */
const SHORT_PATIENCE_MS = 5000;
/** These two are in units of `retryDelayMs`. */
const LONG_PATIENCE = 1000;
const LONGEST_WAIT = 60;

/**
 * When to look again, if the API has yet to show what was announced and that is worth waiting for.
 * `pull` is undefined if the API does not know it at all.
 */
export function nextLook(
  announced: Announcement | undefined,
  pull: PullRequest | undefined,
  timing: Timing,
  now = Date.now(),
): number | undefined {
  if (!announced || (pull && shows(pull, announced))) return undefined;
  const isSure = pull !== undefined && isOlder(pull, announced);
  const patience = Math.max(SHORT_PATIENCE_MS, isSure ? LONG_PATIENCE * timing.retryDelayMs : 0);
  return lookAgainAt(announced.receivedAt, timing, patience, now);
}

/** By default, for what may as well have been undone since it was announced. */
export function lookAgainAt(
  receivedAt: number,
  { retryDelayMs }: Timing,
  patience = SHORT_PATIENCE_MS,
  now = Date.now(),
): number | undefined {
  const waited = now - receivedAt;
  if (waited >= patience) return undefined;
  const wait = Math.min(Math.max(waited, retryDelayMs), LONGEST_WAIT * retryDelayMs);
  return now + Math.min(wait, patience - waited);
}

function shows(pull: PullRequest, { state }: Announcement): boolean {
  const shown = { ...pull, labels: pull.labels.toSorted() };
  return Object.entries(state).every(
    ([key, value]) =>
      value === undefined || isDeepStrictEqual(shown[key as keyof typeof state], value),
  );
}

function isOlder(pull: PullRequest, { updatedAt, before }: Announcement): boolean {
  if (updatedAt && pull.updatedAt && updatedAt !== pull.updatedAt)
    return pull.updatedAt < updatedAt;
  return pull.head === before;
}
