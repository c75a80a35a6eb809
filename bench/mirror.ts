/**
 * What pull requests to a large repository cost the App, from webhook to finished review, with the
 * real process against the stand-in on loopback. Linux only: it reads /proc.
 *
 *   npx tsx bench/mirror.ts CLONE [--runs 5] [--macro HEADER:NAME]…
 *
 * A ten-file pull request restores one function's body to each of ten `.c` files, drawn afresh for
 * each run. A macro's pull request takes the parentheses off its parameters, in a header.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { pullEvent } from '../test/stand-in/events.js';
import { GitServer } from '../test/stand-in/git-http.js';
import { GitHub } from '../test/stand-in/github.js';
import type { Pull } from '../test/stand-in/model.js';
import { App } from '../test/support/app.js';
import { until } from '../test/support/until.js';
import { watchProcess } from './support/process-cost.js';
import { printTable } from './support/table.js';

const FILES = 10;
const BODY_LINES = { least: 15, most: 60 };
const TIMEOUT_MS = 900_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    macro: { type: 'string', multiple: true, default: [] },
  },
});
const [clone] = positionals;
if (!clone) throw new Error('Give a clone, bare or not.');

const git = (...args: string[]) =>
  execFileSync('git', args, { cwd: clone, encoding: 'latin1', maxBuffer: 2 ** 28 });
const tip = git('rev-parse', 'HEAD').trim();
const textOf = (path: string) => git('show', `${tip}:${path}`);
const bytesOf = (text: string) => Buffer.from(text, 'latin1');
const grep = (pattern: string, ...paths: string[]) =>
  git('grep', '-lP', pattern, tip, '--', ...paths)
    .trim()
    .split('\n')
    .map((line) => line.slice(tip.length + 1));
const cFiles = git('ls-tree', '-r', '--name-only', tip).match(/^.*\.c$/gm)!;

let seed = 1;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

const github = await GitHub.start();
const server = new GitServer(github);
const repository = github.createRepository({});
const objects = resolve(clone, git('rev-parse', '--git-path', 'objects').trim());
writeFileSync(join(repository.git.directory, 'objects/info/alternates'), `${objects}\n`);
writeFileSync(join(repository.git.directory, 'shallow'), `${tip}\n`);
repository.branches.main = tip;

function tenFiles(): Pull {
  const [before, after]: Record<string, Buffer>[] = [{}, {}];
  while (Object.keys(after).length < FILES) {
    const path = cFiles[Math.floor(random() * cFiles.length)];
    const text = textOf(path);
    const body = text.match(/(?<=\)\n\{\n)[^]*?(?=^\}$)/gm)?.findLast((one) => {
      const { length } = one.split('\n');
      return length >= BODY_LINES.least && length <= BODY_LINES.most;
    });
    if (!body) continue;
    before[path] = bytesOf(text.replace(body, ''));
    after[path] = bytesOf(text);
  }
  const base = `base-${repository.pulls.length}`;
  repository.commit(base, before);
  return repository.openPull(after, { base });
}

function bareParameters(path: string, name: string): Pull {
  const definition = new RegExp(`^(#\\s*define\\s+${name}\\((.*?)\\))((?:.*\\\\\\n)*.*)`, 'm');
  const text = textOf(path).replace(definition, (_, head, parameters, body) => {
    const enclosed = new RegExp(`(?<!\\w ?)\\((${parameters.match(/\w+/g).join('|')})\\)`, 'g');
    return head + body.replace(enclosed, '$1');
  });
  if (text === textOf(path)) throw new Error(`${name} has no parentheses to lose.`);
  return repository.openPull({ [path]: bytesOf(text) });
}

async function measure(label: string, app: App, pull: Pull): Promise<void> {
  server.reset();
  const finish = watchProcess(app.pid);
  await app.deliver(pullEvent(pull));
  await until('the check run', () => pull.check?.conclusion, TIMEOUT_MS);
  const { wall, cpu, megabytes, helperMegabytes } = await finish();
  const { title, summary } = pull.check!.output!;
  if (/were not searched|not every use/i.test(summary)) throw new Error(summary);
  const fetched = server.packs.reduce((sum, { bytes }) => sum + bytes, 0) / 2 ** 20;
  const sizes = [megabytes, helperMegabytes, fetched].map(Math.round);
  rows.push([label, wall.toFixed(1), cpu.toFixed(1), ...sizes, title]);
}

const rows: (string | number)[][] = [
  ['Pull request', 'Wall (s)', 'CPU (s)', 'App (MB)', 'git (MB)', 'Fetched (MB)', 'Result'],
];
const [cold, restarted] = [tenFiles(), tenFiles()];
const warm = [
  ...Array.from({ length: Number(values.runs) }, () => ({ label: 'Ten files', pull: tenFiles() })),
  ...values.macro
    .map((each) => each.split(':'))
    .map(([path, name]) => ({
      label: `${name}, in ${grep(`\\b${name}\\b`, '*.c', '*.h').length} files`,
      pull: bareParameters(path, name),
    })),
];
// The stand-in's own listing of files is not what is measured. Its serving of git is.
for (const pull of repository.pulls) {
  pull.diff();
  repository.git.tree(repository.branches[pull.base]);
}

const MIRROR_DIR = mkdtempSync(join(tmpdir(), 'whilezero-bench-'));
const start = () => App.start(github, { MIRROR: 'on', MIRROR_DIR, RETRY_DELAY_MS: undefined });
let app = await start();
try {
  await measure('Ten files; no mirror, new process', app, cold);
  await app.stop();
  app = await start();
  await measure('Ten files; new process', app, restarted);
  for (const { label, pull } of warm) await measure(label, app, pull);
} finally {
  printTable(rows);
  await app.stop();
  github.stop();
  rmSync(MIRROR_DIR, { recursive: true, force: true });
}
