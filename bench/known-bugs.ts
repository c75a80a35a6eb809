/** Scores the known bugs: each fix is reviewed backwards, as a change that brings the bug in. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import type { ReviewResult } from '../src/review/types.js';
import {
  catches,
  isOnLines,
  type KnownBug,
  readKnownBugs,
  tallyByKind,
} from './support/known-bugs.js';
import { reviewBug } from './support/review-bug.js';
import { printTable } from './support/table.js';

const command = new Command('known-bugs')
  .argument('<clones>', 'a folder that holds OWNER/REPO clones')
  .option('--family <family>', 'macro or paste')
  .option('--kind <kinds>', 'kinds, separated by commas')
  .option('--match <text>', 'rows whose repository, path or commit holds this')
  .option('--bugs <file>', 'another list of bugs in the same form')
  .option('--totals', 'print the table alone, as a list that is kept unread needs')
  .option('--by-check', "add a table of each check's catches")
  .option('--verbose', 'list the caught bugs too, and every finding')
  .parse();
const [clones = ''] = command.args;
const options = command.opts<Partial<Record<'family' | 'kind' | 'match' | 'bugs', string>>>();
const totals = command.getOptionValue('totals') === true;
const verbose = command.getOptionValue('verbose') === true;

const bugs = readKnownBugs(options.bugs).filter(
  (bug) =>
    (!options.family || bug.family === options.family) &&
    (!options.kind || options.kind.split(',').includes(bug.kind)) &&
    `${bug.repo} ${bug.path} ${bug.fix}`.includes(options.match ?? ''),
);
const present = bugs.filter((bug) => existsSync(join(clones, bug.repo)));
const caught = new Set<KnownBug>();
const proven = new Set<KnownBug>();
/** For each bug, the checks that caught it. */
const catchers: string[][] = [];

for (const bug of present.toSorted((a, b) => a.repo.localeCompare(b.repo))) {
  const result = await reviewBug(clones, bug);
  const hits = result.findings.filter((finding) => catches(bug, finding));
  catchers.push([...new Set(hits.map(({ check }) => check))]);
  if (hits.length > 0) caught.add(bug);
  if (hits.some(({ level }) => level === 'error')) proven.add(bug);
  if (!totals && (verbose || !caught.has(bug))) describe(bug, result);
}

printTable([['Kind', 'Bugs', 'Caught', 'Proven'], ...tallyByKind(present, [caught, proven])]);
if (command.getOptionValue('byCheck') === true) {
  const rows = [...new Set(catchers.flat())].sort().map((check) => {
    const own = catchers.filter((checks) => checks.includes(check));
    return [check, own.length, own.filter(({ length }) => length === 1).length];
  });
  printTable([['Check', 'Caught', 'By it alone'], ...rows]);
}
if (present.length < bugs.length) {
  console.log(`${bugs.length - present.length} bugs were left out: their clone is missing.`);
}

function describe(bug: KnownBug, { findings, skipped }: ReviewResult): void {
  const place = `${bug.repo} ${bug.fix.slice(0, 12)}^:${bug.path} ${bug.lines.join('-')}`;
  console.log(`${caught.has(bug) ? 'caught' : 'MISSED'} ${bug.kind} ${place}\n    ${bug.note}`);
  for (const finding of findings.filter((one) => verbose || isOnLines(bug, one))) {
    console.log(`    ${finding.line}: ${finding.level}: ${finding.message} [${finding.rule}]`);
  }
  for (const { reason } of skipped) console.log(`    not reviewed: ${reason}`);
}
