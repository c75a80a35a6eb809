import { describe, expect, it } from '@jest/globals';
import { pullEvent, repositoryEvent } from '../stand-in/events.js';
import type { GitHub } from '../stand-in/github.js';
import { suggestionIn } from '../stand-in/model.js';
import type { App } from '../support/app.js';
import {
  commentedPaths,
  conclusions,
  faulty,
  faultyHeaders,
  mended,
  README,
  useService,
} from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service));

const filler = (count: number, stem = 'value') =>
  Array.from({ length: count }, (_, index) => `/* ${stem} ${index} */\n`).join('');

describe('a review', () => {
  it.each(['opened', 'reopened', 'synchronize', 'ready_for_review'])(
    'follows %s',
    async (action) => {
      const pull = github.createRepository(README).openPull({ 'util.h': faulty() });
      await app.review(pull, action);

      expect(pull.reviews).toMatchObject([{ commit_id: pull.head }]);
      expect(pull.comments).toMatchObject([{ path: 'util.h', line: 1 }]);
      const [{ body }] = pull.comments;
      expect(suggestionIn(body)).toEqual([mended().trimEnd()]);
      expect(body).toContain('whilezero-ignore param-parens');
      expect(pull.checkRuns).toMatchObject([
        { conclusion: 'neutral', output: { title: '1 warning' } },
      ]);
    },
  );

  it('reads a fork through the base repository', async () => {
    const pull = github.createRepository(README).openPull({ 'a.h': faulty() }, { fork: true });
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  });

  it('keeps to the changed lines', async () => {
    const old = faulty('OLD') + filler(20);
    const pull = github.createRepository({ 'a.h': old }).openPull({ 'a.h': old + faulty('NEW') });
    await app.review(pull);
    expect(pull.comments).toMatchObject([{ line: 22 }]);
  });

  it('compares with the merge base, not with a base that has moved on', async () => {
    const repository = github.createRepository({ 'a.h': mended() });
    const pull = repository.openPull({ 'a.h': faulty() });
    repository.commit('main', { 'a.h': faulty() });
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  });

  it('puts the most serious comment first', async () => {
    const pull = github.createRepository(README).openPull({
      'a.h': faulty(),
      'z.c': `${faulty('SCALE')}int f(int n) { return SCALE(n + 1); }\n`,
    });
    await app.review(pull);
    expect(pull.comments.map(({ path }) => path)).toEqual(['z.c', 'a.h']);
  });

  it('pages through the files', async () => {
    const notes = Array.from({ length: 230 }, (_, index) => [`docs/${index}.txt`, `${index}\n`]);
    const files = { ...Object.fromEntries(notes), 'z.h': faulty() };
    const pull = github.createRepository(README).openPull(files);
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['z.h']);
  });

  it('says nothing of renames and deletions, and uses the new path of an edited file', async () => {
    const moved = faulty('MOVED') + filler(20, 'moved');
    const edited = faulty('EDITED') + filler(20, 'edited');
    const repository = github.createRepository({ 'a.h': moved, 'b.h': edited, 'c.h': faulty() });
    const pull = repository.openPull({
      ...{ 'a.h': null, 'b.h': null, 'c.h': null },
      'new/a.h': moved,
      'new/b é.h': edited + faulty('ADDED'),
    });
    await app.review(pull);
    expect(pull.comments).toMatchObject([{ path: 'new/b é.h', line: 22 }]);
  });

  it('sees a bug in a hunk that only deletes', async () => {
    const macro = (...lines: string[]) => `${['#define RESET()', ...lines].join(' \\\n\t')}\n`;
    const wrapped = macro('do {', 'stop();', 'start();', '} while (0)', '/* end */');
    const bare = macro('stop();', 'start();', '/* end */');
    const pull = github.createRepository({ 'a.h': wrapped }).openPull({ 'a.h': bare });
    expect(pull.diff()[0].patch).not.toMatch(/^\+/m);
    await app.review(pull);
    expect(commentedPaths(pull)).toEqual(['a.h']);
  });

  it('reviews files that come with no patch', async () => {
    const old = faulty('OLD') + filler(20);
    const pull = github.createRepository({ 'a.h': old }).openPull({
      'a.h': old + filler(900, 'added') + faulty('NEW'),
      'b.h': filler(900) + faulty(),
    });
    await app.review(pull);
    expect(pull.comments).toMatchObject([
      { path: 'a.h', line: 922 },
      { path: 'b.h', line: 901 },
    ]);
  });

  it('follows a change of base, though the head is the same', async () => {
    const repository = github.createRepository(README);
    repository.commit('feature', { 'a.h': faulty() });
    const pull = repository.openPull({ 'b.h': mended('OTHER') }, { base: 'feature' });
    await app.review(pull);
    expect(pull.comments).toEqual([]);

    pull.base = 'main';
    await app.review(pull, 'edited', { changes: { base: { ref: { from: 'feature' } } } });
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(conclusions(pull)).toEqual(['success', 'neutral']);
  });

  it('is not started by a new title', async () => {
    const pull = github.createRepository(README).openPull({ 'a.h': faulty() });
    await app.review(pull, 'edited', { changes: { title: { from: 'Old' } } });
    expect([...pull.checkRuns, ...pull.reviews]).toEqual([]);
  });

  it('repeats nothing on a redelivery, even with findings held back', async () => {
    const repository = github.createRepository({ '.github/whilezero.yml': 'max-comments: 2\n' });
    const pull = repository.openPull(faultyHeaders('a', 'b', 'c'));
    const event = pullEvent(pull);
    await Promise.all([app.deliver(event), app.deliver(event), app.deliver(event)]);
    await app.idle();
    await app.handle(event);

    expect(pull.reviews).toHaveLength(1);
    expect(commentedPaths(pull)).toEqual(['a.h', 'b.h']);
    expect(pull.checkRuns).toHaveLength(1);
    expect(pull.check?.output?.summary).toMatch(/without a comment\n\n- \[`c\.h:1`\]/);
  });
});

describe('a required check', () => {
  it.each([
    ['a clean change', { 'a.h': mended() }, 'No findings'],
    ['a change with no C', { 'notes.txt': faulty() }, 'No C or C++ to review'],
  ])('passes %s, with no review', async (_, files, title) => {
    const pull = github.createRepository(README).openPull(files);
    await app.review(pull);
    expect(pull.reviews).toEqual([]);
    expect(pull.checkRuns).toMatchObject([{ conclusion: 'success', output: { title } }]);
  });

  it('skips a draft, and reviews it once it is ready', async () => {
    const pull = github.createRepository(README).openPull({ 'a.h': faulty() }, { draft: true });
    await app.review(pull);
    expect(pull.reviews).toEqual([]);

    pull.draft = false;
    await app.review(pull, 'ready_for_review');
    expect(commentedPaths(pull)).toEqual(['a.h']);
    expect(conclusions(pull)).toEqual(['skipped', 'neutral']);
  });

  it('passes a merge group, once', async () => {
    const repository = github.createRepository(README);
    const sha = repository.branches.main;
    const fields = { merge_group: { head_sha: sha } };
    const event = repositoryEvent(repository, 'merge_group.checks_requested', fields);
    await app.handle(event);
    await app.handle(event);
    expect(repository.checkRuns).toMatchObject([{ head_sha: sha, conclusion: 'success' }]);
  });

  it.each(['check_run', 'check_suite'])(
    'is run again on %s.rerequested, for a fork',
    async (name) => {
      const repository = github.createRepository(README);
      const pull = repository.openPull({ 'a.h': faulty() }, { fork: true });
      await app.review(pull);

      repository.commit('main', { '.github/whilezero.yml': 'fail-on: warning\n' });
      const subject = name === 'check_run' ? pull.check : { head_sha: pull.head };
      const fields = { [name]: { ...subject, pull_requests: [] } };
      await app.handle(repositoryEvent(repository, `${name}.rerequested`, fields));
      expect(conclusions(pull)).toEqual(['neutral', 'failure']);
      expect(pull.comments).toHaveLength(1);
    },
  );
});

describe('the cost of ten changed files', () => {
  it('is at most 20 calls once the cache is warm', async () => {
    const sources = (extra: (index: number) => string) =>
      Object.fromEntries(
        Array.from({ length: 10 }, (_, index) => [
          `src/part${index}.c`,
          `#include "api.h"\nint part${index}(void) { return LIMIT; }\n${extra(index)}`,
        ]),
      );
    const repository = github.createRepository({
      ...sources(() => ''),
      'include/api.h': '#include "types.h"\n',
      'include/types.h': '#define LIMIT 8\n',
    });
    await app.review(repository.openPull(sources((index) => `int first${index};\n`)));

    const pull = repository.openPull(sources(() => '\n'));
    pull.push(sources((index) => faulty(`SCALE${index}`)));
    github.calls.length = 0;
    await app.review(pull, 'synchronize');
    expect(pull.comments).toHaveLength(10);
    expect(github.calls.length).toBeLessThanOrEqual(20);
  });
});

it('reviews C++ by default, with the macros of its headers', async () => {
  const pull = github
    .createRepository({ 'util.hpp': '#define LARGER(a, b) ((a) > (b) ? (a) : (b))\n' })
    .openPull({
      'peak.cpp': '#include "util.hpp"\nint dsp::peak(const int *p) { return LARGER(0, *p++); }\n',
    });
  await app.review(pull);
  expect(pull.comments).toMatchObject([{ path: 'peak.cpp', line: 2 }]);
});
