/** The Probot app: it turns events into jobs, and nothing else, so that GitHub is answered at once. */
import type { Context, Probot } from 'probot';
import { DISMISS_BUTTON, pullNumberOf } from './github/check-runs.js';
import { commandIn } from './github/dismissals.js';
import type { Announcement, Job, JobOrigin, PullJob } from './queue/job.js';

export interface Jobs {
  /** Rejects if the job was not queued, which makes the webhook fail where GitHub can show it. */
  add(job: Job): Promise<void>;
  /** Drops what is kept for an installation, or for those of its repositories that it has lost. */
  forget(installation: number, repositoryIds?: number[]): void;
}

type RepositoryEvent = Context<
  'pull_request' | 'pull_request_review_comment' | 'check_run' | 'check_suite' | 'merge_group'
>;

export function handleEvents(app: Probot, jobs: Jobs): void {
  app.on(['pull_request.opened', 'pull_request.synchronize'], (context) =>
    jobs.add(pullJob(context)),
  );
  app.on('pull_request.reopened', (context) => jobs.add(pullJob(context, { open: true })));
  app.on('pull_request.ready_for_review', (context) =>
    jobs.add(pullJob(context, { draft: false })),
  );
  // Not to review it, but to stop a review under way and complete its check run.
  app.on('pull_request.closed', (context) => jobs.add(pullJob(context, { open: false })));

  app.on('pull_request.edited', async (context) => {
    const { changes, pull_request: pull } = context.payload;
    if (changes?.base) await jobs.add(pullJob(context, { baseBranch: pull.base?.ref }));
    else if (changes?.title)
      await jobs.add({ ...pullJob(context, { title: pull.title }), relabelled: true });
  });

  app.on(['pull_request.labeled', 'pull_request.unlabeled'], (context) => {
    const labels = context.payload.pull_request.labels?.map(({ name }) => name).sort();
    return jobs.add({ ...pullJob(context, { labels }), relabelled: true });
  });

  app.on('pull_request_review_comment', async (context) => {
    const { payload } = context;
    const { id, body, in_reply_to_id: parent } = payload.comment;
    const before = (payload.action === 'edited' && payload.changes?.body?.from) || '';
    if (!parent || (commandIn(body) ?? commandIn(before)) === undefined) return;
    const reply = payload.action === 'created' ? { id, receivedAt: Date.now() } : undefined;
    await jobs.add({ ...dismissalJob(context, payload.pull_request.number), reply });
  });

  app.on('check_run.requested_action', async (context) => {
    const { check_run: run, requested_action: action, sender } = context.payload;
    const number = pullNumberOf(run.external_id);
    if (!number || action?.identifier !== DISMISS_BUTTON.identifier) return;
    const press = { sha: run.head_sha, externalId: run.external_id, login: sender.login };
    await jobs.add({ ...dismissalJob(context, number), presses: [press] });
  });

  app.on('check_run.rerequested', (context) => {
    const { external_id: externalId, head_sha: sha } = context.payload.check_run;
    const number = pullNumberOf(externalId);
    return jobs.add(
      number
        ? { ...origin(context), kind: 'pull', number, heads: [sha], rerun: true }
        : { ...origin(context), kind: 'rerun-commit', sha },
    );
  });

  app.on('check_suite.rerequested', (context) => {
    const sha = context.payload.check_suite.head_sha;
    return jobs.add({ ...origin(context), kind: 'rerun-commit', sha });
  });

  app.on('merge_group.checks_requested', (context) => {
    const sha = context.payload.merge_group.head_sha;
    return jobs.add({ ...origin(context), kind: 'merge-group', sha });
  });

  app.on(['installation.deleted', 'installation.suspend'], (context) => {
    jobs.forget(context.payload.installation.id);
  });

  app.on('installation_repositories.removed', (context) => {
    const { installation, repositories_removed: removed } = context.payload;
    jobs.forget(
      installation.id,
      removed.map(({ id }) => id),
    );
  });
}

/** `change` is what the event says has become of the pull request, beside its head. */
function pullJob(
  context: Context<'pull_request'>,
  change: Partial<Announcement['state']> = {},
): PullJob {
  const { payload } = context;
  const { number, head, updated_at: updated } = payload.pull_request;
  const before = ('before' in payload && payload.before) || undefined;
  return {
    ...origin(context),
    kind: 'pull',
    number,
    heads: before ? [before, head.sha] : [head.sha],
    announced: {
      state: { head: head.sha, ...change },
      before,
      updatedAt: Date.parse(updated) || undefined,
      receivedAt: Date.now(),
    },
  };
}

function dismissalJob(context: RepositoryEvent, number: number): PullJob {
  return { ...origin(context), kind: 'pull', number, heads: [], dismissing: true };
}

function origin(context: RepositoryEvent): JobOrigin {
  const { payload } = context;
  const installation = 'installation' in payload ? payload.installation?.id : undefined;
  if (!installation) {
    const message =
      'the event names no installation: it must come from the App, not a plain webhook';
    throw Object.assign(new Error(message), { status: 400 });
  }
  const { owner, repo } = context.repo();
  return { version: 1, installation, delivery: context.id, owner, repo };
}
