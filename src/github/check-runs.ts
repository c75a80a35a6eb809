/** The App's check runs. Their `external_id` records what each one was about. */
import { createHash } from 'node:crypto';
import type { RestEndpointMethodTypes } from '@octokit/rest';
import { annotate } from './annotations.js';
import type { Octokit, Timing } from './client.js';
import { unlessUnknownSha } from './errors.js';
import { code } from './markdown.js';
import { type PullRequest, readPullRequest, type RepositoryName } from './pull-request.js';
import type { CheckResult } from './summary.js';

const CHECK_NAME = 'whilezero';

export const DISMISS_BUTTON = {
  label: 'Dismiss',
  description: 'Pass this commit. Needs write access.',
  identifier: 'dismiss',
};

type PullState = Pick<PullRequest, 'number' | 'baseBranch' | 'draft'>;

export interface CheckRun {
  id: number;
  sha: string;
  externalId: string;
  /** It fails only because another pull request of the same commit does. */
  failsForAnother: boolean;
  /** Who pressed the button, which passes this commit in this pull request. */
  dismissedBy?: string;
  output: Pick<CheckResult, 'title' | 'summary'>;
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
export function externalIdOf(pull: PullState): string {
  const base = createHash('sha256').update(pull.baseBranch).digest('hex').slice(0, 12);
  return `v1/pull/${pull.number}/${base}/${pull.draft ? 'draft' : 'ready'}`;
}

export const MERGE_GROUP_ID = 'v1/merge-group';

/** For a run whose pull request could not even be read. It settles nothing. */
export const unreadPullId = (number: number): string => `v1/pull/${number}/unread`;

/** An `external_id` may go on to say who dismissed the run, and that it `failsForAnother`. */
const STORED_ID = /^(.*?)(?:\/dismissed\/([^/]+))?(\/shared)?$/s;

const PASSING = ['success', 'neutral', 'skipped'];

export function pullNumberOf(externalId: string | null | undefined): number | undefined {
  return Number(/^v1\/pull\/(\d+)\//.exec(externalId ?? '')?.[1]) || undefined;
}

/** Whether the run is the finished word on the pull request as it now stands. */
export function settles(run: CheckRun | undefined, pull: PullState): boolean {
  return run?.externalId === externalIdOf(pull) && isDecided(run);
}

export function isDecided({ conclusion }: CheckRun): boolean {
  return conclusion !== null && conclusion !== 'cancelled';
}

type RunData = RestEndpointMethodTypes['checks']['get']['response']['data'];

export class CheckRuns {
  constructor(
    private readonly octokit: Octokit,
    private readonly repository: RepositoryName,
    private readonly appId: number,
    private readonly timing: Timing,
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

  /** The run that the head fails by, if it is the one whose `external_id` is given. */
  async failingRun({ number, head }: PullRequest, stored: string): Promise<CheckRun | undefined> {
    const run = (await this.ofPull(number, head)).find(isDecided);
    const failsItself = run?.conclusion === 'failure' && !run.failsForAnother;
    return failsItself && run.externalId === stored ? run : undefined;
  }

  dismiss(run: CheckRun, login: string): Promise<void> {
    return this.complete(run, { ...run.output, conclusion: 'failure' }, run.externalId, login);
  }

  /**
   * Safe to repeat. A check run belongs to a commit, and only the newest counts, for every pull
   * request of that commit. So none of them passes while another fails.
   */
  async complete(
    run: CheckRun,
    verdict: CheckResult,
    externalId = run.externalId,
    dismisser?: string,
  ): Promise<void> {
    const runs = await this.on(run.sha);
    dismisser ??= runs.find((one) => one.externalId === externalId && one.dismissedBy)?.dismissedBy;
    const id = dismisser ? `${externalId}/dismissed/${dismisser}` : externalId;
    if (dismisser && verdict.conclusion === 'failure') verdict = dismissed(verdict, dismisser);

    const failing =
      PASSING.includes(verdict.conclusion) && (await this.otherFailingPull(run, runs));
    if (failing) return this.write(run, heldBack(verdict, failing), `${id}/shared`);
    if (verdict.conclusion !== 'failure') return this.write(run, verdict, id);

    await this.write(run, verdict, id, [DISMISS_BUTTON]);
    const [newest] = await this.on(run.sha);
    if (newest && newest.id > run.id && newest.conclusion !== 'failure') {
      await this.write(await this.start(run.sha, id), verdict, id, [DISMISS_BUTTON]);
    }
  }

  private async write(
    run: CheckRun,
    verdict: CheckResult,
    externalId: string,
    actions: (typeof DISMISS_BUTTON)[] = [],
  ): Promise<void> {
    const { conclusion, title, summary } = verdict;
    const target = { ...this.repository, check_run_id: run.id };
    await annotate(this.octokit, target, verdict, run.mayHaveAnnotations, this.timing);
    await this.octokit.rest.checks.update({
      ...target,
      external_id: externalId,
      status: 'completed',
      conclusion,
      output: { title, summary },
      actions,
    });
  }

  /** The number of another open pull request with the same head, whose own verdict is a failure. */
  private async otherFailingPull(own: CheckRun, runs: CheckRun[]): Promise<number | undefined> {
    const seen = new Set([undefined, pullNumberOf(own.externalId)]);
    for (const run of runs.filter(isDecided)) {
      const number = pullNumberOf(run.externalId);
      if (seen.has(number)) continue;
      seen.add(number);
      if (!number || run.conclusion !== 'failure' || run.failsForAnother) continue;
      const pull = await readPullRequest(this.octokit, this.repository, number);
      if (pull.open && pull.head === own.sha) return number;
    }
    return undefined;
  }
}

function dismissed(verdict: CheckResult, login: string): CheckResult {
  const cause = `${code(login)} dismissed this check, for this commit only. It had said:`;
  return {
    ...verdict,
    conclusion: 'success',
    title: `Dismissed by ${login}: ${verdict.title}`,
    summary: `${cause}\n\n${verdict.summary}`,
  };
}

function heldBack(verdict: CheckResult, failing: number): CheckResult {
  const cause = `GitHub shows one result for a commit, and this commit fails in #${failing}.`;
  return {
    ...verdict,
    conclusion: 'failure',
    title: `${verdict.title}; fails in #${failing}`,
    summary: `${cause} Re-run this check once that is settled.\n\n${verdict.summary}`,
  };
}

function toCheckRun(data: RunData): CheckRun {
  const [, externalId = '', dismissedBy, shared] = STORED_ID.exec(data.external_id ?? '') ?? [];
  return {
    id: data.id,
    sha: data.head_sha,
    externalId,
    failsForAnother: shared !== undefined,
    dismissedBy,
    output: { title: data.output?.title ?? '', summary: data.output?.summary ?? '' },
    mayHaveAnnotations: data.output?.annotations_count !== 0,
    conclusion: data.conclusion ?? null,
    appSlug: data.app?.slug,
  };
}
