import { expect, it } from '@jest/globals';
import type { GitHub } from '../stand-in/github.js';
import type { App } from '../support/app.js';
import { commentedPaths, CONFIG, faultyHeaders, README, useService } from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service));

const FILES = faultyHeaders('a', 'b');

async function reviewed(base: Record<string, string>, name?: string, extra = {}) {
  const pull = github.createRepository(base, name).openPull({ ...FILES, ...extra });
  await app.review(pull);
  return pull;
}

it('obeys the default branch', async () => {
  const pull = await reviewed({ [CONFIG]: 'ignore: [a.h]\nfail-on: warning\n' });
  expect(commentedPaths(pull)).toEqual(['b.h']);
  expect(pull.check?.conclusion).toBe('failure');
});

it('reviews drafts when asked to', async () => {
  const repository = github.createRepository({ [CONFIG]: 'drafts: true\n' });
  const pull = repository.openPull(FILES, { draft: true });
  await app.review(pull);
  expect(pull.comments).toHaveLength(2);
});

it('does not let a pull request silence its own review', async () => {
  const pull = await reviewed(README, undefined, { [CONFIG]: 'rules: { param-parens: off }\n' });
  expect(pull.comments).toHaveLength(2);
  expect(pull.check?.output?.summary).toContain('is valid');
});

it("falls back on the organisation's .github repository, unless there is a file of its own", async () => {
  github.createRepository({ [CONFIG]: 'ignore: [a.h]\n' }, 'acme/.github');
  expect(commentedPaths(await reviewed(README, 'acme/one'))).toEqual(['b.h']);
  expect(commentedPaths(await reviewed({ [CONFIG]: '' }, 'acme/two'))).toEqual(['a.h', 'b.h']);
});

it.each([
  ['its own', 'yaml1/one'],
  ["the organisation's", 'yaml2/.github'],
])('reads %s file if it is named .yaml', async (_, holder) => {
  const holding = github.createRepository({ '.github/whilezero.yaml': 'ignore: [a.h]\n' }, holder);
  const repository =
    holding.name === 'one' ? holding : github.createRepository(README, 'yaml2/one');
  const pull = repository.openPull(FILES);
  await app.review(pull);
  expect(commentedPaths(pull)).toEqual(['b.h']);
});

it.each(['.whilezero.yml', '.github/whilezero.json'])('points out %s, and passes', async (path) => {
  const pull = github.createRepository({ [path]: '' }).openPull(README);
  await app.review(pull);
  expect(pull.check?.conclusion).toBe('success');
  expect(pull.check?.output?.summary).toContain(`\`${path}\`: This file is not read`);
});

it("extends a public repository's config, wherever the App is installed", async () => {
  github.createRepository({ [CONFIG]: 'ignore: [b.h]\n' }, 'stranger/style').private = false;
  expect(commentedPaths(await reviewed({ [CONFIG]: '_extends: stranger/style\n' }))).toEqual([
    'a.h',
  ]);
});

it('follows _extends', async () => {
  github.createRepository({ 'c.yml': 'ignore: [b.h]\n' }, 'globex/shared');
  const pull = await reviewed({ [CONFIG]: '_extends: shared:c.yml\n' }, 'globex/one');
  expect(commentedPaths(pull)).toEqual(['a.h']);
});

it('names a mistake in the check run, and uses the rest of the file', async () => {
  const pull = await reviewed({ [CONFIG]: 'ignore: [a.h]\nrules:\n  param-parnes: off\n' });
  expect(commentedPaths(pull)).toEqual(['b.h']);
  expect(pull.check?.output?.summary).toMatch(/whilezero\.yml:3`: .*`param-parens`/);
  expect(pull.check?.output?.title).toContain('1 config mistake');
});

it.each([
  ['is not YAML', 'rules: [\n'],
  ['is not text', 'a\0b'],
  ['is too large', `# ${'x'.repeat(100_000)}\nignore: [a.h]\n`],
  ['is too large for GitHub to send', `# ${'x'.repeat(1_100_000)}\nignore: [a.h]\n`],
])('goes on with the defaults when the config %s', async (_, text) => {
  const pull = await reviewed({ [CONFIG]: text });
  expect(pull.comments).toHaveLength(2);
  expect(pull.check?.output?.summary).toContain("Mistakes in the default branch's config");
});

it.each([CONFIG, '.github/whilezero.yaml'])('validates a change to %s alone', async (path) => {
  const pull = github.createRepository(README).openPull({ [path]: '\nmax-coments: 5\n' });
  await app.review(pull);
  expect(pull.check?.conclusion).toBe('neutral');
  expect(pull.check?.output?.summary).toMatch(/pull request's config\n\n.*:2`: .*`max-comments`/);
});

it("does not read another repository on a pull request's say-so", async () => {
  github.createRepository({ 'private.yml': 'unreleased-product: 1\n' }, 'initech/private');
  const proposal = { [CONFIG]: '_extends: private:private.yml\n' };
  const pull = await reviewed(README, 'initech/public', proposal);
  expect(pull.check?.output?.summary).not.toContain('unreleased-product');
  expect(github.calls.filter(({ params }) => params.repo === 'private')).toEqual([]);
});
