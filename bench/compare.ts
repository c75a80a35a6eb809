/** whilezero beside clang-tidy, cppcheck and checkpatch: known bugs, false alarms and cost. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import type { Finding } from '../src/review/types.js';
import { inScratchFolder } from './support/check-out.js';
import { filesUnder } from './support/corpus.js';
import {
  catches,
  KNOWN_BUGS,
  type KnownBug,
  readKnownBugs,
  tallyByKind,
} from './support/known-bugs.js';
import { type Cost, costOf, costTable, WHILEZERO } from './support/measure.js';
import { reviewBug } from './support/review-bug.js';
import { printTable } from './support/table.js';
import { toolCatches } from './support/tool-bugs.js';
import { linesFlagged, otherTools, type Tool } from './support/tools.js';

const CASES = fileURLToPath(new URL('../test/cases', import.meta.url));

const options = new Command('compare')
  .option('--checkpatch <file>', 'add checkpatch: scripts/checkpatch.pl in the Linux source')
  .option('--clones <folder>', 'score the known bugs in these OWNER/REPO clones')
  .option('--bugs <file>', 'the list to score; only totals are printed', fileURLToPath(KNOWN_BUGS))
  .option('--peers-only', 'score only the other tools')
  .option('--cases', 'count catches and false alarms on test/cases')
  .option('--time <path...>', 'time every tool on these files and folders')
  .option('--runs <count>', 'of each timed tool; the median counts', Number, 3)
  .parse()
  .opts<{
    checkpatch?: string;
    clones?: string;
    bugs: string;
    peersOnly?: boolean;
    cases?: boolean;
    time?: string[];
    runs: number;
  }>();
if (options.checkpatch && !existsSync(options.checkpatch)) {
  throw new Error(`${options.checkpatch} does not exist`);
}
const tools = otherTools(options.checkpatch);
const names = ['whilezero', ...tools.map(({ name }) => name)];

if (options.cases) compareCases();
if (options.clones) await compareKnownBugs(options.clones);
if (options.time) await compareCost(options.time);

async function compareKnownBugs(clones: string): Promise<void> {
  const bugs = readKnownBugs(options.bugs).filter((bug) => existsSync(join(clones, bug.repo)));
  const judges = new Map<string, (bug: KnownBug) => Promise<boolean>>();
  if (!options.peersOnly) {
    judges.set('whilezero', async (bug) => {
      const { findings } = await reviewBug(clones, bug);
      return findings.some((finding) => catches(bug, finding));
    });
  }
  for (const tool of tools) judges.set(tool.name, (bug) => toolCatches(tool, clones, bug));

  const caught: Set<KnownBug>[] = [];
  for (const isCaught of judges.values()) {
    const found = new Set<KnownBug>();
    for (const bug of bugs) if (await isCaught(bug)) found.add(bug);
    caught.push(found);
  }
  const byAnyTool = new Set(caught.slice(-tools.length).flatMap((found) => [...found]));
  printTable([
    ['Known bugs', 'Bugs', ...judges.keys(), 'Any of the other tools'],
    ...tallyByKind(bugs, [...caught, byAnyTool]),
  ]);
}

/** A marked defect is the line after an `expect` comment, with its continuation lines. */
function compareCases(): void {
  const files = readdirSync(CASES).map((name) => ({
    name,
    marks: markedLines(readFileSync(join(CASES, name), 'latin1')),
    flagged: [
      ourLines(name),
      ...tools.map((tool) => linesFlagged(tool.command([name], []), CASES, name)),
    ],
  }));
  const total = (count: (marks: number[][], lines: number[]) => number): number[] =>
    names.map((_, tool) =>
      files.reduce((sum, file) => sum + count(file.marks, file.flagged[tool]!), 0),
    );
  const flaggedLines = total((_, lines) => lines.length);
  const mute = tools.find((_, index) => flaggedLines[index + 1] === 0);
  if (mute) throw new Error(`${mute.name} said nothing at all, so it cannot be running properly`);
  const withDefects = files.filter(({ marks }) => marks.length > 0).length;
  printTable([
    [`The ${files.length} cases`, ...names],
    [
      `Files with a marked defect that is found (of ${withDefects})`,
      ...total((marks, lines) => Number(marks.flat().some((line) => lines.includes(line)))),
    ],
    [
      'False alarms (unmarked lines)',
      ...total((marks, lines) => lines.filter((line) => !marks.flat().includes(line)).length),
    ],
  ]);
}

function markedLines(text: string): number[][] {
  const lines = text.split('\n');
  return lines.flatMap((line, index) => {
    if (!line.includes('expect:')) return [];
    const marked = [index + 2];
    while (/\\\s*$/.test(lines[marked.at(-1)! - 1] ?? '')) marked.push(marked.at(-1)! + 1);
    return [marked];
  });
}

function ourLines(name: string): number[] {
  const [node = '', ...args] = [...WHILEZERO, 'check', '--format=json', name];
  const { stdout } = spawnSync(node, args, { cwd: CASES, encoding: 'utf8' });
  const { findings } = JSON.parse(stdout) as { findings: Finding[] };
  return [...new Set(findings.filter(({ level }) => level !== 'note').map(({ line }) => line))];
}

async function compareCost(paths: string[]): Promise<void> {
  const files = await filesUnder(paths);
  const timed = new Map([['whilezero', () => costOf([...WHILEZERO, 'check', ...paths])]]);
  // checkpatch leaves a file behind.
  await inScratchFolder((folder) => {
    for (const tool of tools) timed.set(tool.name, () => costOfTool(tool, files, folder));
    printTable(costTable(files, timed, options.runs));
  });
}

function costOfTool(tool: Tool, files: readonly string[], folder: string): Cost {
  const copyOf = (file: string, index: number): string => {
    copyFileSync(file, join(folder, `${index}.c`));
    return `${index}.c`;
  };
  const command = tool.stopsAtHeaders
    ? tool.command(files.map(copyOf), [])
    : tool.command(files, [...new Set(files.map((file) => dirname(file)))]);
  return costOf(command, '', folder);
}
