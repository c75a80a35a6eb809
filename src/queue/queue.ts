import type { Job } from './job.js';

/** Jobs that one process runs at once. They mostly wait on GitHub; analysis has its own pool. */
export const CONCURRENCY = 16;
/** So that a busy installation leaves room for the others. */
export const CONCURRENCY_PER_INSTALLATION = 4;

/** A handler's request to run a job again. */
export interface Retry {
  job: Job;
  at: number;
  /** None of the installation's jobs may start before then. */
  pauseInstallation?: boolean;
}

export interface Turn {
  /** Rejects if another process may have taken the job over. Ask before each write that creates. */
  confirm(): Promise<void>;
}

export interface Consumer {
  /** Never rejects: a failure is either final or a `Retry`. */
  run(job: Job, turn: Turn): Promise<Retry | undefined>;
  /** The queue takes jobs, for the first time or after an outage in which some may have been lost. */
  onAvailable(): void;
}

export interface JobQueue {
  start(consumer: Consumer): void;
  /** Resolves once the job is safely queued; else rejects with `QueueUnavailableError`. */
  add(job: Job): Promise<void>;
  isAvailable(): boolean;
  /** Jobs that wait or run. */
  size(): Promise<number>;
  /** Finishes the work that would otherwise be lost or cut short, giving up at `deadline`. */
  close(deadline: number): Promise<void>;
}

export class QueueUnavailableError extends Error {
  /** Probot answers the webhook with this, so that GitHub records the delivery as failed. */
  readonly status = 503;
}

/** Waits for the work, but not past the deadline. */
export async function untilDeadline(work: Promise<unknown>, deadline: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, deadline - Date.now())));
  await Promise.race([work, timeUp]).finally(() => clearTimeout(timer));
}
