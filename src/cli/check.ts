/** The `check` command. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FailOn, Inline } from '../config/index.js';
import { earnsComment } from '../review/comments/merit.js';
import { reaches } from '../review/groups.js';
import type { ReviewOptions } from '../review/index.js';
import type { Analyser } from '../review/task.js';
import type { ReviewResult } from '../review/types.js';
import { causeOf } from '../sources/folder.js';
import type { CheckReport } from './formats/report.js';
import { type Checked, type OutputOptions, printReport, reportOf } from './output.js';
import type { Rewritten, Target, TargetOptions } from './target.js';
import { complain, Progress, UsageError } from './terminal.js';
import { threadsFor, tuneForOneRun } from './tuning.js';

const STDIN = '-';
const UNNAMED_STDIN = 'stdin.c';

export interface CheckOptions extends TargetOptions, OutputOptions {
  diff?: string;
  staged?: boolean;
  stdinFilename?: string;
  show: Inline;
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
  if (options.dryRun && !isFixing(options)) {
    throw new UsageError('--dry-run goes with --fix or --unsafe-fixes');
  }
  const { targets, badPaths = [], stdinCopy } = await targetsOf(paths, options);
  const faults = [...badPaths, ...configFaults(targets)];
  if (isFixing(options)) requireFixable(targets, faults);

  const checked = await checkAll(targets, options, faults);
  const report = reportOf(checked, options);
  const printsCode = isFixing(options) && (options.dryRun === true || stdinCopy !== undefined);
  if (options.dryRun) await printDiff(checked);
  else if (printsCode && stdinCopy) process.stdout.write(readFileSync(stdinCopy));
  if (targets.length > 0) {
    await printReport(checked, report, options, printsCode ? process.stderr : process.stdout);
  }

  // Last, so that a long report does not scroll them away.
  faults.forEach(complain);
  if (report.fixed && options.staged && !options.dryRun) {
    complain('the rewrites are not staged: `git add` them');
  }
  return faults.length > 0 ? 2 : Number(fails(report, options));
}

function isFixing({ fix, unsafeFixes }: CheckOptions): boolean {
  return fix === true || unsafeFixes === true;
}

function fails({ findings, skipped, fixed }: CheckReport, options: CheckOptions): boolean {
  const { failOn, failOnSkipped = failOn !== 'never', staged, dryRun } = options;
  if (failOnSkipped && skipped.some(({ onPurpose }) => !onPurpose)) return true;
  // A commit made now would still have what those rewrites fix.
  if (failOn !== 'never' && fixed && (staged || dryRun)) return true;
  return findings.some(({ level }) => reaches(level, failOn));
}

async function printDiff(checked: readonly Checked[]): Promise<void> {
  const { unifiedDiff } = await import('./formats/unified-diff.js');
  for (const { target, rewritten = [] } of checked) {
    for (const file of rewritten) process.stdout.write(unifiedDiff(file, target.shown(file.path)));
  }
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
  const change = { cwd: process.cwd(), range: diff, pathspecs: paths };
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
      checked.push(await checkOne(target, { analyser, onProgress }, options, faults));
    }
  } finally {
    progress.clear();
    await analyser.close();
  }
  return checked;
}

async function checkOne(
  target: Target,
  reviewOptions: ReviewOptions,
  options: CheckOptions,
  faults: string[],
): Promise<Checked> {
  let hidden = 0;
  const review = async (rewritten?: Rewritten): Promise<ReviewResult> => {
    const result = await target.review(reviewOptions, rewritten);
    const findings = result.findings.filter((finding) => earnsComment(finding, options.show));
    hidden = result.findings.length - findings.length;
    return { ...result, findings };
  };
  const { root } = target;
  const outcome =
    isFixing(options) && root !== undefined
      ? await fixOne({ ...target, root }, review, options, faults)
      : { result: await review() };
  return { target, hidden, ...outcome };
}

async function fixOne(
  { root, snapshot, shown }: Target & { root: string },
  review: (rewritten?: Rewritten) => Promise<ReviewResult>,
  options: CheckOptions,
  faults: string[],
): Promise<Pick<Checked, 'result' | 'rewritten'>> {
  const { fixUntilSettled } = await import('./fix.js');
  const { removeDrafts, requireWritable, replaceFile } = await import('./work-tree.js');
  const { result, rewritten, refused } = await fixUntilSettled({
    snapshot,
    review,
    includeUnsafe: options.unsafeFixes === true,
    requireWritable: (path, bytes) => requireWritable(join(root, path), bytes),
  });
  if (!options.dryRun) removeDrafts(result.reviewed.map((path) => join(root, path)));
  const written = rewritten.filter(({ path, before, after }) => {
    try {
      if (!options.dryRun) replaceFile(join(root, path), before, after);
      return true;
    } catch (error) {
      refused.set(path, causeOf(error));
      return false;
    }
  });
  for (const [path, cause] of refused) faults.push(`cannot rewrite ${shown(path)}: ${cause}`);
  return { result, rewritten: written };
}

/** With no threads, the work is done on this one. */
async function analyserWith(threads: number, secondsPerFile?: number): Promise<Analyser> {
  if (threads === 0) {
    return (await import('../review/in-process.js')).inProcessAnalyser({ secondsPerFile });
  }
  return (await import('../review/pool.js')).createWorkerPool({ threads, secondsPerFile });
}
