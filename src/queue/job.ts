/**
 * The work that waits in a queue. A job names a thing to look at, never what to do to it: the state
 * is read from GitHub when the job runs, so jobs may repeat, merge or run in any order.
 *
 * Jobs wait in Redis across upgrades. A new shape needs a new `version`, and the old must still run.
 */
import { z } from 'zod';

const common = z.object({
  version: z.literal(1),
  /** 0 for the App itself. */
  installation: z.number(),
  /** The webhook's `X-GitHub-Delivery`, for the log. */
  delivery: z.string().optional(),
  /** Attempts that have failed so far. */
  failures: z.number().optional(),
});

const inRepository = common.extend({ owner: z.string(), repo: z.string() });

export const jobSchema = z.discriminatedUnion('kind', [
  inRepository.extend({
    kind: z.literal('pull'),
    number: z.number(),
    /** Commits on which an interrupted review may have left its check run unfinished. */
    heads: z.array(z.string()),
    /** Someone pressed "Re-run", and expects a new check run. */
    rerun: z.boolean().optional(),
  }),
  inRepository.extend({ kind: z.literal('rerun-commit'), sha: z.string() }),
  inRepository.extend({ kind: z.literal('merge-group'), sha: z.string() }),
  /** Looks for unreviewed pull requests that were updated in the last `hours`. */
  common.extend({ kind: z.literal('recover'), hours: z.number() }),
]);

/** What a job from a webhook holds, whatever its kind. */
export type Origin = z.infer<typeof inRepository>;
export type Job = z.infer<typeof jobSchema>;
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

/** Jobs with one key never run at once, and at most one of them waits. */
export function keyOf(job: Job): string {
  if (job.kind === 'recover') return `recover/${job.installation}/${job.hours}`;
  const subject = job.kind === 'pull' ? job.number : job.sha;
  return `${job.kind}/${job.owner}/${job.repo}/${subject}`.toLowerCase();
}

const REMEMBERED_HEADS = 5;

/** One job that does the work of two with the same key. */
export function merged(older: Job | undefined, newer: Job): Job {
  if (older?.kind !== 'pull' || newer.kind !== 'pull') return newer;
  return {
    ...newer,
    heads: [...new Set([...older.heads, ...newer.heads])].slice(-REMEMBERED_HEADS),
    rerun: older.rerun || newer.rerun,
  };
}
