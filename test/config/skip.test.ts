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
  ['authors: "dependabot[bot]"', 'author `dependabot[bot]`'],
  ['authors: ["@Dependabot"]', 'author `dependabot[bot]`'],
  ['authors: ["*[bot]"]', 'author `dependabot[bot]`'],
  ['labels: [docs, no review]', "The label `No Review` matches the config's `skip.labels`"],
  ['titles: ["[skip review]"]', '`skip.titles`'],
  ['titles: [THE KEY]', '`skip.titles`'],
  ['titles: [wipe *]', '`skip.titles`'],
  ['base-branches: [release/*]', 'base branch `release/1.2`'],
  ['base-branches: ["*", "!main"]', 'base branch `release/1.2`'],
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
