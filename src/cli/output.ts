/** Turns the results of `check` into its output. */
import { LINE_BREAK } from '../review/analysis/line-fix.js';
import { groupBy } from '../review/result.js';
import type { Finding, ReviewResult } from '../review/types.js';
import { SourceStore } from '../sources/store.js';
import type { CheckReport } from './formats/report.js';
import type { Target } from './target.js';

export type Format = 'text' | 'json' | 'sarif' | 'github';

export interface Checked {
  target: Target;
  result: ReviewResult;
  /** How many rewrites were applied. Absent unless that was asked for. */
  applied?: number;
}

export function reportOf(checked: readonly Checked[]): CheckReport {
  const counts = checked.flatMap(({ applied }) => applied ?? []);
  return {
    findings: checked.flatMap(({ target, result }) =>
      result.findings.map((finding) => asShown(finding, target)),
    ),
    skipped: checked.flatMap(({ target, result }) =>
      result.skipped.map((skipped) => ({ ...skipped, path: target.shown(skipped.path) })),
    ),
    reviewed: checked.flatMap(({ target, result }) => result.reviewed.map((p) => target.shown(p))),
    fixed: counts.length > 0 ? counts.reduce((sum, count) => sum + count) : undefined,
  };
}

export async function printReport(
  checked: readonly Checked[],
  { format, missingIncludes }: { format: Format; missingIncludes?: boolean },
  stream: NodeJS.WriteStream,
): Promise<void> {
  const report = reportOf(checked);
  if (format === 'text') await printFindings(checked, stream);
  if (missingIncludes) {
    await printMissingIncludes(checked, format === 'text' ? stream : process.stderr);
  }
  stream.write((await formatterOf(format))(report));
}

/** Text gives only what follows the findings, which are written file by file. */
async function formatterOf(format: Format): Promise<(report: CheckReport) => string> {
  switch (format) {
    case 'text':
      return (await import('./formats/text.js')).formatSummary;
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
  for (const { target, result } of checked) {
    const byPath = groupBy(result.findings, (finding) => finding.path);
    await new SourceStore(target.snapshot).eachText([...byPath.keys()], (path, read) => {
      const lines = 'text' in read ? read.text.split(LINE_BREAK) : [];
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
  const { formatMissingIncludes } = await import('./formats/text.js');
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
  const manualFix = finding.manualFix && {
    ...finding.manualFix,
    edits: finding.manualFix.edits.map((edit) => ({ ...edit, path: target.shown(edit.path) })),
  };
  return { ...finding, path: target.shown(finding.path), evidence, manualFix };
}
