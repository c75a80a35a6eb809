import { expect, it } from '@jest/globals';
import { defaultTiming } from '../../src/github/client.js';
import type { PullRequest } from '../../src/github/pull-request.js';
import { type JobOf, merged } from '../../src/queue/job.js';
import { nextLook } from '../../src/service/lag.js';

const push = (before: string, head: string, updatedAt = 2000) => ({
  state: { head },
  before,
  updatedAt,
  receivedAt: 0,
});

it.each([
  ['the new head', 'b', 2000, 0, undefined],
  ['the old head', 'a', 2000, 0, 1],
  ['the old head, for minutes', 'a', 2000, 300, 360],
  ['the old head, for good', 'a', 2000, 1000, undefined],
  ['an even older head', 'z', 1000, 30, 60],
  ['the old head, pushed again since', 'a', 3000, 5, undefined],
  ['another head, at first', 'c', 2000, 4, 5],
  ['another head, after a while', 'c', 2000, 5, undefined],
])('times the next look when the API shows %s', (_, head, updatedAt, seconds, next) => {
  const pull = { head, updatedAt, labels: [] } as unknown as PullRequest;
  expect(nextLook(push('a', 'b'), pull, defaultTiming, seconds * 1000)).toBe(next && next * 1000);
});

it.each([
  ['within one second', push('a', 'b'), push('b', 'c')],
  ['back to an earlier head', push('a', 'b', 1000), push('b', 'a', 2000)],
])('waits for the later of two pushes %s, whichever arrives first', (_, first, last) => {
  const job = (announced: typeof first) =>
    ({ kind: 'pull', heads: [], announced }) as unknown as JobOf<'pull'>;
  expect(merged(job(first), job(last))).toMatchObject({ announced: last });
  expect(merged(job(last), job(first))).toMatchObject({ announced: last });
});
