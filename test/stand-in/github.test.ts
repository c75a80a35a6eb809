/** The end-to-end tests mean something only while the stand-in is as strict as GitHub. */
import { expect, it } from '@jest/globals';
import { useGitHub } from '../support/service.js';
import type { GitHub } from './github.js';

let github: GitHub;
useGitHub((started) => (github = started));

async function post(fields: object) {
  const old = Array.from({ length: 30 }, (_, index) => `${index}\n`).join('');
  const repository = github.createRepository({ 'a.c': old });
  const pull = repository.openPull({ 'a.c': `first\n${old}last\n` });
  const good = { path: 'a.c', body: 'Hello', line: 1, side: 'RIGHT' };
  const { status } = await fetch(
    `${github.apiUrl}/repos/${repository.owner}/firmware/pulls/1/reviews`,
    {
      method: 'POST',
      headers: { authorization: `token ${github.issueToken(repository.installation)}` },
      body: JSON.stringify({ event: 'COMMENT', comments: [good, { ...good, ...fields }] }),
    },
  );
  return [status, pull.comments.length, github.violations.splice(0).length];
}

it.each([
  ['takes a comment on context', { line: 4 }, [200, 2, 0]],
  ['refuses a line outside the hunks', { line: 5 }, [422, 0, 0]],
  ['refuses a range across hunks', { start_line: 1, line: 32 }, [422, 0, 0]],
  ['refuses a file outside the diff', { path: 'b.c' }, [422, 0, 0]],
  ['refuses an oversized body', { body: 'x'.repeat(65_537) }, [422, 0, 0]],
  ['records a field of the wrong type', { line: '1' }, [422, 0, 1]],
  ['records a field that OpenAPI does not know', { subject_type: 'file' }, [422, 0, 1]],
])('%s', async (_, fields, expected) => {
  expect(await post(fields)).toEqual(expected);
});
