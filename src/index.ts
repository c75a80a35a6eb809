/** The Probot app: it turns events into jobs, and nothing else, so that GitHub is answered at once. */
import type { Context, Probot } from 'probot';
import { pullNumberOf } from './github/check-runs.js';
import type { Job, Origin } from './queue/job.js';

export interface Jobs {
  /** Rejects if the job was not queued, which makes the webhook fail where GitHub can show it. */
  add(job: Job): Promise<void>;
  /** Drops what is kept in memory for an installation. */
  forget(installation: number): void;
}

type RepositoryEvent = Context<'pull_request' | 'check_run' | 'check_suite' | 'merge_group'>;

export function handleEvents(app: Probot, jobs: Jobs): void {
  const review = (context: Context<'pull_request'>): Promise<void> => {
    const { payload } = context;
    const before = 'before' in payload && payload.before ? [payload.before] : [];
    const { number, head } = payload.pull_request;
    return jobs.add({ ...origin(context), kind: 'pull', number, heads: [...before, head.sha] });
  };

  app.on(
    [
      'pull_request.opened',
      'pull_request.reopened',
      'pull_request.synchronize',
      'pull_request.ready_for_review',
      // Not to review it, but to stop a review under way and complete its check run.
      'pull_request.closed',
    ],
    review,
  );

  app.on('pull_request.edited', async (context) => {
    if (context.payload.changes?.base) await review(context);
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
}

function origin(context: RepositoryEvent): Origin {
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
