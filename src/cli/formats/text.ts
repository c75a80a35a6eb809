/** `path:line:col: level: message [rule]`, as compilers write it, with a code frame. */
import picocolors from 'picocolors';
import { counted, harmless, oneLine } from '../../c/display.js';
import { diffOf, MANUAL_FIX } from '../../review/fix-diff.js';
import { groupBy } from '../../review/result.js';
import type { Evidence, Finding, Fix, Level, ManualFix, Skipped } from '../../review/types.js';
import type { CheckReport } from './report.js';

const MAX_FRAME_LINES = 6;
const MAX_FIX_LINES = 30;
const MAX_WIDTH = 200;
const MAX_LISTED_SKIPS = 10;
const GUTTER = 6;

/** Its own default colours a pipe whenever `CI` is set, which breaks programs that read it. */
const colors = picocolors.createColors(
  picocolors.isColorSupported && (process.stdout.isTTY || !!process.env.FORCE_COLOR),
);

const PAINT = { error: colors.red, warning: colors.yellow, note: colors.cyan };

/** `lines` are those of the finding's file. */
export function formatFinding(finding: Finding, lines: readonly string[]): string {
  const { path, line, column, level, message, rule, evidence, fix, manualFix } = finding;
  const place = colors.bold(`${oneLine(path)}:${line}:${column}:`);
  const rows = [
    `${place} ${PAINT[level](`${level}:`)} ${oneLine(message)} ${colors.dim(`[${rule}]`)}`,
    ...frameOf(finding, lines),
    ...evidence.flatMap(evidenceRows),
    ...(fix ? fixRows(fix) : []),
    ...(manualFix ? manualFixRows(manualFix) : []),
  ];
  return `${rows.join('\n')}\n\n`;
}

export function formatSummary({ findings, skipped, reviewed, fixed }: CheckReport): string {
  const counts = (['error', 'warning', 'note'] as Level[])
    .map((level) => [findings.filter((finding) => finding.level === level).length, level] as const)
    .filter(([count]) => count > 0)
    .map(([count, level]) => counted(count, level));
  const safe = findings.filter(({ fix }) => fix?.safe).length;
  const unsafe = findings.filter(({ fix }) => fix && !fix.safe).length;
  const sentences = [
    fixed !== undefined && `Applied ${counted(fixed, 'rewrite')}.`,
    `${counts.join(', ') || 'No findings'} in ${counted(reviewed.length, 'file')}.`,
    safe > 0 && fixed === undefined && `--fix applies ${counted(safe, 'safe rewrite')}.`,
    unsafe > 0 && `--unsafe-fixes also applies ${counted(unsafe, 'unsafe rewrite')}.`,
  ];
  const rows = [
    ...skipRows(skipped, new Set(reviewed)),
    ...ruleRows(findings),
    sentences.filter(Boolean).join(' '),
  ];
  return `${rows.join('\n')}\n`;
}

/** `includers` has the files that ask for each name. The most wanted names come first. */
export function formatMissingIncludes(
  includers: ReadonlyMap<string, readonly string[]>,
  shown: (path: string) => string,
): string {
  if (includers.size === 0) return 'Every include was found, system headers aside.\n';
  const rows = mostFirst(includers).map(([name, [first = '', ...others]]) => {
    const more = others.length > 0 ? ` and ${counted(others.length, 'other file')}` : '';
    return `  ${oneLine(`${name}, in ${shown(first)}${more}`)}\n`;
  });
  return `Includes that were not found, or that match too many files (-I names a folder):\n${rows.join('')}`;
}

function ruleRows(findings: readonly Finding[]): string[] {
  return mostFirst(groupBy(findings, ({ rule }) => rule)).map(
    ([rule, some]) => `${`${some.length}`.padStart(GUTTER)}  ${rule}`,
  );
}

function mostFirst<List extends readonly unknown[]>(
  lists: ReadonlyMap<string, List>,
): [string, List][] {
  return [...lists].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || (a < b ? -1 : 1));
}

function frameOf(finding: Finding, lines: readonly string[]): string[] {
  const { line, endLine, column, endColumn, level } = finding;
  const text = lines[line - 1];
  if (text === undefined) return [];
  if (endLine > line) {
    const rows = lines.slice(line - 1, endLine).map((code, n) => codeRow(`${line + n}`, code));
    return shortened(rows, MAX_FRAME_LINES);
  }
  // On a very long line, the window starts a little before the finding.
  const from = column > MAX_WIDTH / 2 && text.length > MAX_WIDTH ? column - 1 - MAX_WIDTH / 4 : 0;
  const lead = text.slice(from, column - 1).replace(/[^\t]/g, ' ');
  const width = Math.min(endColumn - column, MAX_WIDTH - lead.length);
  const marks = PAINT[level]('^'.repeat(Math.max(width, 1)));
  return [codeRow(`${line}`, text.slice(from)), `${gutter('')} ${lead}${marks}`];
}

function evidenceRows({ label, location, code }: Evidence): string[] {
  const place = location ? ` (${location.path}, line ${location.line})` : '';
  const rows = code?.split('\n').map((text) => codeRow('', text)) ?? [];
  return [remark(`${label}${place}${code ? ':' : ''}`), ...shortened(rows, MAX_FRAME_LINES)];
}

function fixRows({ line, endLine, text, safe, caveat }: Fix): string[] {
  const where = endLine > line ? `lines ${line}-${endLine}` : `line ${line}`;
  const kind = safe ? 'Safe rewrite' : 'Unsafe rewrite';
  const reason = caveat ? [remark(caveat)] : [];
  if (text === '') return [remark(`${kind}: remove ${where}.`), ...reason];
  const rows = text.split('\n').map((code) => `${gutter('+')} ${colors.green(clipped(code))}`);
  return [remark(`${kind} of ${where}:`), ...shortened(rows, MAX_FIX_LINES), ...reason];
}

function manualFixRows({ edits, caveat }: ManualFix): string[] {
  const rows = edits.flatMap((edit) => [
    remark(`${edit.path}, line ${edit.line}:`),
    ...diffOf(edit).split('\n').map(diffRow),
  ]);
  return [remark(`${MANUAL_FIX}:`), ...rows, ...(caveat ? [remark(caveat)] : [])];
}

function diffRow(row: string): string {
  if (row.startsWith('+')) return `${gutter('+')} ${colors.green(clipped(row.slice(1)))}`;
  return row.startsWith('@') ? codeRow('', '…') : codeRow(row.charAt(0), row.slice(1));
}

function skipRows(skipped: readonly Skipped[], reviewed: ReadonlySet<string>): string[] {
  const sentenceOf = ({ path, reason }: Skipped): string =>
    `${reviewed.has(path) ? 'partly reviewed' : 'not reviewed'}: ${reason}`;
  return [...groupBy(skipped, sentenceOf)].flatMap(([sentence, alike]) => {
    const rows = alike
      .slice(0, MAX_LISTED_SKIPS)
      .map(({ path }) => oneLine(`${path}: ${sentence}`));
    const more = alike.length - rows.length;
    return more > 0 ? [...rows, `… and ${more} more like it (--format json lists them)`] : rows;
  });
}

function shortened(rows: string[], most: number): string[] {
  if (rows.length <= most) return rows;
  return [
    ...rows.slice(0, most - 1),
    `${gutter('')} ${colors.dim(`… ${rows.length - most + 1} more lines`)}`,
  ];
}

function remark(text: string): string {
  return `${' '.repeat(GUTTER)} ${colors.dim('=')} ${oneLine(text)}`;
}

function codeRow(label: string, code: string): string {
  return `${gutter(label)} ${clipped(code)}`.trimEnd();
}

function gutter(label: string): string {
  return colors.dim(`${label.padStart(GUTTER)} |`);
}

function clipped(code: string): string {
  return harmless(code.length > MAX_WIDTH ? `${code.slice(0, MAX_WIDTH)}…` : code);
}
