/** What the check run shows, and that its verdict is earned. */
import { describe, expect, it } from '@jest/globals';
import type { Call } from '../stand-in/call.js';
import type { GitHub } from '../stand-in/github.js';
import { nextId, type Pull } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import {
  answer,
  commentedPaths,
  faulty,
  faultyHeaders,
  README,
  useService,
} from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service), {
  RETRY_DELAY_MS: '1',
  PUBLIC_URL: 'https://review.example/',
});

const POST = 'pulls/create-review';
const configured = (config: string) => github.createRepository({ '.github/whilezero.yml': config });
const failingPull = () => configured('fail-on: warning\n').openPull({ 'a.h': faulty() });

describe('annotations', () => {
  const hazards = Array.from({ length: 60 }, (_, index) => faulty(`SCALE_${index}`)).join('');
  const annotates = ({ body }: Call) => body?.output?.annotations !== undefined;

  it('show what has no comment, once, through a lost reply and a redelivery', async () => {
    const pull = configured('inline: bugs\n').openPull({ 'a.h': hazards });
    github.intercept(annotates, (_, proceed) => (proceed(), 'drop'));
    await app.review(pull);
    await app.review(pull);

    expect(pull.reviews).toEqual([]);
    expect(pull.checkRuns).toHaveLength(1);
    const { annotations } = pull.check!;
    expect(annotations.map(({ start_line: line }) => line)).toEqual(
      Array.from({ length: 60 }, (_, index) => index + 1),
    );
    expect(annotations[0]).toMatchObject({
      path: 'a.h',
      annotation_level: 'warning',
      title: 'param-parens',
      message: expect.stringContaining('\nhttps://review.example/rules/param-parens'),
      raw_details: expect.stringContaining('+#define SCALE_0(x) ((x) * 2)'),
    });
  });

  it('show a note, which fails nothing', async () => {
    const config = 'fail-on: warning\ninline: bugs\nrules: { param-parens: note }\n';
    const pull = configured(config).openPull({ 'a.h': faulty() });
    await app.review(pull);
    const annotations = [{ annotation_level: 'notice' }];
    expect(pull.check).toMatchObject({ conclusion: 'success', annotations });
  });

  it('do not hold the verdict back when GitHub refuses them', async () => {
    const pull = configured('inline: bugs\nfail-on: warning\n').openPull({ 'a.h': faulty() });
    github.intercept(annotates, answer(422), Infinity);
    await app.review(pull);
    expect(pull.check?.conclusion).toBe('failure');
  });
});

describe('a finding that meets fail-on fails the check', () => {
  it('on a locked pull request, which is tried once', async () => {
    const pull = configured('fail-on: warning\n').openPull(faultyHeaders('a', 'b', 'c'));
    pull.locked = true;
    await app.review(pull);
    expect(github.calls.filter(({ operation }) => operation === POST)).toHaveLength(1);
    expect(pull.check).toMatchObject({ conclusion: 'failure', annotations: { length: 3 } });
    expect(pull.check?.output?.summary).toContain('lock prevents review');
  });

  it.each([
    [POST, 403],
    [POST, 502],
    ['pulls/list-review-comments', 403],
    ['pulls/list-review-comments', 502],
  ])('when %s keeps answering %i', async (operation, status) => {
    const pull = failingPull();
    github.intercept(operation, answer(status), Infinity);
    await app.review(pull);
    expect(pull.checkRuns).toMatchObject([{ conclusion: 'failure' }]);
  });
});

describe('two pull requests of one commit', () => {
  function draftOf(pull: Pull): Pull {
    const draft = pull.repository.openPull({ 'other.txt': '' }, { draft: true });
    draft.heads.splice(0, 1, pull.head);
    return draft;
  }

  it('do not pass while one fails, and pass again once it is closed', async () => {
    const pull = failingPull();
    const draft = draftOf(pull);
    await app.review(pull);
    await app.review(draft);
    expect(pull.check?.conclusion).toBe('failure');
    expect(pull.check?.output?.title).toBe('Draft; fails in #1');

    pull.state = 'closed';
    await app.review(draft);
    expect(pull.check?.conclusion).toBe('skipped');
  });

  it('end with the failure on top, whichever was started last', async () => {
    const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
    await app.review(pull);
    await app.review(draftOf(pull));
    pull.repository.commit('main', { '.github/whilezero.yml': 'fail-on: warning\n' });
    await app.review(pull);
    expect(pull.check?.conclusion).toBe('failure');
  });

  it('do not keep each other failing', async () => {
    const pull = failingPull();
    await app.review(pull);
    await app.review(draftOf(pull));
    pull.repository.commit('main', { '.github/whilezero.yml': '' });
    await app.review(pull);
    expect(pull.checkRuns[0].conclusion).toBe('neutral');
  });
});

describe('a 422', () => {
  const holdsB = ({ operation, body }: Call) =>
    operation === POST && body.comments.some(({ path }: { path: string }) => path === 'b.h');
  const refusal = answer(422, 'Line could not be resolved');

  it('that leaves an opening line behind does not get it repeated', async () => {
    const pull = github.createRepository(README).openPull(faultyHeaders('a', 'b', 'c'));
    const leaveOrphan: typeof refusal = (call, proceed) => {
      const user = { login: call.login };
      pull.reviews.push({ id: nextId(), body: call.body.body, commit_id: pull.head, user });
      return refusal(call, proceed);
    };
    github.intercept(holdsB, leaveOrphan, Infinity);
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h', 'c.h']);
    expect(pull.reviews.filter(({ body }) => body !== '')).toHaveLength(1);
  });

  it('that leaves comments behind does not get them repeated', async () => {
    const pull = github.createRepository(README).openPull(faultyHeaders('a', 'b', 'c'));
    github.intercept(holdsB, (call, proceed) => (proceed(), refusal(call, proceed)));
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h', 'b.h', 'c.h']);
  });
});

it("links a comment to its rule's page, and serves that", async () => {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  await app.review(pull);
  expect(pull.comments[0].body).toContain('(https://review.example/rules/param-parens)');

  const response = await fetch(`${app.url}/rules/param-parens`);
  expect(await response.text()).toContain('<h1>param-parens</h1>');
  expect(await app.status('/rules/no-such-rule')).toBe(404);
});
