/** Turns one file's reports into findings, with their fingerprints and checked rewrites. */
import { printable } from '../../c/decode.js';
import type { CFile } from '../../c/file.js';
import type { Defect, Exhibit } from '../../rules/rule.js';
import { groupByLines } from '../groups.js';
import type { Task } from '../task.js';
import type { Evidence, Finding, Fix } from '../types.js';
import type { Source } from './file-cache.js';
import { fingerprinter } from './identity.js';
import type { Found, Inspector } from './inspector.js';
import { lineFixer } from './line-fix.js';
import { checkRewrites } from './rewrites.js';
import { linesOf } from './scope.js';

export interface Candidate {
  finding: Finding;
  /** The config chose the level. */
  levelIsFixed: boolean;
  defect?: Defect;
  redefines?: string;
}

export interface MergedFix {
  /** Of every finding in the group. */
  fingerprints: string[];
  fix: Fix;
}

export function withFixes(
  task: Task,
  source: Source,
  all: Found[],
  inspector: Inspector,
): { candidates: Candidate[]; mergedFixes: MergedFix[] } {
  const { file, encoding } = source.decoded;
  const fingerprintOf = fingerprinter(file, task.originalPath);
  const entries = all.map((found) => ({
    ...found,
    finding: toFinding(file, found, fingerprintOf(found)),
  }));
  const groups = task.isChange
    ? groupByLines(entries, (entry) => entry.finding)
    : entries.map((entry) => [entry]);
  const { single, merged } = checkRewrites(file, groups, inspector);
  const toFix = lineFixer(file, encoding);

  const candidates = entries.map((entry): Candidate => {
    const { finding, levelIsFixed, report } = entry;
    const replacement = single.get(entry);
    const fix = replacement && toFix(replacement);
    return {
      finding: fix ? { ...finding, fix } : finding,
      levelIsFixed,
      defect: report.defect,
      redefines: report.redefines,
    };
  });
  const mergedFixes = groups.flatMap((group) => {
    const replacement = merged.get(group);
    const fix = replacement && toFix(replacement);
    return fix ? [{ fingerprints: group.map(({ finding }) => finding.fingerprint), fix }] : [];
  });
  return { candidates, mergedFixes };
}

function toFinding(file: CFile, { rule, report, level }: Found, fingerprint: string): Finding {
  const { start, end } = report.span;
  return {
    rule: rule.id,
    level,
    path: file.path,
    ...linesOf(file, report.span),
    column: file.columnOf(start),
    endColumn: file.columnOf(Math.max(start, end - 1)) + 1,
    message: printable(report.message),
    evidence: (report.exhibits ?? []).map(toEvidence),
    fingerprint,
  };
}

function toEvidence({ label, at, code }: Exhibit): Evidence {
  return {
    label: printable(label),
    ...(at && { location: { path: at.file.path, ...linesOf(at.file, at.span) } }),
    ...(code !== undefined && { code: printable(code).replaceAll('\r\n', '\n') }),
  };
}
