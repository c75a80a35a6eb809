/** Turns one file's reports into findings, with their fingerprints and checked rewrites. */
import type { CFile } from '../../c/file.js';
import { type Confidence, levelOf, meritOf } from '../../rules/confidence.js';
import type { Defect, Evidence } from '../../rules/rule.js';
import { groupByLines } from '../groups.js';
import type { Task } from '../task.js';
import type { Citation, Excerpt, Finding, Fix } from '../types.js';
import type { Source } from './file-cache.js';
import { fingerprinter } from './identity.js';
import type { Inspector } from './inspector.js';
import { lineFixer } from './line-fix.js';
import { checkRewrites } from './rewrites.js';
import type { Found } from './run-checks.js';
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
  /** Of the findings that it fixes. */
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
  // To restructure is a matter of taste, so it is never piled on a fix.
  const isMerged = ({ report }: Found): boolean => task.isChange && !report.rewrite?.restructures;
  const groups = [
    ...groupByLines(entries.filter(isMerged), (entry) => entry.finding),
    ...entries.filter((entry) => !isMerged(entry)).map((entry) => [entry]),
  ];
  const { single, merged } = checkRewrites(file, groups, inspector);
  const toFix = lineFixer(file, source.decoded);

  const candidates = entries.map((entry): Candidate => {
    const { finding, configuredLevel, report } = entry;
    const replacement = single.get(entry);
    const fix = replacement && toFix(replacement);
    // A hazard whose rewrite failed its checks has no plain fix to offer.
    const isStuck = entry.confidence === 'hazard' && report.rewrite && !fix;
    return {
      finding: { ...finding, ...(fix && { fix }), ...(isStuck && gradeOf('unlikely', entry)) },
      levelIsFixed: configuredLevel !== undefined,
      defect: report.defect,
      excerpt: task.isChange && finding.macro ? excerptFrom(file, finding) : undefined,
    };
  });
  const mergedFixes = groups.flatMap((group) => {
    const replacement = merged.get(group);
    const fix = replacement && toFix(replacement);
    const resolved = group.filter((entry) => entry.report.rewrite);
    return fix ? [{ fingerprints: resolved.map(({ finding }) => finding.fingerprint), fix }] : [];
  });
  return { candidates, mergedFixes };
}

function toFinding(file: CFile, found: Found, fingerprint: string): Finding {
  const { check, report, confidence } = found;
  const { rule } = check;
  const { start, end } = report.span;
  const macro = rule.family === 'macro-definition' && file.unitAt(start)?.name;
  return {
    rule: rule.id,
    check: check.id,
    ...gradeOf(confidence, found),
    path: file.path,
    ...linesOf(file, report.span),
    column: file.columnOf(start),
    endColumn: file.columnOf(Math.max(start, end - 1)) + 1,
    message: report.message,
    evidence: (report.evidence ?? []).map(toCitation),
    fingerprint,
    ...(macro && { macro }),
    ...(report.callee && { callee: report.callee }),
  };
}

/** What the config makes an error gets a comment, and what it makes a note does not. */
function gradeOf(
  confidence: Confidence,
  { configuredLevel }: Found,
): Pick<Finding, 'confidence' | 'level' | 'merit'> {
  const own = { confidence, level: levelOf(confidence), merit: meritOf(confidence) };
  if (!configuredLevel || configuredLevel === own.level) return own;
  const merits = { error: 'bug', warning: own.merit, note: 'minor' } as const;
  return { confidence, level: configuredLevel, merit: merits[configuredLevel] };
}

function excerptFrom(file: CFile, { line, endLine }: Finding): Excerpt {
  const last = Math.min(endLine + MAX_LINES_BETWEEN, file.lineOf(file.text.length));
  const text = file.text.slice(file.lineSpan(line).start, file.lineSpan(last).end);
  return { line, lines: text.split(/\r?\n/) };
}

function toCitation({ label, at, code }: Evidence): Citation {
  return {
    label,
    ...(at && { location: { path: at.file.path, ...linesOf(at.file, at.span) } }),
    ...(code !== undefined && { code: code.replaceAll('\r\n', '\n') }),
  };
}
