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
  { retryDelayMs }: Timing,
  now = Date.now(),
): number | undefined {
  if (!announced || (pull && shows(pull, announced))) return undefined;
  const isSure = pull !== undefined && isOlder(pull, announced);
  const patience = Math.max(SHORT_PATIENCE_MS, isSure ? LONG_PATIENCE * retryDelayMs : 0);
  return nextWithin(patience, now - announced.receivedAt, retryDelayMs, now);
}

/** For a reply that the API does not list. It may have been deleted since. */
export function nextLookForReply(receivedAt: number, { retryDelayMs }: Timing): number | undefined {
  const now = Date.now();
  return nextWithin(SHORT_PATIENCE_MS, now - receivedAt, retryDelayMs, now);
}

function nextWithin(
  patience: number,
  waited: number,
  retryDelayMs: number,
  now: number,
): number | undefined {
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
