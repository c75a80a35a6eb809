/** Maintainers answer back: by a reply under a comment, or by the button on a failing check. */
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { parse } from 'yaml';
import { commandIn } from '../../src/github/dismissals.js';
import { ok } from '../stand-in/call.js';
import { pressEvent, replyEvent, repositoryEvent } from '../stand-in/events.js';
import type { Files } from '../stand-in/git.js';
import { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import { App } from '../support/app.js';
import { RedisServer } from '../support/redis.js';
import {
  answer,
  conclusions,
  CONFIG,
  describeWithRedis,
  faulty,
  faultyHeaders,
  useCleanup,
  useService,
} from '../support/service.js';
import { until } from '../support/until.js';

const DISMISS = '/whilezero dismiss';
const GATE = 'fail-on: warning\n';
const ANSWER = 'pulls/create-review-comment';

let github: GitHub;
let app: App;
const track = useCleanup();

async function failing(files: Files = faultyHeaders('a'), config = GATE): Promise<Pull> {
  const pull = github.createRepository({ [CONFIG]: config }).openPull(files);
  await app.review(pull);
  expect(pull.check?.conclusion).toBe('failure');
  return pull;
}

async function reply(pull: Pull, login = 'maintainer', body = DISMISS, to = pull.comments[0]) {
  const comment = pull.comment(body, to, login);
  await app.handle(replyEvent(pull, comment));
  return comment;
}

async function push(pull: Pull, files: Files = { [`${pull.heads.length}.txt`]: '' }) {
  pull.push(files);
  await app.review(pull, 'synchronize');
  return pull.check?.conclusion;
}

const rerun = (pull: Pull) =>
  app.handle(repositoryEvent(pull.repository, 'check_run.rerequested', { check_run: pull.check }));

const answers = (pull: Pull) =>
  pull.comments.filter(({ user, in_reply_to_id: to }) => to && user.login === 'whilezero[bot]');

it.each([
  [DISMISS, ''],
  ['Only literals.\r\n/Whilezero  Dismiss: as intended \r\n', 'as intended'],
  [`\`\`\`c\nx\n\`\`\`\n${DISMISS} false positive`, 'false positive'],
  [`> ${DISMISS}\n\nI disagree.`, undefined],
  [`Try ${DISMISS}`, undefined],
  [`\`${DISMISS}\``, undefined],
  [`Write:\n\`\`\`\n${DISMISS}\n\`\`\``, undefined],
  [`Write:\n\n    ${DISMISS}`, undefined],
  [`Thanks! <!--\n${DISMISS}\n-->`, undefined],
  [`${DISMISS}ed`, undefined],
])('reads %j as %j', (body, reason) => expect(commandIn(body)).toBe(reason));

describe('in one process', () => {
  useService((...service) => ([github, app] = service), { RETRY_DELAY_MS: '2' });

  describe('a reply', () => {
    it('is answered with who dismissed it, and config lines that do silence it', async () => {
      const pull = await failing();
      expect(pull.comments[0].body).toContain(DISMISS);
      await reply(pull, 'maintainer', `${DISMISS} ask @all`);
      expect(pull.checkRuns).toMatchObject([{ conclusion: 'success', actions: [] }]);
      expect(pull.check?.output?.title).toBe('No findings; 1 dismissed');
      const [{ body }] = answers(pull);
      expect(body).toMatch(/^\*\*Dismissed\*\* by `maintainer`: ask @&#8203;all/);

      const configs = [...body.matchAll(/```yaml\n([^`]*)```/g)].map(([, lines]) => lines);
      expect(configs.map((lines) => parse(lines))).toEqual([
        { 'ignore-macros': ['A'] },
        { rules: { 'param-parens': 'off' } },
      ]);
      for (const lines of configs) {
        const next = github.createRepository({ [CONFIG]: lines }).openPull(faultyHeaders('a'));
        await app.review(next);
        expect(next.check?.output?.title).toBe('No findings');
      }
    });

    it("clears only its own comment's findings, and in its own pull request", async () => {
      const pull = await failing(faultyHeaders('a', 'b'));
      await reply(pull);
      expect(pull.check).toMatchObject({ output: { title: '1 warning; 1 dismissed' } });
      await reply(pull, 'maintainer', DISMISS, pull.comments[1]);
      expect(pull.check?.conclusion).toBe('success');
      expect(await push(pull, faultyHeaders('c'))).toBe('failure');

      const other = pull.repository.openPull(faultyHeaders('a'));
      await app.review(other);
      expect(other.check?.conclusion).toBe('failure');
    });

    it('does not cover the error that a later push makes of a hazard', async () => {
      const pull = await failing({ 'a.c': faulty() });
      await reply(pull);
      const broken = `${faulty()}int f(int n) { return TWICE(n + 1); }\n`;
      expect(await push(pull, { 'a.c': broken })).toBe('failure');
      const raised = pull.comments.at(-1)!;
      expect(raised.body).toMatch(/^\*\*Error/);
      await reply(pull, 'maintainer', DISMISS, raised);
      expect([pull.check?.conclusion, await push(pull)]).toEqual(['success', 'success']);
    });

    it('covers what the finding had become by then', async () => {
      const pull = await failing({ 'a.c': faulty() });
      await push(pull, { 'a.c': `${faulty()}int f(int n) { return TWICE(n + 1); }\n` });
      await reply(pull);
      expect([pull.check?.conclusion, await push(pull)]).toEqual(['success', 'success']);
    });

    it('by anyone else changes nothing, even with a forged answer', async () => {
      const pull = await failing();
      github.calls.length = 0;
      const command = await reply(pull);
      const [{ body: real }] = answers(pull);
      const other = await failing();
      for (const login of ['contributor', 'stranger', 'whilezero']) {
        const { id } = await reply(other, login);
        await reply(other, login, real.replace(String(command.id), String(id)));
      }
      const reviews = github.calls.filter(({ operation }) => operation === 'pulls/list-files');
      expect([reviews.length, answers(other), await push(other)]).toEqual([2, [], 'failure']);
    });

    it("under a person's copy of our comment changes nothing", async () => {
      const pull = await failing();
      pull.comment(DISMISS, pull.comment(pull.comments[0].body), 'maintainer');
      expect([await push(pull), answers(pull)]).toEqual(['failure', []]);
    });

    it("outlasts its author's right to write", async () => {
      const pull = await failing();
      await reply(pull);
      delete pull.repository.permissions.maintainer;
      expect(await push(pull)).toBe('success');
    });

    it.each(['deleted', 'edited'])('is withdrawn when it is %s', async (action) => {
      const pull = await failing();
      const command = await reply(pull);
      if (action === 'deleted') pull.comments.splice(pull.comments.indexOf(command), 1);
      else command.body = 'On second thoughts, no.';
      await app.handle(replyEvent(pull, command, action, { changes: { body: { from: DISMISS } } }));
      expect(conclusions(pull)).toEqual(['failure']);
      expect(answers(pull)).toMatchObject([{ body: expect.stringContaining('withdrawn') }]);
    });

    it('counts once the command is edited into it', async () => {
      const pull = await failing();
      const comment = await reply(pull, 'maintainer', 'False positive.');
      comment.body += `\n${DISMISS}`;
      await app.handle(replyEvent(pull, comment, 'edited', { changes: { body: { from: '' } } }));
      expect(pull.check?.conclusion).toBe('success');
    });

    it.each<[string, () => void]>([
      ['a redelivery', () => undefined],
      ['a lost answer', () => github.intercept(ANSWER, (_, proceed) => (proceed(), 'drop'))],
      ['a 502', () => github.intercept(ANSWER, answer(502))],
      [
        'an outage of the rights',
        () => github.intercept('repos/get-collaborator-permission-level', answer(502), 6),
      ],
    ])('is answered once through %s', async (_, arrange) => {
      const pull = await failing();
      const event = replyEvent(pull, pull.comment(DISMISS, pull.comments[0], 'maintainer'));
      arrange();
      await app.handle(event);
      await app.handle(event);
      expect([conclusions(pull), answers(pull).length]).toEqual([['success'], 1]);
    });

    it('is waited for when the API does not list it yet', async () => {
      const pull = await failing();
      const stale = ok([...pull.comments]);
      github.intercept('pulls/list-review-comments', () => stale, 3);
      await reply(pull);
      expect(pull.check?.conclusion).toBe('success');
    });

    it('clears the check though the pull request is locked', async () => {
      const pull = await failing();
      pull.locked = true;
      await reply(pull);
      expect([pull.check?.conclusion, answers(pull)]).toEqual(['success', []]);
    });

    it('is counted by check', async () => {
      const counts = () =>
        Promise.all(
          ['posted', 'dismissed'].map((action) =>
            app.metric(`whilezero_check_comments_total{check="param-parens",action="${action}"}`),
          ),
        );
      const [posted, dismissed] = await counts();
      await reply(await failing(faultyHeaders('a', 'b')));
      expect(await counts()).toEqual([posted + 2, dismissed + 1]);
    });
  });

  describe('the button', () => {
    it.each<[string, () => Promise<Pull>]>([
      ['annotations', () => failing(undefined, `${GATE}inline: bugs\n`)],
      ['a file that was not read', () => failing({ 'a.h': 'int a;\0\0\0' })],
      [
        'a review that was given up',
        () => (github.intercept('pulls/list-files', answer(403), Infinity), failing()),
      ],
    ])('passes %s, for that commit alone', async (_, arrange) => {
      const pull = await arrange();
      await app.handle(pressEvent(pull, 'contributor'));
      expect(conclusions(pull)).toEqual(['failure']);

      const event = pressEvent(pull, 'maintainer');
      await app.handle(event);
      await app.handle(event);
      await app.review(pull);
      await rerun(pull);
      const title = expect.stringMatching(/^Dismissed by maintainer: (?!Dismissed)/);
      const passed = { conclusion: 'success', output: { title }, actions: [] };
      expect(pull.checkRuns).toMatchObject([passed, passed]);

      expect(await push(pull)).toBe('failure');
      await app.handle(event);
      expect(pull.check?.conclusion).toBe('failure');
    });

    it('does not pass the same commit against another base', async () => {
      const pull = await failing();
      const event = pressEvent(pull, 'maintainer');
      await app.handle(event);
      pull.repository.commit('stable', {});
      pull.base = 'stable';
      await app.review(pull, 'edited', { changes: { base: {} } });
      await app.handle(event);
      expect(conclusions(pull)).toEqual(['success', 'failure']);
    });
  });
});

describe('across processes', () => {
  // A new one for each test, because recovery looks at everything on it.
  beforeEach(async () => void (github = await GitHub.start()));
  afterEach(() => {
    github.stop();
    expect(github.violations).toEqual([]);
  });
  const start = async (env = {}) => (app = track(await App.start(github, env)));
  async function restart() {
    await app.stop('SIGKILL');
    await (await start({ RECOVERY_HOURS: '1' })).idle();
  }

  it("a check stays red on a visitor's reply, turns green on a maintainer's, and stays green", async () => {
    await start();
    const pull = await failing();
    await reply(pull, 'contributor');
    expect(pull.check?.conclusion).toBe('failure');
    await reply(pull, 'maintainer');
    expect([pull.check?.conclusion, await push(pull)]).toEqual(['success', 'success']);

    await restart();
    await rerun(pull);
    expect(await push(pull, { 'a.h': `\n\n${faulty('A')}` })).toBe('success');
    expect(conclusions(pull)).toEqual(Array(4).fill('success'));
    expect([pull.reviews.length, answers(pull).length]).toEqual([1, 1]);
  });

  it('a reply and a press whose webhooks were lost are found at the next start', async () => {
    await start();
    const pulls = [await failing(), await failing(), await failing()];
    pulls[0].comment(DISMISS, pulls[0].comments[0], 'maintainer');
    github.deliveries.push(pressEvent(pulls[1], 'maintainer'), pressEvent(pulls[2], 'stranger'));
    await restart();
    expect(pulls.map(conclusions)).toEqual([['success'], ['success'], ['failure']]);
  });

  describeWithRedis('on two replicas', () => {
    it('what both are told happens once', async () => {
      const redis = await RedisServer.start();
      try {
        const apps = [await start({ REDIS_URL: redis.url }), await start({ REDIS_URL: redis.url })];
        for (const one of apps)
          await until('Redis', async () => (await one.status('/ready')) < 300);
        const [replied, pressed] = [await failing(), await failing()];
        const events = [
          replyEvent(replied, replied.comment(DISMISS, replied.comments[0], 'maintainer')),
          pressEvent(pressed, 'maintainer'),
          pressEvent(pressed, 'stranger'),
        ];
        await Promise.all(events.flatMap((event) => apps.map((one) => one.deliver(event))));
        await app.idle();
        expect([replied, pressed].map(conclusions)).toEqual([['success'], ['success']]);
        expect(answers(replied)).toHaveLength(1);
      } finally {
        await redis.stop();
      }
    });
  });
});
