import type { Logger } from 'pino';
import type { Octokit, Timing } from '../github/client.js';
import type { SourceCache } from '../github/source-cache.js';
import type { Mirrors } from '../mirror/mirrors.js';
import type { Job } from '../queue/job.js';
import type { Retry, Turn } from '../queue/queue.js';
import type { Analyser } from '../review/index.js';
import type { AppAccess } from './app-access.js';
import type { Metrics } from './metrics.js';

/** What all jobs share. */
export interface Resources {
  appId: number;
  access: AppAccess;
  allowedAccounts?: readonly string[];
  analyser: Analyser;
  cache: SourceCache;
  mirrors: Mirrors;
  metrics: Metrics;
  timing: Timing;
  publicUrl?: string;
  /** Aborted once the process has been asked to stop. */
  stopping: AbortSignal;
  enqueue(job: Job): Promise<void>;
  /** Handles an event as if its webhook had just come. */
  replayCheckRunEvent(delivery: string, payload: unknown): Promise<void>;
}

/** One attempt at a job. */
export interface JobAttempt extends Resources {
  /** Reaches the job's repository, and no other that is private. */
  octokit: Octokit;
  log: Logger;
  turn: Turn;
  /** Aborted when a newer job for the same thing arrives, which may mean that this one is stale. */
  overtaken: AbortSignal;
}

export interface Ending {
  /** For the log and the metrics. */
  outcome: string;
  retry?: Retry;
}
