/** One file's findings. Synchronous and pure. */
import { printable } from '../../c/decode.js';
import type { CFile } from '../../c/file.js';
import type { Exhibit } from '../../rules/rule.js';
import { groupByLines } from '../groups.js';
import type { Candidate, MergedFix, Outcome, Task } from '../task.js';
import type { Evidence, Finding } from '../types.js';
import type { OpenFiles, Source } from './file-cache.js';
import { fingerprinter, withoutOld } from './identity.js';
import { withoutIgnored } from './ignore-comments.js';
import { type Found, Inspector } from './inspector.js';
import { lineFixer } from './line-fix.js';
import { checkRewrites } from './rewrites.js';
import { linesOf, scopeOfEdits } from './scope.js';

const OTHER_LANGUAGES = { 'c++': 'it is C++, not C', assembly: 'it is assembly, not C' };

export function analyseFile(task: Task, files: OpenFiles): Outcome {
  const source = files.get(task.file);
  if (!source) return { kind: 'skipped', reason: 'it could not be read' };
  const { file } = source.decoded;
  if (file.language !== 'c') return { kind: 'skipped', reason: OTHER_LANGUAGES[file.language] };

  const inspector = new Inspector(task, files);
  const before = task.base === 'unread' ? undefined : task.base;
  const base = before && files.get(before.file)?.decoded.file;
  const { found: touched, gaps } = inspector.inspect(file, scopeOfEdits(file, task.edits), {
    base,
  });
  let found = withoutIgnored(file, touched);
  if (found.length > 0 && task.base === 'unread') return { kind: 'needs-base' };
  if (found.length > 0 && base) {
    const old = inspector.inspect(base, scopeOfEdits(base, before.edits)).found;
    found = withoutOld(file, found, base, old);
  }
  if (found.length === 0) return { kind: 'reviewed', candidates: [], mergedFixes: [], gaps };
  return { kind: 'reviewed', ...withFixes(task, source, found, inspector), gaps };
}

function withFixes(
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
