import { expect, it } from '@jest/globals';
import { replyEvent } from '../stand-in/events.js';
import type { GitHub } from '../stand-in/github.js';
import type { Repository } from '../stand-in/model.js';
import { type App, runCommand } from '../support/app.js';
import { faultyHeaders, mended, README, useService } from '../support/service.js';

let github: GitHub;
let app: App;
useService((...service) => ([github, app] = service));

const stats = ({ owner, name, installation }: Repository, ...args: string[]) =>
  runCommand(['stats', `${owner}/${name}`, ...args], {
    GITHUB_API_URL: github.apiUrl,
    GITHUB_TOKEN: github.issueToken(installation, 'administrator'),
  });

it('counts what became of the comments, by check', async () => {
  const repository = github.createRepository(README);
  const pull = repository.openPull(faultyHeaders('a', 'b', 'c'));
  await app.review(pull);
  const [fixed, dismissed, left] = pull.comments;
  fixed.reactions = { '+1': 2, '-1': 0 };
  dismissed.reactions = { '+1': 0, '-1': 1 };
  pull.comment('/whilezero dismiss', left, 'contributor');
  await app.handle(replyEvent(pull, pull.comment('/whilezero dismiss', dismissed, 'maintainer')));
  pull.push({ 'a.h': mended('A'), 'b.h': mended('B') });
  await app.review(pull, 'synchronize');

  const other = repository.openPull(README);
  other.push(faultyHeaders('z'));
  for (let copy = 0; copy < 120; copy++) other.comment(left.body);
  const released = `Found.\n\n<sub>[self-assignment](https://bot.example) · Intended?</sub>\n\n<!-- rules:2 -->\n<!-- whilezero:v1 open 0dd -->`;
  other.comment(released, undefined, 'whilezero[bot]');

  expect((await stats(repository)).stdout).toBe(
    [
      'check            posted  fixed  dismissed  left  thumbs up  thumbs down',
      'param-parens          3      1          1     1          2            1',
      'self-assignment       1      0          0     1          0            0',
      'all comments          4      1          1     2          2            1\n',
    ].join('\n'),
  );
  const counts = { posted: 120, fixed: 0, dismissed: 0, left: 120, thumbsUp: 0, thumbsDown: 0 };
  const { stdout } = await stats(repository, '--format', 'json', '--author', 'Contributor');
  expect(JSON.parse(stdout)).toEqual({
    checks: [{ check: 'param-parens', ...counts }],
    total: counts,
  });
});

it('says when there are none, and when the repository cannot be read', async () => {
  const repository = github.createRepository(README);
  expect(await stats(repository)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('no comments'),
  });
  const hidden = await runCommand(['stats', `${repository.owner}/firmware`], {
    GITHUB_API_URL: github.apiUrl,
  });
  expect(hidden).toMatchObject({ status: 2, stderr: expect.stringContaining('GITHUB_TOKEN') });
});
