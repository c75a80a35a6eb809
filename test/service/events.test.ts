/** Which events lead to a review, and of what. */
import { describe, expect, it } from '@jest/globals';
import { pullEvent } from '../stand-in/events.js';
import { lagBehind, unawareOfPushes } from '../stand-in/faults.js';
import type { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import {
  answer,
  commentedPaths,
  conclusions,
  CONFIG,
  faultyHeaders,
  mended,
  README,
  useService,
} from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service));

describe('when the API lags behind an event', () => {
  it.each<[string, (pull: Pull) => unknown]>([
    ['synchronize', (pull) => pull.push(faultyHeaders('b'))],
    ['ready_for_review', (pull) => (pull.draft = false)],
    ['reopened', (pull) => (pull.state = 'open')],
  ])('%s is reviewed once it shows', async (action, change) => {
    const pull = github.createRepository(README).openPull(faultyHeaders('a'));
    pull.draft = action === 'ready_for_review';
    pull.state = action === 'reopened' ? 'closed' : 'open';
    lagBehind(github, pull, 4);
    change(pull);
    await app.review(pull, action);
    expect(pull.checkRuns).toMatchObject([{ head_sha: pull.head, conclusion: 'neutral' }]);
    expect(pull.reviews).toMatchObject([{ commit_id: pull.head }]);
  });

  it('a pull request that it does not know yet is reviewed', async () => {
    const pull = github.createRepository(README).openPull(faultyHeaders('a'));
    github.intercept('pulls/get', answer(404), 5);
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  });

  it("a list of the old head's files does not pass the new one", async () => {
    const pull = github
      .createRepository({ [CONFIG]: 'fail-on: warning\n' })
      .openPull({ 'a.h': mended() });
    await app.review(pull);
    github.intercept('pulls/list-files', unawareOfPushes(pull));
    pull.push(faultyHeaders('a', 'b'));
    await app.review(pull, 'synchronize');
    expect(conclusions(pull)).toEqual(['success', 'failure']);
    expect(commentedPaths(pull)).toEqual(['a.h', 'b.h']);
  });

  it('an old head that shows again in mid-review does not lose the new one', async () => {
    const pull = github.createRepository(README).openPull(faultyHeaders('a'));
    github.intercept('pulls/get', (_, proceed) => proceed());
    lagBehind(github, pull, 3);
    pull.push({ 'notes.txt': '' });
    await app.review(pull, 'synchronize');
    expect(pull.check?.conclusion).toBe('neutral');
    expect(pull.reviews).toMatchObject([{ commit_id: pull.head }]);
  });
});

describe('a pull request that the config skips', () => {
  const SKIP = 'skip: { labels: [no-review], titles: [WIP], authors: [renovate] }\n';
  const open = (options: object, config = SKIP) =>
    github.createRepository({ [CONFIG]: config }).openPull(faultyHeaders('a'), options);

  it.each<[string, object, object, object?]>([
    ['unlabeled', { labels: ['no-review'] }, { labels: [] }],
    ['edited', { title: 'WIP: a' }, { title: 'A' }, { changes: { title: { from: 'WIP: a' } } }],
  ])('is reviewed once it is %s', async (action, before, after, fields = {}) => {
    const pull = open(before);
    await app.review(pull);
    expect(pull.comments).toEqual([]);

    Object.assign(pull, after);
    await app.review(pull, action, fields);
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(conclusions(pull)).toEqual(['skipped', 'neutral']);
  });

  it('says why', async () => {
    const pull = open({ author: 'renovate[bot]' });
    await app.review(pull);
    expect(pull.check?.output).toMatchObject({ summary: expect.stringContaining('skip.authors') });
  });

  it('becomes one by being labelled', async () => {
    const pull = open({});
    await app.review(pull);
    pull.labels = ['no-review'];
    await app.review(pull, 'labeled');
    expect(pull.check?.conclusion).toBe('skipped');
  });

  it('is the only kind on which a label starts a review', async () => {
    const pull = open({ labels: ['bug'] }, '');
    await app.handle(pullEvent(pull, 'labeled'));
    expect(pull.checkRuns).toEqual([]);
  });
});
