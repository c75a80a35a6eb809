/** Runs the shell steps of action.yml as a runner would, against the stand-in. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from '@jest/globals';
import { parse } from 'yaml';
import type { GitHub } from './stand-in/github.js';
import type { Pull } from './stand-in/model.js';
import { answer, commentedPaths, faulty, README, useGitHub } from './support/service.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const action = parse(readFileSync(`${ROOT}action.yml`, 'utf8'));

let github: GitHub;
useGitHub((started) => (github = started));

async function runAction({ repository, number }: Pull, event = { number: `${number}` }) {
  const context: Record<string, string> = {
    'github.token': github.issueToken(repository.installation, 'github-actions[bot]'),
    'github.event.pull_request.number': event.number,
  };
  const expand = (text: string) => text.replace(/\$\{\{ (.+?) \}\}/g, (_, name) => context[name]!);
  for (const name of Object.keys(action.inputs)) {
    context[`inputs.${name}`] = expand(action.inputs[name].default);
  }

  let log = '';
  for (const step of action.runs.steps) {
    if (!step.run) continue;
    const env: NodeJS.ProcessEnv = {
      PATH: process.env.PATH,
      GITHUB_ACTION_PATH: ROOT,
      GITHUB_API_URL: github.apiUrl,
      GITHUB_REPOSITORY: `${repository.owner}/${repository.name}`,
    };
    for (const name of Object.keys(step.env ?? {})) env[name] = expand(step.env[name]);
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
  await expect(runAction(openPull(), { number: '' })).rejects.toMatchObject({
    code: 2,
    stdout: expect.stringContaining('needs a pull request'),
  });
});
