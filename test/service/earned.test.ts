/** A check passes only if the review earned it, or if the config lets an outage pass. */
import { describe, expect, it } from '@jest/globals';
import { repositoryEvent } from '../stand-in/events.js';
import { graphqlLimit } from '../stand-in/faults.js';
import type { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import {
  answer,
  commentedPaths,
  conclusions,
  CONFIG,
  faulty,
  faultyHeaders,
  mended,
  README,
  useService,
} from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service), { RETRY_DELAY_MS: '2' });

const STRICT = 'fail-on: error\n';
const COMPARE = 'repos/compare-commits-with-basehead';
const open = (config: string, files = faultyHeaders('a')) =>
  github.createRepository({ [CONFIG]: config }).openPull(files);
const rerun = (pull: Pull) =>
  app.handle(repositoryEvent(pull.repository, 'check_run.rerequested', { check_run: pull.check }));
const forbid = (operation: string, times = Infinity) =>
  github.intercept(operation, answer(403, 'Forbidden'), times);

describe('what could not be read is tried again', () => {
  it.each(['repos/get-content', 'git/get-blob'])('when %s is refused once', async (operation) => {
    const pull = open('fail-on: warning\n');
    github.intercept('graphql', answer(404), Infinity);
    forbid(operation, 1);
    await app.review(pull);
    expect(pull.checkRuns).toMatchObject([
      { conclusion: 'failure', output: { title: '1 warning' } },
    ]);
  });
});

describe('a review that is given up', () => {
  it.each([
    ['', 'pulls/list-files', 'neutral'],
    [`${STRICT}fail-on-incomplete: false\n`, 'pulls/list-files', 'neutral'],
    [STRICT, 'pulls/list-files', 'failure'],
    [STRICT, 'repos/get-content', 'failure'],
  ])('with the config %j, as %s is refused, is %s', async (config, operation, conclusion) => {
    const pull = open(config);
    forbid(operation);
    await app.review(pull);
    expect(pull.checkRuns).toMatchObject([{ conclusion, output: { title: 'Not reviewed' } }]);
  });

  it.each([
    [STRICT, 'failure'],
    ['', 'neutral'],
  ])('goes by the config %j as last read, when it cannot be', async (config, conclusion) => {
    const pull = open(config, { 'a.h': mended() });
    await app.review(pull);
    forbid('repos/get-content');
    await rerun(pull);
    expect(conclusions(pull)).toEqual(['success', conclusion]);
  });

  it('does not turn a failing check into a passing one', async () => {
    const pull = open('fail-on: warning\nfail-on-incomplete: false\n');
    await app.review(pull);
    forbid('pulls/list-files');
    await rerun(pull);
    expect(conclusions(pull)).toEqual(['failure', 'failure']);
  });

  it.each<[string, object, object, string, object?]>([
    ['ready_for_review', { draft: true }, { draft: false }, 'failure'],
    ['unlabeled', { labels: ['later'] }, { labels: [] }, 'failure'],
    ['edited', {}, { base: 'stable' }, 'failure', { changes: { base: {} } }],
    ['labeled', {}, { labels: ['bug'] }, 'success'],
  ])('before it starts, on %s, keeps only a pass that still holds', async (...row) => {
    const [action, before, after, conclusion, fields] = row;
    const pull = open(`${STRICT}skip: { labels: later }\n`, { 'a.h': mended() });
    pull.repository.commit('stable', README);
    await app.review(Object.assign(pull, before));
    forbid('pulls/get');
    await app.review(Object.assign(pull, after), action, fields);
    expect(pull.check?.conclusion).toBe(conclusion);
  });

  it('fails for its finding, though it was our own fault that kept the comment back', async () => {
    const pull = open('fail-on: warning\n');
    const unreadable = { status: 200, body: [null] };
    github.intercept('pulls/list-review-comments', () => unreadable, Infinity);
    await app.review(pull);
    expect(pull.checkRuns).toMatchObject([
      { conclusion: 'failure', output: { title: '1 warning' } },
    ]);
  });
});

it('fails a review that was cut short, under fail-on-incomplete', async () => {
  github.limits.listedFiles = 1;
  const pull = open(STRICT, { 'a.h': mended(), 'b.h': faulty() });
  await app.review(pull);
  expect(pull.check?.conclusion).toBe('failure');
});

it("waits for GraphQL's rate limit, rather than read many files one by one", async () => {
  const clean = Array.from({ length: 30 }, (_, index) => [`${index}.h`, `int n${index};\n`]);
  const pull = open('', { ...Object.fromEntries(clean), 'z.h': faulty() });
  github.intercept('graphql', () => graphqlLimit(1));
  await app.review(pull);
  expect(pull.checkRuns).toMatchObject([{ output: { title: '1 warning' } }]);
  expect(github.calls.map(({ operation }) => operation)).not.toContain('git/get-blob');
});

it("raises a finding that came back, once GraphQL's rate limit ends", async () => {
  const pull = open('');
  await app.review(pull);
  pull.push({ 'a.h': mended() });
  await app.review(pull, 'synchronize');
  pull.push({ 'a.h': faulty() });
  github.intercept(
    ({ body }) => /reviewThreads/.test(body?.query),
    () => graphqlLimit(1),
  );
  await app.review(pull, 'synchronize');
  expect(pull.comments.filter(({ body }) => body.includes('whilezero:v1 open'))).toHaveLength(1);
});

it.each([
  [422, 'Server Error: Sorry, this diff is taking too long to generate.'],
  [500, 'Server Error: Sorry, this diff is temporarily unavailable due to heavy server load.'],
  [422, 'Some other words'],
])('compares the trees when GitHub has no diff: %i %s', async (status, message) => {
  const old = { 'edited.h': faulty('OLD'), 'moved.h': faulty('MOVED'), 'gone.h': faulty('GONE') };
  const pull = github.createRepository({ ...README, ...old }).openPull({
    ...{ 'moved.h': null, 'gone.h': null },
    'edited.h': faulty('OLD') + faulty('NEW'),
    'lib/moved.h': `${faulty('MOVED')}int n;\n`,
    'new.h': '#define HALF(x) (x / 2)\n',
  });
  github.intercept('pulls/list-files', answer(status, message), Infinity);
  github.intercept(
    ({ query, operation }) => operation === COMPARE && query.page !== '2',
    answer(500),
    Infinity,
  );
  await app.review(pull);
  expect(commentedPaths(pull)).toEqual(['edited.h', 'new.h']);
  expect(pull.check?.output?.title).toBe('2 warnings');
});

it('fails when GitHub has no diff, and the trees are too large to compare', async () => {
  const pull = open(STRICT);
  github.limits.treeEntries = 1;
  github.intercept('pulls/list-files', answer(422, 'This diff is too large.'), Infinity);
  await app.review(pull);
  expect(pull.check?.conclusion).toBe('failure');
  expect(pull.check?.output?.summary).toContain('leaves out 1 changed file');
});

describe('when GitHub will not compare the commits', () => {
  /** Main has since fixed an old fault, which a diff from its tip would blame on the change. */
  function behindMain(): Pull {
    const repository = github.createRepository({ [CONFIG]: 'fail-on: warning', 'old.h': faulty() });
    const pull = repository.openPull({ 'a.h': mended() });
    repository.commit('main', { 'other.h': faulty('OTHER') });
    repository.commit('main', { 'third.h': faulty('THIRD') });
    pull.heads.push(
      repository.git.commit(
        pull.head,
        { 'other.h': faulty('OTHER'), 'third.h': faulty('THIRD') },
        repository.branches.main,
      ),
    );
    repository.commit('main', { 'old.h': mended() });
    github.intercept('pulls/list-files', answer(422, 'No diff'), Infinity);
    return pull;
  }

  it.each([404, 500])('and answers %i, their parents give the merge base', async (status) => {
    const pull = behindMain();
    github.intercept(COMPARE, answer(status), Infinity);
    await app.review(pull);
    expect(pull.checkRuns).toMatchObject([{ output: { title: 'No findings' } }]);
  });

  it.each([
    [4, 'success', 'No findings'],
    [Infinity, 'failure', 'Not reviewed'],
  ])('nor list them, %d times, nothing is guessed', async (times, conclusion, title) => {
    const pull = behindMain();
    for (const call of [COMPARE, 'pulls/list-commits']) github.intercept(call, answer(404), times);
    await app.review(pull);
    expect(pull.checkRuns).toMatchObject([{ conclusion, output: { title } }]);
  });
});
