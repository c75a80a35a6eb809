/** Runs the shell steps of action.yml as a runner would, against the stand-in. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from '@jest/globals';
import { parse } from 'yaml';
import { lagBehind } from './stand-in/faults.js';
import type { GitHub } from './stand-in/github.js';
import type { Pull } from './stand-in/model.js';
import { answer, commentedPaths, faulty, README, useGitHub } from './support/service.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const action = parse(readFileSync(`${ROOT}action.yml`, 'utf8'));

let github: GitHub;
useGitHub((started) => (github = started));

async function runAction({ repository, number, head }: Pull, event = {}) {
  const { name, shown } = { name: 'pull_request', shown: `${number}`, ...event };
  const context: Record<string, string> = {
    'github.token': github.issueToken(repository.installation, 'github-actions[bot]'),
    'github.event.pull_request.number': shown,
    'github.event.pull_request.head.sha': head,
  };
  const expand = (text: string) => text.replace(/\$\{\{ (.+?) \}\}/g, (_, name) => context[name]!);
  for (const input of Object.keys(action.inputs)) {
    context[`inputs.${input}`] = expand(action.inputs[input].default);
  }

  let log = '';
  for (const step of action.runs.steps) {
    if (!step.run) continue;
    const env: NodeJS.ProcessEnv = {
      PATH: process.env.PATH,
      GITHUB_ACTION_PATH: ROOT,
      RETRY_DELAY_MS: '1',
      GITHUB_EVENT_NAME: name,
      GITHUB_API_URL: github.apiUrl,
      GITHUB_REPOSITORY: `${repository.owner}/${repository.name}`,
    };
    for (const key of Object.keys(step.env ?? {})) env[key] = expand(step.env[key]);
    const args = ['-eo', 'pipefail', '-c', step.run];
    log += (await promisify(execFile)('bash', args, { env, cwd: tmpdir() })).stdout;
  }
  return log;
}

const openPull = () => github.createRepository(README).openPull({ 'a.h': faulty() });

it('posts a review where the token allows it', async () => {
  const pull = openPull();
  expect(await runAction(pull)).not.toContain('::warning');
  expect(commentedPaths(pull)).toEqual(['a.h']);
});

it("annotates where a fork's token may not post", async () => {
  github.intercept('pulls/create-review', answer(403, 'Resource not accessible by integration'));
  const pull = openPull();
  expect(await runAction(pull)).toMatch(/^::warning file=a\.h,line=1,/m);
  expect(pull.comments).toEqual([]);
});

it('says so when the event has no pull request', async () => {
  await expect(runAction(openPull(), { name: 'push', shown: '' })).rejects.toMatchObject({
    code: 2,
    stdout: expect.stringContaining('needs a pull request'),
  });
});

it('passes a merge group', async () => {
  expect(await runAction(openPull(), { name: 'merge_group', shown: '' })).toContain('on its own');
});

it("waits for the API to show the event's head, and passes no other", async () => {
  const pull = github.createRepository(README).openPull({ 'a.txt': '' });
  lagBehind(github, pull, 10);
  pull.push({ 'a.h': faulty() });
  await expect(runAction(pull)).rejects.toMatchObject({ code: 2 });
  await runAction(pull);
  expect(commentedPaths(pull)).toEqual(['a.h']);
});

it('pins the actions that it uses', () => {
  const used = action.runs.steps.flatMap(({ uses }: { uses?: string }) => uses ?? []);
  expect(used).toEqual([expect.stringMatching(/@[0-9a-f]{40}$/)]);
});
