/** Turns one file's reports into findings, with their fingerprints and checked rewrites. */
import { printable } from '../../c/decode.js';
import type { CFile } from '../../c/file.js';
import type { Defect, Exhibit } from '../../rules/rule.js';
import { isRedesign, meritOf } from '../comments/merit.js';
import { groupByLines } from '../groups.js';
import type { Task } from '../task.js';
import type { Evidence, Excerpt, Finding, Fix } from '../types.js';
import type { Source } from './file-cache.js';
import { fingerprinter } from './identity.js';
import type { Found, Inspector } from './inspector.js';
import { lineFixer, manualFixOf } from './line-fix.js';
import { checkRewrites } from './rewrites.js';
import { linesOf } from './scope.js';

/** Macros with more lines than this between them are not neighbours. */
const MAX_LINES_BETWEEN = 10;

export interface Candidate {
  finding: Finding;
  /** The config chose the level. */
  levelIsFixed: boolean;
  defect?: Defect;
  excerpt?: Excerpt;
}

export interface MergedFix {
  /** Of the findings that it mends. */
  fingerprints: string[];
  fix: Fix;
}

export function withFixes(
  task: Task,
  source: Source,
  all: Found[],
  inspector: Inspector,
): { candidates: Candidate[]; mergedFixes: MergedFix[] } {
  const { file } = source.decoded;
  const fingerprintOf = fingerprinter(file, task.originalPath);
  const entries = all.map((found) => ({
    ...found,
    finding: toFinding(file, found, fingerprintOf(found)),
  }));
  // A redesign is a matter of taste, so it is never piled on a mend.
  const isMerged = ({ rule }: Found): boolean => task.isChange && !isRedesign(rule);
  const groups = [
    ...groupByLines(entries.filter(isMerged), (entry) => entry.finding),
    ...entries.filter((entry) => !isMerged(entry)).map((entry) => [entry]),
  ];
  const { single, merged } = checkRewrites(file, groups, inspector);
  const toFix = lineFixer(file, source.decoded);

  const candidates = entries.map((entry): Candidate => {
    const { finding, levelIsFixed, report } = entry;
    const replacement = single.get(entry);
    const fix = replacement && toFix(replacement);
    const manualFix = replacement && manualFixOf(file, replacement);
    const merit = meritOf(entry, fix ?? manualFix);
    return {
      finding: { ...finding, ...(fix && { fix }), ...(manualFix && { manualFix }), merit },
      levelIsFixed,
      defect: report.defect,
      excerpt: task.isChange && finding.macro ? excerptFrom(file, finding) : undefined,
    };
  });
  const mergedFixes = groups.flatMap((group) => {
    const replacement = merged.get(group);
    const fix = replacement && toFix(replacement);
    const mended = group.filter((entry) => entry.report.rewrite && !single.get(entry)?.elsewhere);
    return fix ? [{ fingerprints: mended.map(({ finding }) => finding.fingerprint), fix }] : [];
  });
  return { candidates, mergedFixes };
}

function toFinding(file: CFile, found: Found, fingerprint: string): Finding {
  const { rule, report, level } = found;
  const { start, end } = report.span;
  const macro = rule.family === 'macro-definition' && file.unitAt(start)?.name;
  const callee = rule.family === 'macro-call' && /^\w+(?=\s*\()/.exec(file.slice(report.span))?.[0];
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
    merit: meritOf(found),
    ...(macro && { macro: printable(macro) }),
    ...(callee && { callee }),
  };
}

function excerptFrom(file: CFile, { line, endLine }: Finding): Excerpt {
  const last = Math.min(endLine + MAX_LINES_BETWEEN, file.lineOf(file.text.length));
  const text = file.text.slice(file.lineSpan(line).start, file.lineSpan(last).end);
  return { line, lines: text.split(/\r?\n/) };
}

function toEvidence({ label, at, code }: Exhibit): Evidence {
  return {
    label: printable(label),
    ...(at && { location: { path: at.file.path, ...linesOf(at.file, at.span) } }),
    ...(code !== undefined && { code: printable(code).replaceAll('\r\n', '\n') }),
  };
}
