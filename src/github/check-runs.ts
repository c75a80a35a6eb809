/** The App's check runs. Their `external_id` records what each one was about. */
import { createHash } from 'node:crypto';
import type { Octokit } from './client.js';
import { unlessRefused } from './errors.js';
import type { PullRequest, Repository } from './pull-request.js';
import type { Verdict } from './summary.js';

export const CHECK_NAME = 'whilezero';

type Subject = Pick<PullRequest, 'number' | 'baseBranch' | 'draft'>;

export interface CheckRun {
  id: number;
  externalId: string;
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

export function pullNumberOf(externalId: string | null | undefined): number | undefined {
  return Number(/^v1\/pull\/(\d+)\//.exec(externalId ?? '')?.[1]) || undefined;
}

/** Whether the run is the finished word on the pull request as it now stands. */
export function settles(run: CheckRun | undefined, pull: Subject): boolean {
  return run?.externalId === externalIdOf(pull) && ![null, 'cancelled'].includes(run.conclusion);
}

interface RunData {
  id: number;
  external_id: string | null;
  conclusion: string | null;
  app: { id: number; slug?: string } | null;
}

export class CheckRuns {
  constructor(
    private readonly octokit: Octokit,
    private readonly repository: Repository,
    private readonly appId: number,
  ) {}

  /** Ours on the commit, newest first. A commit that was pushed away has none. */
  async on(sha: string): Promise<CheckRun[]> {
    const reply = await unlessRefused(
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
    return toCheckRun(data);
  }

  /** Safe to repeat: it sends no annotations, which GitHub would append each time. */
  async complete(run: CheckRun, verdict: Verdict, externalId?: string): Promise<void> {
    const { conclusion, title, summary } = verdict;
    await this.octokit.rest.checks.update({
      ...this.repository,
      check_run_id: run.id,
      ...(externalId && { external_id: externalId }),
      status: 'completed',
      conclusion,
      output: { title, summary },
    });
  }
}

function toCheckRun({ id, external_id: externalId, conclusion, app }: RunData): CheckRun {
  return { id, externalId: externalId ?? '', conclusion: conclusion ?? null, appSlug: app?.slug };
}
