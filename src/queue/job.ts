/**
 * The work that waits in a queue. A job names a thing to look at, never what to do to it: the state
 * is read from GitHub when the job runs, so jobs may repeat, merge or run in any order.
 *
 * Jobs wait in Redis across upgrades. An optional field may be added; any other new shape needs a
 * new `version`, and the old must still run.
 */
import * as z from 'zod';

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

/** What an event said of a pull request, which the API may not show yet. */
const announcement = z.object({
  /** The head, and whatever else the event was about. */
  state: z.object({
    head: z.string(),
    open: z.boolean().optional(),
    draft: z.boolean().optional(),
    baseBranch: z.string().optional(),
    title: z.string().optional(),
    labels: z.array(z.string()).optional(),
  }),
  /** The head that a push replaced. */
  before: z.string().optional(),
  /** On GitHub's clock. */
  updatedAt: z.number().optional(),
  /** On ours. */
  receivedAt: z.number(),
});

/** How far a search has come, so that it goes on from there after a rate limit. */
const searchProgress = z.object({
  since: z.number(),
  /** Those left to search. `after` is the number of the last pull request that was looked at. */
  repositories: z.array(z.object({ owner: z.string(), repo: z.string(), after: z.number() })),
});

export const jobSchema = z.discriminatedUnion('kind', [
  inRepository.extend({
    kind: z.literal('pull'),
    number: z.number(),
    /** Commits on which an interrupted review may have left its check run unfinished. */
    heads: z.array(z.string()),
    /** Someone pressed "Re-run", and expects a new check run. */
    rerun: z.boolean().optional(),
    /** Only its labels or title changed, which matters only to the config's `skip`. */
    relabelled: z.boolean().optional(),
    /** Only a reply or the check's button is news, so there may be nothing to review. */
    dismissing: z.boolean().optional(),
    /** The newest reply that an event told of, which the API may not show yet. */
    reply: z.object({ id: z.number(), receivedAt: z.number() }).optional(),
    /** Of the check's button. A press leaves no trace on the pull request. */
    presses: z
      .array(z.object({ sha: z.string(), externalId: z.string(), login: z.string() }))
      .optional(),
    announced: announcement.optional(),
  }),
  inRepository.extend({ kind: z.literal('rerun-commit'), sha: z.string() }),
  inRepository.extend({ kind: z.literal('merge-group'), sha: z.string() }),
  /** Looks for unreviewed pull requests that were updated in the last `hours`. */
  common.extend({
    kind: z.literal('recover'),
    hours: z.number(),
    progress: searchProgress.optional(),
  }),
]);

/** What a job from a webhook holds, whatever its kind. */
export type JobOrigin = z.infer<typeof inRepository>;
export type Announcement = z.infer<typeof announcement>;
export type SearchProgress = z.infer<typeof searchProgress>;
export type Job = z.infer<typeof jobSchema>;
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;
export type PullJob = JobOf<'pull'>;

/** Jobs with one key never run at once, and at most one of them waits. */
export function keyOf(job: Job): string {
  if (job.kind === 'recover') return `recover/${job.installation}/${job.hours}`;
  const subject = job.kind === 'pull' ? job.number : job.sha;
  return `${job.kind}/${job.owner}/${job.repo}/${subject}`.toLowerCase();
}

const REMEMBERED_HEADS = 5;

/** One job that does the work of two with the same key. */
export function merged(older: Job | undefined, newer: Job): Job {
  // A long search that started afresh each time would never reach its end.
  if (older?.kind === 'recover' && older.progress) return older;
  if (older?.kind !== 'pull' || newer.kind !== 'pull') return newer;
  return {
    ...newer,
    heads: [...new Set([...older.heads, ...newer.heads])].slice(-REMEMBERED_HEADS),
    rerun: older.rerun || newer.rerun,
    relabelled: older.relabelled && newer.relabelled,
    dismissing: older.dismissing && newer.dismissing,
    reply: newer.reply ?? older.reply,
    presses: distinct([...(older.presses ?? []), ...(newer.presses ?? [])]),
    announced: latest(older.announced, newer.announced),
  };
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** Events arrive in any order. */
function latest(a?: Announcement, b?: Announcement): Announcement | undefined {
  if (!a || !b) return a ?? b;
  const [first, last] = happenedAfter(a, b) ? [b, a] : [a, b];
  if (first.state.head !== last.state.head) return last;
  return { ...last, state: { ...first.state, ...last.state }, before: last.before ?? first.before };
}

/** Times are given to the second. Within one, a push comes after the head that it replaced. */
function happenedAfter(a: Announcement, b: Announcement): boolean {
  if (a.updatedAt && b.updatedAt && a.updatedAt !== b.updatedAt) return a.updatedAt > b.updatedAt;
  return a.before === b.state.head && b.before !== a.state.head;
}
