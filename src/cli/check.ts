/** The `check` command. */
import { lineBreaksOf } from '../review/analysis/line-fix.js';
import { groupBy } from '../review/result.js';
import type { Analyser } from '../review/task.js';
import type { Finding, ReviewResult } from '../review/types.js';
import { SourceStore } from '../sources/store.js';
import { withOnlyRules } from './config-flags.js';
import type { CheckReport } from './formats/report.js';
import type { Target } from './target.js';
import { complain, Progress, UsageError } from './terminal.js';
import { threadsFor, tuneForOneRun } from './tuning.js';

export interface CheckOptions {
  diff?: string;
  format: 'text' | 'json' | 'sarif';
  config?: string;
  rule?: string[];
  fix?: boolean;
  unsafeFixes?: boolean;
  jobs?: number;
  /** Seconds for each file. */
  timeout?: number;
}

interface Checked {
  target: Target;
  result: ReviewResult;
  applied?: number;
}

/** Gives the exit status. */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  const { targets, badPaths } = await targetsOf(paths, options);
  if (options.rule) {
    const ids = options.rule.map((await import('./rules.js')).ruleIdOf);
    for (const { loaded } of targets) loaded.config = withOnlyRules(loaded.config, ids);
  }
  const faults = [...badPaths, ...configFaults(targets)];
  const isFixing = options.fix === true || options.unsafeFixes === true;
  if (isFixing) requireFixable(targets, faults);

  const bytes = targets.reduce((sum, target) => sum + target.bytes, 0);
  const threads = options.jobs ?? threadsFor(bytes);
  const analyser = await analyserWith(threads, options.timeout);
  tuneForOneRun(bytes);
  const progress = new Progress();
  const checked: Checked[] = [];
  try {
    for (const target of targets) {
      const onProgress = progress.show.bind(progress);
      const review = (): Promise<ReviewResult> => target.review({ analyser, onProgress });
      if (!isFixing || target.root === undefined) {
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

  const report = reportOf(checked, isFixing);
  if (targets.length > 0) await print(checked, report, options.format);
  // Last, so that a long report does not scroll them away.
  faults.forEach(complain);
  if (faults.length > 0) return 2;
  return report.findings.some((finding) => finding.level !== 'note') ? 1 : 0;
}

async function targetsOf(
  paths: readonly string[],
  { diff, config }: CheckOptions,
): Promise<{ targets: Target[]; badPaths: string[] }> {
  if (diff === undefined) return (await import('./path-targets.js')).pathTargets(paths, config);
  const { diffTarget } = await import('./diff-target.js');
  const request = { cwd: process.cwd(), range: diff, pathspecs: paths, configFile: config };
  return { targets: [await diffTarget(request)], badPaths: [] };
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

/** With no threads, the work is done on this one. */
async function analyserWith(threads: number, secondsPerFile?: number): Promise<Analyser> {
  if (threads === 0) {
    return (await import('../review/in-process.js')).inProcessAnalyser({ secondsPerFile });
  }
  return (await import('../review/pool.js')).createWorkerPool({ threads, secondsPerFile });
}

function reportOf(checked: readonly Checked[], isFixing: boolean): CheckReport {
  return {
    findings: checked.flatMap(({ target, result }) =>
      result.findings.map((finding) => asShown(finding, target)),
    ),
    skipped: checked.flatMap(({ target, result }) =>
      result.skipped.map(({ path, reason }) => ({ path: target.shown(path), reason })),
    ),
    reviewed: checked.flatMap(({ target, result }) => result.reviewed.map((p) => target.shown(p))),
    fixed: isFixing ? checked.reduce((sum, { applied = 0 }) => sum + applied, 0) : undefined,
  };
}

function asShown(finding: Finding, target: Target): Finding {
  const evidence = finding.evidence.map(({ location, ...rest }) => ({
    ...rest,
    location: location && { ...location, path: target.shown(location.path) },
  }));
  return { ...finding, path: target.shown(finding.path), evidence };
}

async function print(
  checked: readonly Checked[],
  report: CheckReport,
  format: CheckOptions['format'],
): Promise<void> {
  const write = (text: string): void => void process.stdout.write(text);
  if (format === 'json') return write((await import('./formats/json.js')).formatJson(report));
  if (format === 'sarif') return write((await import('./formats/sarif.js')).formatSarif(report));

  const { formatFinding, formatSummary } = await import('./formats/text.js');
  for (const { target, result } of checked) {
    const byPath = groupBy(result.findings, (finding) => finding.path);
    await new SourceStore(target.snapshot).eachText([...byPath.keys()], (path, read) => {
      const lines = 'text' in read ? read.text.split(lineBreaksOf(read.text)) : [];
      const findings = byPath.get(path) ?? [];
      write(findings.map((finding) => formatFinding(asShown(finding, target), lines)).join(''));
    });
  }
  write(formatSummary(report));
}
