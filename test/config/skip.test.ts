import { expect, test } from '@jest/globals';
import { loadConfig, skipReason } from '../../src/config/index.js';

const PULL = {
  author: 'dependabot[bot]',
  labels: ['bug', 'No Review'],
  title: 'Wipe the key [skip review]',
  baseBranch: 'release/1.2',
};

async function reasonUnder(skip: string) {
  const { config, problems } = await loadConfig(`skip: { ${skip} }`, { name: 'c.yml' });
  expect(problems).toEqual([]);
  return skipReason(PULL, config);
}

test.each([
  ['authors: "dependabot[bot]"', 'author matches `dependabot[bot]`'],
  ['authors: ["@Dependabot"]', 'author matches `@Dependabot`'],
  ['authors: ["*[bot]"]', 'author matches `*[bot]`'],
  ['labels: [docs, no review]', "label matches `no review` in the config's `skip.labels`"],
  ['titles: ["[skip review]"]', 'title matches `[skip review]`'],
  ['titles: [THE KEY]', 'title matches `THE KEY`'],
  ['titles: [wipe *]', 'title matches `wipe *`'],
  ['base-branches: [release/*]', 'base branch matches `release/*`'],
  ['base-branches: ["*", "!main"]', 'base branch matches `*`'],
])('%s skips', async (skip, reason) => {
  expect(await reasonUnder(skip)).toContain(reason);
});

test.each([
  '',
  'authors: [depend]',
  'labels: [review]',
  'titles: [wip]',
  'titles: ["[wip]"]',
  'titles: [key *]',
  'base-branches: [release]',
  'base-branches: ["*", "!release/*"]',
])('%j does not skip', async (skip) => {
  expect(await reasonUnder(skip)).toBeUndefined();
});
