/** The overall verdict on a pull request: the review's opening line, and the check run's report. */
import { counted } from '../c/display.js';
import { type ConfigProblem, type FailOn, type LoadedConfig } from '../config/index.js';
import type { Finding, Level } from '../review/types.js';
import type { Analysis } from './analysis.js';
import { type Annotation, annotationOf } from './annotations.js';
import { headline } from './comment.js';
import { code, permalink, prose, type Revision, ruleLink } from './markdown.js';

export interface Verdict {
  conclusion: 'success' | 'neutral' | 'failure' | 'skipped' | 'cancelled';
  title: string;
  summary: string;
  /** For the findings that have no comment. */
  annotations?: Annotation[];
}

const LEVELS: Level[] = ['error', 'warning', 'note'];
const FAILING_LEVELS: Record<FailOn, Level[]> = {
  never: [],
  error: ['error'],
  warning: ['error', 'warning'],
};

/** GitHub takes 65,535 bytes of summary. Each list has a share, so that none crowds out another. */
const FINDINGS_BYTES = 36_000;
const LIST_BYTES = 6000;

export function renderReviewBody(findings: Finding[], withheld: number, overflow: string): string {
  const more = withheld > 0 ? ` See ${overflow} for ${counted(withheld, 'more finding')}.` : '';
  return `Found ${tally(findings)} in the changed C.${more}`;
}

export function verdictOn(
  revision: Revision,
  analysis: Analysis,
  { config, problems }: LoadedConfig,
  withheld: Finding[],
  whyUnposted?: string,
): Verdict {
  const { findings, skipped, gaps, proposedConfigProblems: proposed } = analysis;
  const partial = skipped.length + gaps.length > 0;
  // A pull request that mends the config is not blamed for the mistakes that it removes.
  const mistakes = (proposed ?? problems).length;
  const has = (levels: Level[]): boolean => findings.some(({ level }) => levels.includes(level));
  const fails = has(FAILING_LEVELS[config.failOn]);
  const isIncomplete = gaps.length > 0 || skipped.some(({ onPurpose }) => !onPurpose);
  const failsIncomplete = config.failOnIncomplete && isIncomplete;
  const isClean = !has(['error', 'warning']) && !partial && mistakes === 0;

  const inComments = new Set(findings.map(({ fingerprint }) => fingerprint));
  for (const { fingerprint } of withheld) inComments.delete(fingerprint);
  const findingRow = (finding: Finding): string =>
    `${permalink(revision, finding)} ${headline(finding)} (${ruleLink(revision, finding.rule)})`;
  const commented = findings.filter(({ fingerprint }) => inComments.has(fingerprint));
  const unread = skipped.map(({ path, reason }) => `${code(path)}: ${prose(reason)}`);

  const sections = [
    `Reviewed the changes to ${counted(analysis.reviewed.length, 'C file')}.`,
    ...(analysis.notes ?? []).map(prose),
    fails && `This check fails because the config sets \`fail-on: ${config.failOn}\`.`,
    failsIncomplete &&
      'This check fails because the review is partial, and the config sets `fail-on-incomplete`.',
    whyUnposted && `Comments could not be posted: ${prose(whyUnposted)}`,
    list('Not reviewed', [...gaps.map(prose), ...unread]),
    list("Mistakes in the default branch's config", problems.map(problemRow)),
    list("Mistakes in this pull request's config", proposed?.map(problemRow) ?? []),
    proposed?.length === 0 && 'The new config is valid. It applies once merged.',
    list('Findings without a comment', withheld.map(findingRow), FINDINGS_BYTES),
    list('Findings with a comment', commented.map(findingRow)),
  ];
  const title = [
    outcome(analysis, partial),
    partial && 'partial review',
    mistakes > 0 && counted(mistakes, 'config mistake'),
  ];
  return {
    conclusion: fails || failsIncomplete ? 'failure' : isClean ? 'success' : 'neutral',
    title: title.filter(Boolean).join('; '),
    summary: sections.filter(Boolean).join('\n\n'),
    annotations: withheld.map((finding) => annotationOf(revision, finding)),
  };
}

function outcome({ findings, reviewed }: Analysis, partial: boolean): string {
  if (findings.length > 0) return tally(findings);
  return reviewed.length > 0 || partial ? 'No findings' : 'No C to review';
}

function tally(findings: Finding[]): string {
  const counts = LEVELS.flatMap((level) => {
    const number = findings.filter((finding) => finding.level === level).length;
    return number > 0 ? counted(number, level) : [];
  });
  return new Intl.ListFormat('en-GB').format(counts);
}

function problemRow({ file, line, message }: ConfigProblem): string {
  return `${code(`${file}:${line}`)}: ${prose(message)}`;
}

function list(heading: string, rows: string[], maxBytes = LIST_BYTES): string | undefined {
  if (rows.length === 0) return undefined;
  const shown: string[] = [];
  let bytes = 0;
  for (const row of rows) {
    bytes += Buffer.byteLength(`- ${row}\n`);
    if (bytes > maxBytes) break;
    shown.push(row);
  }
  if (shown.length < rows.length) shown.push(`… and ${rows.length - shown.length} more`);
  return `### ${heading}\n\n${shown.map((row) => `- ${row}`).join('\n')}`;
}
