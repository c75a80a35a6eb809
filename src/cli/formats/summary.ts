/** What follows the findings in text output. */
import { counted, oneLine } from '../../c/display.js';
import { groupBy } from '../../c/memo.js';
import { tally } from '../../review/groups.js';
import type { Finding, Skipped } from '../../review/types.js';
import { listOf } from '../../rules/wording.js';
import { printedLines } from '../terminal.js';
import { type CheckCount, type CheckReport, statisticsOf } from './report.js';

const MAX_LISTED_SKIPS = 10;
const COLUMNS = ['count', 'errors', 'warnings', 'notes', 'fixable'] as const;
const COLUMN_WIDTH = 9;
const COUNT_WIDTH = 6;

export function formatSummary(report: CheckReport): string {
  const { findings, skipped, reviewed, statistics } = report;
  const counts = statistics ? statisticsRows(statistics) : statisticsOf(findings).map(countRow);
  return printedLines([
    ...skipRows(skipped, new Set(reviewed)),
    ...counts,
    totalsOf(report),
    ...triageOf(report),
  ]);
}

function statisticsRows(statistics: readonly CheckCount[]): string[] {
  if (statistics.length === 0) return [];
  const rowOf = (cells: readonly (string | number)[], check: string): string =>
    `${cells.map((cell) => `${cell}`.padStart(COLUMN_WIDTH)).join('')}  ${check}`;
  const cellsOf = (row: CheckCount): number[] => COLUMNS.map((column) => row[column]);
  return [rowOf(COLUMNS, 'check'), ...statistics.map((row) => rowOf(cellsOf(row), row.check))];
}

function countRow({ count, check }: CheckCount): string {
  return `${`${count}`.padStart(COUNT_WIDTH)}  ${check}`;
}

function totalsOf({ findings, reviewed, fixed, isDryRun }: CheckReport): string {
  const countWhere = (test: (finding: Finding) => unknown): number => findings.filter(test).length;

  const safe = countWhere(({ fix }) => fix?.safe);
  const unsafe = countWhere(({ fix }) => fix && !fix.safe);
  const sentences = [
    fixed !== undefined && `${isDryRun ? 'Would apply' : 'Applied'} ${counted(fixed, 'rewrite')}.`,
    `${tally(findings).join(', ') || 'No findings'} in ${counted(reviewed.length, 'file')}.`,
    safe > 0 && fixed === undefined && `--fix applies ${counted(safe, 'safe rewrite')}.`,
    unsafe > 0 && `--unsafe-fixes also applies ${counted(unsafe, 'unsafe rewrite')}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Tells the few findings that need acting on from a backlog. */
function triageOf({ findings, hidden }: CheckReport): string[] {
  const bugs = findings.filter(({ merit }) => merit === 'bug').length;
  const notes = findings.filter(({ level }) => level === 'note').length;
  const hazards = findings.length - bugs - notes;
  const kinds = [
    counted(bugs, 'bug'),
    `${counted(hazards, 'hazard')} that nothing trips yet`,
    ...(notes > 0 ? [counted(notes, 'note')] : []),
  ];
  const sentences = [
    findings.length > 0 && `That is ${listOf(kinds)}.`,
    findings.length > bugs && '--show bugs lists only the bugs.',
    hidden > 0 && `--show all lists ${hidden} more.`,
  ].filter(Boolean);
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

/** `includers` has the files that ask for each name. The most wanted names come first. */
export function formatMissingIncludes(
  includers: ReadonlyMap<string, readonly string[]>,
  shown: (path: string) => string,
): string {
  if (includers.size === 0) return 'Every include was found, system headers aside.\n';
  const rows = [...includers]
    .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || (a < b ? -1 : 1))
    .map(([name, [first = '', ...others]]) => {
      const more = others.length > 0 ? ` and ${counted(others.length, 'other file')}` : '';
      return `  ${oneLine(`${name}, in ${shown(first)}${more}`)}`;
    });
  const heading = 'Includes that were not found, or that match too many files (-I names a folder):';
  return printedLines([heading, ...rows]);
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
