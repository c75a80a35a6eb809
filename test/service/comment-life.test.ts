import { describe, expect, it } from '@jest/globals';
import type { Files } from '../stand-in/git.js';
import type { GitHub } from '../stand-in/github.js';
import { nextId, type Pull, suggestionIn } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import { answer, faulty, mended, README, useService } from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service));

async function commented(): Promise<Pull> {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  await app.review(pull);
  expect(pull.comments).toHaveLength(1);
  return pull;
}

async function push(pull: Pull, files: Files): Promise<void> {
  pull.push(files);
  await app.review(pull, 'synchronize');
}

const states = (pull: Pull) =>
  pull.comments
    .filter(({ user }) => user.login === 'whilezero[bot]')
    .map(({ body }) => (body.startsWith('✅') ? 'fixed' : 'open'));

it('says nothing twice when a push moves the line, and speaks of what is new', async () => {
  const pull = await commented();
  await push(pull, { 'a.h': `\n\n${faulty()}` });
  expect(pull.reviews).toHaveLength(1);

  await push(pull, { 'a.h': `\n\n${faulty()}\n${faulty('OTHER')}` });
  expect(pull.comments).toMatchObject([{ line: 1 }, { line: 5 }]);
  expect(states(pull)).toEqual(['open', 'open']);
});

it.each([
  ['mends the line', { 'a.h': mended() }],
  ['drops the file', { 'a.h': null, 'b.txt': '' }],
])('marks its comment as fixed, once, when a push %s', async (_, files) => {
  const pull = await commented();
  await push(pull, files);
  expect(states(pull)).toEqual(['fixed']);
  expect(suggestionIn(pull.comments[0].body)).toBeUndefined();
  expect(pull.check?.conclusion).toBe('success');

  const { body } = pull.comments[0];
  await push(pull, { 'c.txt': '' });
  expect(pull.comments).toMatchObject([{ body }]);
});

it('does not call a finding fixed when its file could not be reviewed', async () => {
  const pull = await commented();
  await push(pull, { 'a.h': `${faulty()}\0\0\0` });
  expect(states(pull)).toEqual(['open']);
});

it('raises a finding anew if it comes back', async () => {
  const pull = await commented();
  await push(pull, { 'a.h': mended() });
  await push(pull, { 'a.h': faulty() });
  expect(states(pull)).toEqual(['fixed', 'open']);
});

it.each<[string, (pull: Pull) => unknown]>([
  ['resolved', (pull) => (pull.comments[0].resolved = true)],
  ['answered', (pull) => pull.comment('It is only ever given literals.', pull.comments[0])],
])('never repeats or deletes a comment that a person %s', async (_, act) => {
  const pull = await commented();
  act(pull);
  await push(pull, { 'a.h': `\n${faulty()}` });
  await push(pull, { 'a.h': mended() });
  await push(pull, { 'a.h': faulty() });
  expect(states(pull)).toEqual(['open']);
  expect(pull.comments[0].body).toMatch(/^⚠️ \*\*Back\*\* as of \w+\.\n\n\*\*Warning/);
  expect(pull.comments[0].body).not.toContain('<details>');
});

it('does not leave a finding marked as fixed when its thread cannot be looked up', async () => {
  const pull = await commented();
  await push(pull, { 'a.h': mended() });
  github.intercept(({ body }) => body?.query?.includes('reviewThreads'), answer(404), Infinity);
  await push(pull, { 'a.h': faulty() });
  expect(states(pull)).toEqual(['open']);
});

it('repeats nothing of a series that is mended in part, or added to', async () => {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty('A') + faulty('B') });
  await app.review(pull);
  await push(pull, { 'a.h': mended('A') + faulty('B') });
  expect(states(pull)).toEqual(['open']);

  await push(pull, { 'a.h': mended('A') + faulty('B') + faulty('C') + faulty('D') });
  expect(pull.comments).toMatchObject([{ line: 2 }, { start_line: 3, line: 4 }]);
  expect(pull.comments[1].body).not.toContain('B(x)');

  await push(pull, { 'a.h': mended('A') + mended('B') + mended('C') + faulty('D') });
  expect(states(pull)).toEqual(['fixed', 'open']);
});

describe('a comment of the first release', () => {
  const LARGER = '#define larger(a, b) ((a) > (b) ? (a) : (b))\n';
  const QUIET = 'extern int no_longer_reported;\n';

  /** The fingerprints of the first three are those that it gave. */
  function upgraded(): Pull {
    const header = faulty('A') + faulty('B') + LARGER + QUIET;
    const pull = github.createRepository(README).openPull({ 'a.h': header });
    const fingerprints = [
      '1872e3609b9ab76c00cd',
      '337435f59b044d89fb10',
      'b64a6bdc8849eea703c7',
      '0dd',
    ];
    for (const [index, fingerprint] of fingerprints.entries()) {
      const body = `Found.\n\n<!-- whilezero:v1 open ${fingerprint} -->`;
      const place = { path: 'a.h', line: index + 1, commit_id: pull.head };
      pull.comments.push({ id: nextId(), body, user: { login: 'whilezero[bot]' }, ...place });
    }
    return pull;
  }

  it('is neither repeated nor called fixed, though placed otherwise or dropped today', async () => {
    const pull = upgraded();
    await app.review(pull);
    await push(pull, { 'a.h': `\n${pull.read('a.h')}` });
    expect(states(pull)).toEqual(['open', 'open', 'open', 'open']);
    expect(pull.check?.annotations).toEqual([]);
  });

  it('is called fixed only if the rules of today can tell', async () => {
    const pull = upgraded();
    await push(pull, {
      'a.h': mended('A') + faulty('B') + LARGER + QUIET.replace(';', '; /* as before */'),
    });
    expect(states(pull)).toEqual(['fixed', 'open', 'open', 'open']);

    await push(pull, { 'a.h': null, 'b.txt': '' });
    expect(states(pull)).toEqual(['fixed', 'fixed', 'fixed', 'fixed']);
  });
});

describe.each([
  ['the same mend', '75b833f0b3369ce8891f'],
  ['another mend, and so another fingerprint', '0dd'],
])('a missed rename to which the first release gave %s', (_, fingerprint) => {
  const corner = (y: string) => `struct box { int x, y, width, height; };
void corner(struct box *a, const struct box *b)
{
  a->x = b->x + b->width;
  a->y = ${y};
}
`;
  const FAULTY = corner('b->x + b->width');

  it('is not repeated, and is called fixed only once it is', async () => {
    const pull = github.createRepository(README).openPull({ 'a.c': FAULTY });
    const body = `Found.\n\n<sub>**missed-rename**</sub>\n\n<!-- whilezero:v1 open ${fingerprint} -->`;
    const place = { path: 'a.c', line: 5, commit_id: pull.head };
    pull.comments.push({ id: nextId(), body, user: { login: 'whilezero[bot]' }, ...place });
    await app.review(pull);
    await push(pull, { 'a.c': `extern int more;\n${FAULTY.replace('a->y =', 'a->y  =')}` });
    expect(states(pull)).toEqual(['open']);
    expect(pull.check?.output?.title).toContain('1 warning');

    await push(pull, { 'a.c': corner('b->y + b->height') });
    expect(states(pull)).toEqual(['fixed']);
  });
});

it("neither trusts nor edits a marker in a person's comment", async () => {
  const first = await commented();
  const [{ body }] = first.comments;
  const pull = first.repository.openPull({ 'a.h': faulty() });
  pull.comment(body);
  await app.review(pull);
  expect(states(pull)).toEqual(['open']);

  await push(pull, { 'a.h': mended() });
  expect(states(pull)).toEqual(['fixed']);
  expect(pull.comments[0].body).toBe(body);
});

it('finds its comment behind pages of others', async () => {
  const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
  for (let count = 0; count < 220; count++) pull.comment('Looks fine.');
  await app.review(pull);
  await push(pull, { 'b.txt': '' });
  expect(states(pull)).toEqual(['open']);
});
