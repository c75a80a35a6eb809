/** The `check` command. */
import { readFileSync } from 'node:fs';
import type { FailOn } from '../config/index.js';
import type { Analyser } from '../review/task.js';
import type { Level, ReviewResult } from '../review/types.js';
import type { CheckReport } from './formats/report.js';
import { type Checked, type Format, printReport, reportOf } from './output.js';
import type { Target, TargetOptions } from './target.js';
import { complain, Progress, UsageError } from './terminal.js';
import { threadsFor, tuneForOneRun } from './tuning.js';

const STDIN = '-';
const UNNAMED_STDIN = 'stdin.c';

const FAILING_LEVELS: Record<FailOn, readonly Level[]> = {
  never: [],
  error: ['error'],
  warning: ['error', 'warning'],
};

export interface CheckOptions extends TargetOptions {
  diff?: string;
  staged?: boolean;
  stdinFilename?: string;
  format: Format;
  missingIncludes?: boolean;
  failOn: FailOn;
  failOnSkipped?: boolean;
  fix?: boolean;
  unsafeFixes?: boolean;
  jobs?: number;
  /** Seconds for each file. */
  timeout?: number;
}

interface Targets {
  targets: Target[];
  badPaths?: string[];
  /** The file that holds standard input. */
  stdinCopy?: string;
}

/** Gives the exit status. */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  const { targets, badPaths = [], stdinCopy } = await targetsOf(paths, options);
  const faults = [...badPaths, ...configFaults(targets)];
  if (isFixing(options)) requireFixable(targets, faults);

  const checked = await checkAll(targets, options, faults);
  const report = reportOf(checked);
  const isFilter = stdinCopy !== undefined && isFixing(options);
  if (isFilter) process.stdout.write(readFileSync(stdinCopy));
  if (targets.length > 0) {
    await printReport(checked, options, isFilter ? process.stderr : process.stdout);
  }

  // Last, so that a long report does not scroll them away.
  faults.forEach(complain);
  if (leavesIndexBehind(report, options)) complain('the rewrites are not staged: `git add` them');
  return faults.length > 0 ? 2 : Number(fails(report, options));
}

function isFixing({ fix, unsafeFixes }: CheckOptions): boolean {
  return fix === true || unsafeFixes === true;
}

/** A commit made now would still have what was mended. */
function leavesIndexBehind({ fixed = 0 }: CheckReport, { staged }: CheckOptions): boolean {
  return staged === true && fixed > 0;
}

function fails(report: CheckReport, options: CheckOptions): boolean {
  if (options.failOnSkipped && report.skipped.some(({ onPurpose }) => !onPurpose)) return true;
  if (options.failOn !== 'never' && leavesIndexBehind(report, options)) return true;
  return report.findings.some(({ level }) => FAILING_LEVELS[options.failOn].includes(level));
}

async function targetsOf(paths: readonly string[], options: CheckOptions): Promise<Targets> {
  const { diff, staged, stdinFilename, format } = options;
  const common = { ...options, fromRepository: format === 'sarif' || format === 'github' };
  const isChange = diff !== undefined || staged === true;
  if (paths.includes(STDIN) || stdinFilename !== undefined) {
    if (isChange || paths.some((path) => path !== STDIN)) {
      throw new UsageError('standard input is checked alone: give no other path, and no change');
    }
    const { stdinTarget } = await import('./stdin-target.js');
    const target = await stdinTarget(stdinFilename ?? UNNAMED_STDIN, common);
    return { targets: [target], stdinCopy: target.copy };
  }
  if (!isChange) return (await import('./path-targets.js')).pathTargets(paths, common);

  const { diffTarget } = await import('./diff-target.js');
  const change = { cwd: process.cwd(), range: diff, pathspecs: paths, isFixing: isFixing(options) };
  return { targets: [await diffTarget({ ...common, ...change })] };
}

function configFaults(targets: readonly Target[]): string[] {
  for (const extended of new Set(targets.map(({ loaded }) => loaded.unfollowed))) {
    if (extended) complain(`\`_extends: ${extended}\` is on GitHub, so \`check\` goes without it`);
  }
  const problems = targets.flatMap(({ loaded }) => loaded.problems);
  return [...new Set(problems.map(({ file, line, message }) => `${file}:${line}: ${message}`))];
}

function requireFixable(targets: readonly Target[], faults: readonly string[]): void {
  if (targets.some(({ root }) => root === undefined)) {
    throw new UsageError('--fix rewrites the work tree: give --diff one commit, not a range');
  }
  // The mistaken line may be the one that keeps some files or some rule out.
  if (targets.some(({ loaded }) => loaded.problems.length > 0)) {
    faults.forEach(complain);
    throw new UsageError('nothing was rewritten, because the config has mistakes');
  }
}

/** Adds to `faults` the files that could not be rewritten. */
async function checkAll(
  targets: readonly Target[],
  options: CheckOptions,
  faults: string[],
): Promise<Checked[]> {
  const bytes = targets.reduce((sum, target) => sum + target.bytes, 0);
  const analyser = await analyserWith(options.jobs ?? threadsFor(bytes), options.timeout);
  tuneForOneRun(bytes);
  const progress = new Progress();
  const onProgress = progress.show.bind(progress);
  const checked: Checked[] = [];
  try {
    for (const target of targets) {
      const review = (): Promise<ReviewResult> => target.review({ analyser, onProgress });
      if (!isFixing(options) || target.root === undefined) {
        checked.push({ target, result: await review() });
        continue;
      }
      const { fixUntilSettled } = await import('./fix.js');
      const fixed = await fixUntilSettled(target.root, review, options.unsafeFixes === true);
      checked.push({ target, ...fixed });
      for (const { path, cause } of fixed.unwritable) {
        faults.push(`cannot rewrite ${target.shown(path)}: ${cause}`);
      }
    }
  } finally {
    progress.clear();
    await analyser.close();
  }
  return checked;
}

/** With no threads, the work is done on this one. */
async function analyserWith(threads: number, secondsPerFile?: number): Promise<Analyser> {
  if (threads === 0) {
    return (await import('../review/in-process.js')).inProcessAnalyser({ secondsPerFile });
  }
  return (await import('../review/pool.js')).createWorkerPool({ threads, secondsPerFile });
}
