/** The overall verdict on a pull request: the review's opening line, and the check run's report. */
import { counted } from '../c/display.js';
import { type ConfigProblem, type LoadedConfig } from '../config/index.js';
import { reaches, tally } from '../review/groups.js';
import type { Finding, Skipped } from '../review/types.js';
import { listOf } from '../rules/wording.js';
import type { Analysis } from './analysis.js';
import { type Annotation, annotationOf } from './annotations.js';
import { renderSilencers } from './answers.js';
import { headline } from './comment.js';
import { DISMISS, type Dismissal, dismissedBy } from './dismissals.js';
import { checkLink, code, permalink, prose, type Revision } from './markdown.js';
import { checkIdsOf } from './marker.js';

export interface CheckResult {
  conclusion: 'success' | 'neutral' | 'failure' | 'skipped' | 'cancelled';
  title: string;
  summary: string;
  /** For the findings that have no comment. */
  annotations?: Annotation[];
}

/** What became of the findings on the pull request's page. */
export interface Reception {
  /** Findings that are in no comment. */
  withheld: Finding[];
  dismissals?: Dismissal[];
  whyUnposted?: string;
}

/** GitHub takes 65,535 bytes of summary. Each list has a share, so that none crowds out another. */
const FINDINGS_BYTES = 20_000;
const LIST_BYTES = 5000;

const IF_WRONG = `### If it is wrong\n\nA maintainer can reply ${code(DISMISS)} to a comment.`;

export function renderReviewBody(findings: Finding[], withheld: number, overflow: string): string {
  const more = withheld > 0 ? ` See ${overflow} for ${counted(withheld, 'more finding')}.` : '';
  return `Found ${listOf(tally(findings))} in the changed code.${more}`;
}

export function verdictOn(
  revision: Revision,
  analysis: Analysis,
  { config, problems }: LoadedConfig,
  { withheld, dismissals = [], whyUnposted }: Reception,
): CheckResult {
  const { skipped, gaps, reviewed, proposedConfigProblems: proposed } = analysis;
  const dismissed = new Map(
    dismissals.flatMap((one) => dismissedBy(one, analysis.findings).map((found) => [found, one])),
  );
  const findings = analysis.findings.filter((finding) => !dismissed.has(finding));
  const failing = findings.filter(({ level }) => reaches(level, config.failOn));
  const isIncomplete = gaps.length > 0 || skipped.some(({ onPurpose }) => !onPurpose);
  const failsIncomplete = config.failOnIncomplete && isIncomplete;
  const isPartial = isIncomplete || skipped.some(({ cause }) => cause !== 'out-of-reach');
  // A pull request that fixes the config is not blamed for the mistakes that it removes.
  const mistakes = (proposed ?? problems).length;
  const isClean = findings.every(({ level }) => level === 'note') && !isPartial && mistakes === 0;

  const row = (finding: Finding): string =>
    `${permalink(revision, finding)} ${headline(finding)} (${checkLink(revision, finding.check)})`;
  const uncommented = withheld.filter((finding) => !dismissed.has(finding));
  const inNoComment = new Set(withheld);
  const sections = [
    `Reviewed the changes to ${counted(reviewed.length, 'source file')}.`,
    ...(analysis.notes ?? []).map(prose),
    failing.length > 0 && `This check fails because the config sets \`fail-on: ${config.failOn}\`.`,
    failsIncomplete &&
      'This check fails because the review is incomplete, and `fail-on-incomplete` is on.',
    whyUnposted && `Comments could not be posted: ${prose(whyUnposted)}`,
    ...unreadLists(analysis),
    list("Mistakes in the default branch's config", problems.map(problemRow)),
    list("Mistakes in this pull request's config", proposed?.map(problemRow) ?? []),
    proposed?.length === 0 && 'The new config is valid. It applies once merged.',
    list('Findings without a comment', uncommented.map(row), FINDINGS_BYTES),
    list('Findings with a comment', findings.filter((one) => !inNoComment.has(one)).map(row)),
    list(
      'Dismissed',
      [...dismissed].map(([finding, { by }]) => `${row(finding)}, by ${code(by)}`),
    ),
    failing.length > 0 && `${IF_WRONG} ${renderSilencers(checkIdsOf(failing), failing)}`,
  ];
  const nothing = reviewed.length > 0 || isPartial ? 'No findings' : 'No C or C++ to review';
  const title = [
    listOf(tally(findings)) || nothing,
    dismissed.size > 0 && `${dismissed.size} dismissed`,
    isPartial && 'partial review',
    mistakes > 0 && counted(mistakes, 'config mistake'),
  ];
  const passing = isClean ? 'success' : 'neutral';
  return {
    conclusion: failing.length > 0 || failsIncomplete ? 'failure' : passing,
    title: title.filter(Boolean).join('; '),
    summary: sections.filter(Boolean).join('\n\n'),
    annotations: uncommented.map((finding) => annotationOf(revision, finding)),
  };
}

/** A new file can call itself generated to get past the review, so those have a list of their own. */
function unreadLists({ skipped, gaps }: Analysis): (string | undefined)[] {
  const rows = (isListed: (one: Skipped) => boolean): string[] =>
    skipped.filter(isListed).map(({ path, reason }) => `${code(path)}: ${prose(reason)}`);
  return [
    list('Not reviewed', [
      ...gaps.map(prose),
      ...rows(({ onPurpose }) => !onPurpose),
      ...rows(({ onPurpose = false, cause }) => onPurpose && !cause),
    ]),
    list(
      'New generated files',
      rows(({ cause }) => cause === 'generated'),
    ),
    list(
      'Out of reach of any review',
      rows(({ cause }) => cause === 'out-of-reach'),
    ),
  ];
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
