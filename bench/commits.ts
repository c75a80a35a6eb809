/** The wait for one commit: whilezero on the change, other tools on the files that it touches. */
import { basename } from 'node:path';
import { Command } from 'commander';
import { defaultConfig } from '../src/config/index.js';
import { addTo } from '../src/c/memo.js';
import { exclusionOf } from '../src/review/selection.js';
import { git } from '../src/sources/git.js';
import { checkOut, inScratchFolder } from './support/check-out.js';
import { type Cost, costOf, WHILEZERO } from './support/measure.js';
import { changeOf } from './support/review-commit.js';
import { printTable } from './support/table.js';
import { otherTools } from './support/tools.js';

const command = new Command('commits')
  .argument('<clone...>', 'git repositories, which share the commits evenly')
  .option('--count <commits>', 'in all: the latest that touch C', Number, 100)
  .option('--verbose', 'print the CPU time of each commit')
  .parse();
const { count, verbose } = command.opts<{ count: number; verbose?: boolean }>();

const costs = new Map<string, Cost[]>();
for (const clone of command.args) {
  for await (const { commit, files } of latestCommits(clone, count / command.args.length)) {
    const measured = await measure(clone, commit, files);
    for (const [name, cost] of measured) addTo(costs, name, cost);
    const times = [...measured].map(([name, { cpu }]) => `${name} ${cpu.toFixed(2)}`);
    if (verbose) console.log(basename(clone), commit.slice(0, 12), files.length, ...times);
  }
}

printTable([
  [
    `${costs.get('whilezero')?.length ?? 0} commits`,
    ...[
      'Median wall (s)',
      '90th percentile (s)',
      'Slowest (s)',
      'Median CPU (s)',
      'CPU in all (s)',
    ],
    'Peak memory (MB)',
  ],
  ...[...costs].map(([name, all]) => {
    const walls = all.map(({ wall }) => wall).sort((a, b) => a - b);
    const at = (share: number): string => walls[Math.ceil(share * walls.length) - 1]!.toFixed(2);
    const cpus = all.map((cost) => cost.cpu).sort((a, b) => a - b);
    const median = cpus[Math.ceil(cpus.length / 2) - 1]!.toFixed(2);
    const cpu = all.reduce((sum, cost) => sum + cost.cpu, 0);
    const megabytes = Math.max(...all.map((cost) => cost.megabytes));
    return [name, at(0.5), at(0.9), at(1), median, cpu.toFixed(1), megabytes.toFixed(0)];
  }),
]);

/** Passes over those that only delete files, or touch only vendored ones. */
async function* latestCommits(
  cwd: string,
  wanted: number,
): AsyncIterable<{ commit: string; files: string[] }> {
  const range = [`--max-count=${Math.ceil(2 * wanted)}`, '--min-parents=1', '--no-merges'];
  const log = await git(cwd, ['rev-list', ...range, 'HEAD', '--', '*.c', '*.h']);
  let found = 0;
  for (const sha of log.toString().match(/\w+/g) ?? []) {
    const paths = (await changeOf({ cwd, sha })).files.map(({ path }) => path);
    const files = paths.filter((path) => !exclusionOf(path, defaultConfig));
    if (files.length > 0 && found++ < wanted) yield { commit: sha, files };
  }
}

/** Each tool is a new process. whilezero reads git's objects; the others find their files on disk. */
async function measure(clone: string, commit: string, files: string[]): Promise<Map<string, Cost>> {
  const check = [...WHILEZERO, 'check', '--diff', `${commit}^!`];
  const measured = new Map([['whilezero', costOf(check, '', clone)]]);
  for (const tool of otherTools()) {
    await inScratchFolder(async (folder) => {
      const withHeaders = !tool.stopsAtHeaders;
      const includeDirs = await checkOut({ clone, commit, files, withHeaders }, folder);
      measured.set(tool.name, costOf(tool.command(files, includeDirs), '', folder));
    });
  }
  return measured;
}
