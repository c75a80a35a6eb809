import { describe, expect, it } from '@jest/globals';
import { headersOf, pullEvent } from '../stand-in/events.js';
import type { GitHub } from '../stand-in/github.js';
import { suggestionIn } from '../stand-in/model.js';
import { type App, WEBHOOK_SECRET } from '../support/app.js';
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
useService((...service) => ([github, app] = service), { LOG_LEVEL: 'trace' });

describe('a partial review says what it left out', () => {
  it.each([
    ['over 10 MB', '/* padding */\n'.repeat(800_000), '10 MB'],
    ['that is not text', Buffer.from([1, 2, 0, 0, 3]), 'NUL'],
    ['nested too deeply', `int n = ${'('.repeat(50_000)}1${')'.repeat(50_000)};\n`, 'nest'],
  ])('for a file %s', async (_, content, reason) => {
    const pull = github.createRepository(README).openPull({ 'a.h': faulty(), 'odd.c': content });
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(pull.check?.output?.title).toContain('partial');
    expect(pull.check?.output?.summary).toMatch(new RegExp(`\`odd.c\`: .*${reason}`));
  });

  it('for files past the end of the listing', async () => {
    github.limits.listedFiles = 2;
    const pull = github.createRepository(README).openPull(faultyHeaders('a', 'b', 'c'));
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h', 'b.h']);
    expect(pull.check?.output?.summary).toContain('leaves out 1 changed file');
  });
});

it('lists the findings of a diff that is too large to comment on', async () => {
  github.limits.commentablePatchLines = 800;
  const long = '/* padding */\n'.repeat(900) + faulty('LONG');
  const pull = github
    .createRepository(README)
    .openPull({ ...faultyHeaders('a', 'z'), 'm.h': long });
  await app.review(pull);
  expect(pull.reviews).toHaveLength(1);
  expect(commentedPaths(pull)).toEqual(['a.h', 'z.h']);
  expect(pull.check?.output?.summary).toContain('m.h:901');
});

it('keeps a flood of findings within what GitHub accepts', async () => {
  const macros = Array.from({ length: 600 }, (_, index) => faulty(`SCALE_${index}`));
  const pull = github.createRepository(README).openPull({ 'größe.h': macros.join('') });
  await app.review(pull);
  expect(pull.comments.length).toBeLessThanOrEqual(25);
  expect(pull.check?.output?.summary).toMatch(/and \d+ more/);
});

it('keeps hostile source and file names as text', async () => {
  const marker = '<!-- whilezero:v1 fixed 00 -->';
  const tail = ` /* \`\`\` @someone ${marker} */`;
  const path = '`@someone` [a](b).h';
  const pull = github
    .createRepository(README)
    .openPull({ [path]: faulty().trimEnd() + tail + '\n' });
  await app.review(pull);
  await app.review(pull);

  expect(commentedPaths(pull)).toEqual([path]);
  const [{ body }] = pull.comments;
  expect(suggestionIn(body)).toEqual([`#define TWICE(x) ((x) * 2)${tail}`]);
  const outsideCode = `${body}\n${pull.check?.output?.summary}`.replace(
    /(`+)[^]*?(?<!`)\1(?!`)/g,
    '',
  );
  expect(outsideCode).not.toMatch(/@someone|v1 fixed/);
});

describe('a webhook', () => {
  const event = () => pullEvent(github.createRepository(README).openPull({ 'a.h': faulty() }));

  it('is refused with a wrong signature', async () => {
    expect(await app.deliver(event(), 'another secret')).toBe(400);
    await app.idle();
    expect(github.calls).toEqual([]);
  });

  it('is refused if it does not come from an installation', async () => {
    const plain = event();
    plain.body = JSON.stringify({ ...JSON.parse(plain.body), installation: undefined });
    expect(await app.deliver(plain)).toBe(400);
  });

  it('is refused over 25 MB, whether or not it declares its length', async () => {
    const large = { ...event(), body: ' '.repeat(26 * 1024 * 1024) };
    expect(await app.deliver(large)).toBe(413);
    const streamed = await fetch(`${app.url}/api/github/webhooks`, {
      method: 'POST',
      headers: headersOf(large, WEBHOOK_SECRET),
      body: new Blob([large.body]).stream(),
      duplex: 'half',
    });
    expect(streamed.status).toBe(413);
    expect(await app.status('/ping')).toBe(200);
  });

  it('is also taken at the root, where registration points it', async () => {
    expect(await app.deliver(event(), WEBHOOK_SECRET, '/')).toBe(200);
    await app.idle();
    expect(github.repositories.at(-1)?.pulls[0].reviews).toHaveLength(1);
  });
});

it('logs JSON with the delivery id, and no source or secrets', async () => {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty('CONFIDENTIAL') });
  const event = pullEvent(pull, 'opened', { note: 'CONFIDENTIAL' });
  github.intercept('pulls/create-review', answer(500), 3);
  await app.deliver(event, 'another secret');
  await app.handle(event);

  const messages = (await app.logOf({ delivery: event.id })).map(({ msg }) => msg);
  expect(messages).toEqual(expect.arrayContaining(['webhook', 'attempt failed', 'reviewed']));
  expect(app.log).toHaveLength(app.output.length);
  expect(app.output.join('\n')).not.toMatch(/CONFIDENTIAL|ghs_|eyJ|sha256=|PRIVATE KEY|a-secret/);
});

it('serves readiness and metrics', async () => {
  await app.review(github.createRepository(README).openPull({ 'a.h': faulty() }));
  expect(await app.status('/ready')).toBe(200);
  expect(await app.status('/nothing')).toBe(404);
  expect(await app.metric('whilezero_comments_total{action="posted"}')).toBeGreaterThan(0);
  expect(await app.metric('whilezero_github_calls_total{status="200"}')).toBeGreaterThan(0);
});
