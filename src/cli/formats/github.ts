/** Workflow commands, which GitHub Actions shows as annotations on a pull request's lines. */
import { randomUUID } from 'node:crypto';
import { harmless } from '../../c/display.js';
import type { Citation, Finding, Fix, Level, Skipped } from '../../review/types.js';

const COMMANDS: Record<Level, string> = { error: 'error', warning: 'warning', note: 'notice' };

type Properties = Record<string, string | number>;

/** Paths must be from the repository's root. */
export function formatAnnotations(report: {
  findings: readonly Finding[];
  skipped: readonly Skipped[];
}): string {
  const skips = report.skipped.map(({ path, reason, onPurpose }) =>
    command(
      onPurpose ? 'notice' : 'warning',
      { file: path, title: 'whilezero' },
      `Not reviewed in full: ${reason}.`,
    ),
  );
  return [...report.findings.map(annotationOf), ...skips].join('');
}

/** Text that quotes a pull request must not be able to give the runner commands. */
export function inert(text: string): string {
  const token = randomUUID();
  return `::stop-commands::${token}\n${text.replace(/\n$/, '')}\n::${token}::\n`;
}

function annotationOf(finding: Finding): string {
  const { path, line, endLine, column, endColumn, check, fix } = finding;
  // GitHub refuses columns on a range of lines.
  const columns: Properties = line === endLine ? { col: column, endColumn } : {};
  const properties = { file: path, line, endLine, ...columns, title: `whilezero: ${check}` };
  const parts = [finding.message, ...finding.evidence.map(describeEvidence)];
  if (fix) parts.push(describeFix(fix));
  return command(COMMANDS[finding.level], properties, parts.join('\n'));
}

function describeEvidence({ label, location, code }: Citation): string {
  const place = location ? ` (${location.path}:${location.line})` : '';
  return `${label}${place}${code ? `:\n${code}` : ''}`;
}

function describeFix({ line, endLine, text, safe, caveat }: Fix): string {
  const kind = safe ? 'Safe rewrite' : 'Unsafe rewrite';
  const where = endLine > line ? `lines ${line}-${endLine}` : `line ${line}`;
  const rewrite = text === '' ? `${kind}: remove ${where}.` : `${kind} of ${where}:\n${text}`;
  return caveat ? `${rewrite}\n${caveat}` : rewrite;
}

function command(name: string, properties: Properties, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${escaped(`${value}`, /[%\n:,]/g)}`,
  );
  return `::${name} ${pairs.join(',')}::${escaped(message, /[%\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return harmless(text).replace(special, encodeURIComponent);
}
