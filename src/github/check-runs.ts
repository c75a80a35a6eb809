/** The App's check runs. Their `external_id` records what each one was about. */
import { createHash } from 'node:crypto';
import { annotate } from './annotations.js';
import { defaultTiming, type Octokit, type Timing } from './client.js';
import { unlessUnknownSha } from './errors.js';
import { type PullRequest, readPullRequest, type Repository } from './pull-request.js';
import type { Verdict } from './summary.js';

export const CHECK_NAME = 'whilezero';

type Subject = Pick<PullRequest, 'number' | 'baseBranch' | 'draft'>;

export interface CheckRun {
  id: number;
  sha: string;
  externalId: string;
  /** It fails only because another pull request of the same commit does. */
  failsForAnother: boolean;
  /** False when it is known to have none. */
  mayHaveAnnotations: boolean;
  /** Null until it is completed. */
  conclusion: string | null;
  appSlug?: string;
}

/**
 * Stored on GitHub, so later releases must go on reading these. A new base or leaving draft calls
 * for a new review of the same commit; and events from forks name no pull request, so this does.
 */
export function externalIdOf(pull: Subject): string {
  const base = createHash('sha256').update(pull.baseBranch).digest('hex').slice(0, 12);
  return `v1/pull/${pull.number}/${base}/${pull.draft ? 'draft' : 'ready'}`;
}

export const MERGE_GROUP_ID = 'v1/merge-group';

/** Ends the `external_id` of a run that `failsForAnother`. */
const FOR_ANOTHER = '/shared';

const PASSING = ['success', 'neutral', 'skipped'];

export function pullNumberOf(externalId: string | null | undefined): number | undefined {
  return Number(/^v1\/pull\/(\d+)\//.exec(externalId ?? '')?.[1]) || undefined;
}

/** Whether the run is the finished word on the pull request as it now stands. */
export function settles(run: CheckRun | undefined, pull: Subject): boolean {
  return run?.externalId === externalIdOf(pull) && ![null, 'cancelled'].includes(run.conclusion);
}

interface RunData {
  id: number;
  head_sha: string;
  external_id: string | null;
  output?: { annotations_count?: number };
  conclusion: string | null;
  app: { id: number; slug?: string } | null;
}

export class CheckRuns {
  constructor(
    private readonly octokit: Octokit,
    private readonly repository: Repository,
    private readonly appId: number,
    private readonly timing: Timing = defaultTiming,
  ) {}

  /** Ours on the commit, newest first. A commit that was pushed away has none. */
  async on(sha: string): Promise<CheckRun[]> {
    const reply = await unlessUnknownSha(
      this.octokit.rest.checks.listForRef({
        ...this.repository,
        ref: sha,
        check_name: CHECK_NAME,
        app_id: this.appId,
        filter: 'all',
        per_page: 100,
      }),
    );
    return (reply?.data.check_runs ?? []).map(toCheckRun).sort((a, b) => b.id - a.id);
  }

  async ofPull(number: number, sha: string): Promise<CheckRun[]> {
    return (await this.on(sha)).filter((run) => pullNumberOf(run.externalId) === number);
  }

  async start(sha: string, externalId: string): Promise<CheckRun> {
    const { data } = await this.octokit.rest.checks.create({
      ...this.repository,
      name: CHECK_NAME,
      head_sha: sha,
      external_id: externalId,
      status: 'in_progress',
    });
    return { ...toCheckRun(data), mayHaveAnnotations: false };
  }

  /**
   * Safe to repeat. A check run belongs to a commit, and only the newest counts, for every pull
   * request of that commit. So none of them passes while another fails.
   */
  async complete(run: CheckRun, verdict: Verdict, externalId = run.externalId): Promise<void> {
    const isPassing = PASSING.includes(verdict.conclusion);
    const failing = isPassing ? await this.otherFailingPull(run) : undefined;
    if (failing) return this.write(run, heldBack(verdict, failing), externalId + FOR_ANOTHER);

    await this.write(run, verdict, externalId);
    if (verdict.conclusion !== 'failure') return;
    const [newest] = await this.on(run.sha);
    if (newest && newest.id > run.id && newest.conclusion !== 'failure') {
      await this.write(await this.start(run.sha, externalId), verdict, externalId);
    }
  }

  private async write(run: CheckRun, verdict: Verdict, externalId: string): Promise<void> {
    const { conclusion, title, summary } = verdict;
    const target = { ...this.repository, check_run_id: run.id };
    await annotate(this.octokit, target, verdict, run.mayHaveAnnotations, this.timing);
    await this.octokit.rest.checks.update({
      ...target,
      external_id: externalId,
      status: 'completed',
      conclusion,
      output: { title, summary },
    });
  }

  /** The number of another open pull request with the same head, whose own verdict is a failure. */
  private async otherFailingPull({ sha, externalId }: CheckRun): Promise<number | undefined> {
    const seen = new Set([undefined, pullNumberOf(externalId)]);
    for (const run of await this.on(sha)) {
      const number = pullNumberOf(run.externalId);
      if (seen.has(number) || [null, 'cancelled'].includes(run.conclusion)) continue;
      seen.add(number);
      if (!number || run.conclusion !== 'failure' || run.failsForAnother) continue;
      const pull = await readPullRequest(this.octokit, this.repository, number);
      if (pull.open && pull.head === sha) return number;
    }
    return undefined;
  }
}

function heldBack(verdict: Verdict, failing: number): Verdict {
  const cause = `GitHub shows one result for a commit, and this commit fails in #${failing}.`;
  return {
    ...verdict,
    conclusion: 'failure',
    title: `${verdict.title}; fails in #${failing}`,
    summary: `${cause} Re-run this check once that is settled.\n\n${verdict.summary}`,
  };
}

function toCheckRun(data: RunData): CheckRun {
  const externalId = data.external_id ?? '';
  return {
    id: data.id,
    sha: data.head_sha,
    externalId: externalId.replace(FOR_ANOTHER, ''),
    failsForAnother: externalId.endsWith(FOR_ANOTHER),
    mayHaveAnnotations: data.output?.annotations_count !== 0,
    conclusion: data.conclusion ?? null,
    appSlug: data.app?.slug,
  };
}
