/** `path:line:col: level: message [rule]`, as compilers write it, with a code frame. */
import picocolors from 'picocolors';
import { harmless, oneLine } from '../../c/display.js';
import type { Citation, Finding, Fix } from '../../review/types.js';
import { printedLines } from '../terminal.js';

const MAX_FRAME_LINES = 6;
const MAX_FIX_LINES = 30;
const MAX_WIDTH = 200;
const GUTTER = 6;

/** Its own default colours a pipe whenever `CI` is set, which breaks programs that read it. */
const colors = picocolors.createColors(
  picocolors.isColorSupported && (process.stdout.isTTY || !!process.env.FORCE_COLOR),
);

const PAINT = { error: colors.red, warning: colors.yellow, note: colors.cyan };

/** `lines` are those of the finding's file. */
export function formatFinding(finding: Finding, lines: readonly string[]): string {
  const { path, line, column, level, message, rule, check, evidence, fix } = finding;
  const place = colors.bold(`${oneLine(path)}:${line}:${column}:`);
  const rows = [
    `${place} ${PAINT[level](`${level}:`)} ${oneLine(message)} ${colors.dim(`[${rule}]`)}`,
    ...frameOf(finding, lines),
    ...evidence.flatMap(evidenceRows),
    ...(fix ? fixRows(fix) : []),
    ...(check === rule ? [] : [remark(`Check: ${check}`)]),
  ];
  return printedLines([...rows, '']);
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

function evidenceRows({ label, location, code }: Citation): string[] {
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
