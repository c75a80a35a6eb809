/** Turns the results of `check` into its output. */
import { decode } from '../c/decode.js';
import { groupBy } from '../c/memo.js';
import { LINE_BREAK } from '../review/analysis/line-fix.js';
import type { Finding, ReviewResult } from '../review/types.js';
import { SourceStore } from '../sources/store.js';
import type { RewrittenFile } from './fix.js';
import { type CheckReport, statisticsOf } from './formats/report.js';
import type { Target } from './target.js';

export type Format = 'text' | 'json' | 'sarif' | 'github';

export interface OutputOptions {
  format: Format;
  missingIncludes?: boolean;
  statistics?: boolean;
  dryRun?: boolean;
}

export interface Checked {
  target: Target;
  /** What is left after any rewrites, without what `--show` leaves out. */
  result: ReviewResult;
  hidden: number;
  /** Absent unless rewrites were asked for. */
  rewritten?: RewrittenFile[];
}

export function reportOf(checked: readonly Checked[], options: OutputOptions): CheckReport {
  const findings = checked.flatMap(({ target, result }) =>
    result.findings.map((finding) => asShown(finding, target)),
  );
  const rewritten = checked.flatMap((one) => one.rewritten ?? []);
  const isFixing = checked.some((one) => one.rewritten);
  return {
    findings,
    skipped: checked.flatMap(({ target, result }) =>
      result.skipped.map((skipped) => ({ ...skipped, path: target.shown(skipped.path) })),
    ),
    reviewed: checked.flatMap(({ target, result }) => result.reviewed.map((p) => target.shown(p))),
    fixed: isFixing ? rewritten.reduce((sum, { fixes }) => sum + fixes, 0) : undefined,
    isDryRun: options.dryRun,
    hidden: checked.reduce((sum, { hidden }) => sum + hidden, 0),
    statistics: options.statistics ? statisticsOf(findings) : undefined,
  };
}

export async function printReport(
  checked: readonly Checked[],
  report: CheckReport,
  { format, missingIncludes, statistics, dryRun }: OutputOptions,
  stream: NodeJS.WriteStream,
): Promise<void> {
  if (format === 'text' && !statistics && !dryRun) await printFindings(checked, stream);
  if (missingIncludes) {
    await printMissingIncludes(checked, format === 'text' ? stream : process.stderr);
  }
  stream.write((await formatterOf(format))(report));
}

/** Text gives only what follows the findings, which are written file by file. */
async function formatterOf(format: Format): Promise<(report: CheckReport) => string> {
  switch (format) {
    case 'text':
      return (await import('./formats/summary.js')).formatSummary;
    case 'json':
      return (await import('./formats/json.js')).formatJson;
    case 'sarif':
      return (await import('./formats/sarif.js')).formatSarif;
    case 'github':
      return (await import('./formats/github.js')).formatAnnotations;
  }
}

async function printFindings(
  checked: readonly Checked[],
  stream: NodeJS.WriteStream,
): Promise<void> {
  const { formatFinding } = await import('./formats/text.js');
  for (const { target, result, rewritten = [] } of checked) {
    const byPath = groupBy(result.findings, (finding) => finding.path);
    const newBytes = new Map(rewritten.map(({ path, after }) => [path, after]));
    await new SourceStore(target.snapshot).eachText([...byPath.keys()], (path, read) => {
      const bytes = newBytes.get(path);
      const text = bytes ? decode(bytes).text : 'text' in read && read.text;
      const lines = text ? text.split(LINE_BREAK) : [];
      const findings = byPath.get(path) ?? [];
      stream.write(findings.map((one) => formatFinding(asShown(one, target), lines)).join(''));
    });
  }
}

async function printMissingIncludes(
  checked: readonly Checked[],
  stream: NodeJS.WriteStream,
): Promise<void> {
  const { missingIncludes } = await import('../sources/missing-includes.js');
  const { formatMissingIncludes } = await import('./formats/summary.js');
  for (const { target, result } of checked) {
    const { snapshot, loaded } = target;
    const missing = await missingIncludes(snapshot, result.reviewed, loaded.config.includeDirs);
    stream.write(formatMissingIncludes(missing, (path) => target.shown(path)));
  }
}

function asShown(finding: Finding, target: Target): Finding {
  const evidence = finding.evidence.map(({ location, ...rest }) => ({
    ...rest,
    location: location && { ...location, path: target.shown(location.path) },
  }));
  const alike = finding.alike?.map((other) => asShown(other, target));
  return { ...finding, path: target.shown(finding.path), evidence, alike };
}
