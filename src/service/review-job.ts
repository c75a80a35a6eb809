/** The review of one pull request, from its check run's start to its end. Safe to run again. */
import { type Config, skipReason } from '../config/index.js';
import { analyse, type Analysis } from '../github/analysis.js';
import { type CheckRun, externalIdOf } from '../github/check-runs.js';
import { conclude } from '../github/conclude.js';
import type { FetchedConfig } from '../github/config.js';
import { statusOf } from '../github/errors.js';
import { prose } from '../github/markdown.js';
import { OutdatedError, type PullRequest, readPullRequest } from '../github/pull-request.js';
import { scopeOf } from '../github/source-cache.js';
import type { CheckResult } from '../github/summary.js';
import type { PullJob } from '../queue/job.js';
import { applyPresses, endingWithoutReview } from './dismissing.js';
import { misplacedConfigHint, readConfig } from './job-config.js';
import { nextLook } from './lag.js';
import { cancel, checksOf, findOrStartRun } from './pull-checks.js';
import type { Ending, JobAttempt } from './attempt.js';
import { whileWanted } from './while-wanted.js';

const DRAFT: CheckResult = {
  conclusion: 'skipped',
  title: 'Draft',
  summary: 'The review starts when this is marked ready. Set `drafts: true` to review drafts too.',
};

export async function reviewPull(job: PullJob, attempt: JobAttempt): Promise<Ending> {
  const { owner, repo, number, announced } = job;
  const waitFor = (shown?: PullRequest): Ending | undefined => {
    const at = nextLook(announced, shown, attempt.timing);
    return at ? { outcome: 'lagging', retry: { job, at } } : undefined;
  };
  let pull: PullRequest;
  try {
    pull = await readPullRequest(attempt.octokit, { owner, repo }, number);
  } catch (error) {
    const waiting = statusOf(error) === 404 && waitFor();
    if (waiting) return waiting;
    throw error;
  }
  return waitFor(pull) ?? reviewCurrent(job, attempt, pull);
}

/** Records its progress in `job`, so that a retry finds the check run that this attempt starts. */
async function reviewCurrent(
  job: PullJob,
  attempt: JobAttempt,
  pull: PullRequest,
): Promise<Ending> {
  const checks = checksOf(job, attempt);
  for (const sha of job.heads.filter((head) => !pull.open || head !== pull.head)) {
    await cancel(checks, await checks.ofPull(pull.number, sha), pull);
  }
  if (!pull.open) return { outcome: 'closed' };
  job.heads = [pull.head];

  await applyPresses(job, attempt, pull);
  const ending = job.dismissing && (await endingWithoutReview(job, attempt, pull));
  if (ending) return ending;

  let loaded = job.relabelled ? await readConfig(job, attempt) : undefined;
  if (loaded && !skipsByLabelOrTitle(loaded.config)) return { outcome: 'unchanged' };

  let run = await findOrStartRun(checks, pull, job.rerun);
  job.rerun = job.relabelled = job.dismissing = false;
  loaded ??= await readConfig(job, attempt);
  const skipped = whySkipped(pull, loaded.config);
  if (skipped) {
    await checks.complete(run, skipped, externalIdOf(pull));
    return { outcome: skipped === DRAFT ? 'draft' : 'skipped' };
  }
  // A skipped run passes, which it must not go on doing during the review.
  if (run.conclusion === 'skipped') run = await checks.start(pull.head, externalIdOf(pull));

  try {
    await review(job, attempt, pull, loaded, run);
    return { outcome: 'reviewed' };
  } catch (error) {
    if (!(error instanceof OutdatedError)) throw error;
    await cancel(checks, [run], error.current);
    if (!error.current.open) return { outcome: 'closed' };
    // The webhook for the change is most likely queued already, but it may have been lost.
    const again = { ...job, heads: [], failures: 0 };
    return { outcome: 'superseded', retry: { job: again, at: Date.now() } };
  }
}

function skipsByLabelOrTitle({ skip }: Config): boolean {
  return skip.labels.length > 0 || skip.titles.length > 0;
}

function whySkipped(pull: PullRequest, config: Config): CheckResult | undefined {
  const reason = skipReason(pull, config);
  if (reason) return { conclusion: 'skipped', title: 'Skipped', summary: prose(reason) };
  return pull.draft && !config.drafts ? DRAFT : undefined;
}

async function review(
  job: PullJob,
  attempt: JobAttempt,
  pull: PullRequest,
  loaded: FetchedConfig,
  run: CheckRun,
): Promise<void> {
  const { octokit, analyser, cache, timing, publicUrl, metrics, log } = attempt;
  const cacheScope = scopeOf(job);
  const token = (): Promise<string> => attempt.access.token(job);
  const mirror = { mirrors: attempt.mirrors, installation: job.installation, token };
  const reading = { analyser, cache, cacheScope, mirror };
  const analyseAt = (head: string): Promise<Analysis> =>
    whileWanted(attempt, pull, (signal) =>
      analyse(octokit, { ...pull, head }, loaded.config, { ...reading, signal }),
    );
  const analysis = await analyseAt(pull.head);
  const hasConfig = analysis.proposedConfigProblems || loaded.files.some(({ foreign }) => !foreign);
  const hint = hasConfig ? undefined : await misplacedConfigHint(job, attempt, pull);

  const { posted, fixed, refusal } = await conclude(octokit, pull, analysis, loaded, {
    login: await attempt.access.login(run.appSlug),
    timing,
    publicUrl,
    overflow: 'the check run',
    analyseAt,
    confirm: () => attempt.turn.confirm(),
    count: (action, checks) => metrics.countComment(action, checks),
    async complete(verdict) {
      const summary = hint ? `${hint}\n\n${verdict.summary}` : verdict.summary;
      await attempt.turn.confirm();
      await checksOf(job, attempt).complete(run, { ...verdict, summary }, externalIdOf(pull));
    },
  });
  if (refusal) log.warn({ err: refusal }, 'GitHub refused the comments');
  const { findings, skipped } = analysis;
  const counts = { findings: findings.length, skipped: skipped.length, posted, fixed };
  log.info({ head: pull.head, ...counts }, 'reviewed');
}
