/** Reviews the commit that brought each known bug in: would its author have been told? */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Finding } from '../src/review/types.js';
import { type Introduction, introductionOf } from './support/introducing-commit.js';
import { catches, type KnownBug, readKnownBugs, tallyByKind } from './support/known-bugs.js';
import { reviewCommit } from './support/review-commit.js';
import { printTable } from './support/table.js';

const command = new Command('introduced-bugs')
  .argument('<clones>', 'a folder that holds OWNER/REPO clones')
  .option('--bugs <file>', 'another list of bugs in the same form')
  .option('--verbose', 'list the bugs that are found, and yet get no comment')
  .parse();
const [clones = ''] = command.args;
const options = command.opts<{ bugs?: string; verbose?: boolean }>();

const bugs = readKnownBugs(options.bugs).filter(({ repo }) => existsSync(join(clones, repo)));
const traced = new Set<KnownBug>();
const found = new Set<KnownBug>();
const commented = new Set<KnownBug>();

for (const bug of bugs.toSorted((a, b) => a.repo.localeCompare(b.repo))) {
  const introduction = await introductionOf(clones, bug);
  if (!introduction) continue;
  traced.add(bug);
  const hits = (await findingsOf(bug, introduction)).filter((finding) =>
    catches({ ...bug, ...introduction }, finding),
  );
  if (hits.length > 0) found.add(bug);
  if (hits.some(({ comment }) => comment)) commented.add(bug);
  else if (options.verbose) for (const hit of hits) describe(bug, introduction, hit);
}

printTable([
  ['Kind', 'Bugs', 'Traced to one commit', 'Found there', 'With a comment'],
  ...tallyByKind(bugs, [traced, found, commented]),
]);

/** Only the bug's file is reviewed: some of these commits import whole projects. */
async function findingsOf(bug: KnownBug, { commit, path }: Introduction): Promise<Finding[]> {
  const cwd = join(clones, bug.repo);
  return (await reviewCommit({ cwd, sha: commit, pathspecs: [path] })).findings;
}

function describe({ repo, kind }: KnownBug, { commit }: Introduction, finding: Finding): void {
  const { path, line, message, rule } = finding;
  console.log(`${kind} ${repo} ${commit.slice(0, 12)} ${path}:${line}: ${message} [${rule}]`);
}
