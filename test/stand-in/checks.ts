/** Check runs. An update appends its annotations to those that the run has. */
import { type Call, found, ok, page, type Reply, unprocessable } from './call.js';
import type { GitHub } from './github.js';
import { type CheckRun, nextId } from './model.js';

export interface Annotation {
  path: string;
  start_line: number;
  annotation_level: string;
  title: string;
  message: string;
  raw_details?: string;
}

const MAX_SUMMARY_BYTES = 65_535;
const MAX_ANNOTATIONS_PER_REQUEST = 50;

const repositoryOf = (github: GitHub, call: Call) =>
  found(github.visible(call, call.params.owner, call.params.repo));

const runOf = (github: GitHub, call: Call) =>
  found(repositoryOf(github, call).checkRuns.find(({ id }) => id === +call.params.check_run_id));

export const checkHandlers: Record<string, (github: GitHub, call: Call) => Reply> = {
  'checks/list-for-ref'(github, call) {
    const { check_name: name, app_id: app } = call.query;
    const runs = repositoryOf(github, call)
      .checkRuns.filter((run) => run.head_sha === call.params.ref)
      .filter((run) => (!name || run.name === name) && (!app || run.app.id === Number(app)))
      .reverse();
    return page(call, runs, (shown) => ({ total_count: runs.length, check_runs: shown }));
  },

  'checks/create'(github, call) {
    const { git, checkRuns } = repositoryOf(github, call);
    if (!git.tree(call.body.head_sha)) throw unprocessable('No commit found for SHA');
    const blank = { id: nextId(), status: 'queued', conclusion: null, app: github.app };
    const run = updated({ ...blank, annotations: [] } as unknown as CheckRun, call);
    checkRuns.push(run);
    return ok(run, 201);
  },

  'checks/update': (github, call) => ok(updated(runOf(github, call), call)),

  'checks/list-annotations': (github, call) => page(call, runOf(github, call).annotations),
};

function updated(run: CheckRun, { body }: Call): CheckRun {
  const { output, ...fields } = body;
  const { annotations = [], ...text } = output ?? {};
  if (Buffer.byteLength(text.summary ?? '') > MAX_SUMMARY_BYTES) {
    throw unprocessable(`summary exceeds a maximum bytesize of ${MAX_SUMMARY_BYTES}`);
  }
  if (annotations.length > MAX_ANNOTATIONS_PER_REQUEST) {
    throw unprocessable(`Only ${MAX_ANNOTATIONS_PER_REQUEST} annotations are allowed per request`);
  }
  run.annotations.push(...annotations);
  if (output) run.output = { ...text, annotations_count: run.annotations.length };
  return Object.assign(run, fields, fields.conclusion && { status: 'completed' });
}
