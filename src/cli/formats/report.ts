import { hasUndecodedBytes } from '../../c/decode.js';
import { groupBy } from '../../c/memo.js';
import type { Finding, Fix, Level, Skipped } from '../../review/types.js';

/** What `check` has to say, with paths as the user should see them. */
export interface CheckReport {
  findings: Finding[];
  skipped: Skipped[];
  reviewed: string[];
  /** How many rewrites were applied. Absent unless that was asked for. */
  fixed?: number;
  /** Those rewrites were only shown. */
  isDryRun?: boolean;
  /** How many findings `--show` left out. */
  hidden: number;
  /** Absent unless asked for. */
  statistics?: CheckCount[];
}

export interface CheckCount {
  check: string;
  count: number;
  errors: number;
  warnings: number;
  notes: number;
  /** How many of them `--fix` rewrites. */
  fixable: number;
}

/** The check with most findings comes first. */
export function statisticsOf(findings: readonly Finding[]): CheckCount[] {
  const counts = [...groupBy(findings, ({ check }) => check)].map(([check, some]) => {
    const countOf = (wanted: Level): number => some.filter(({ level }) => level === wanted).length;
    return {
      check,
      count: some.length,
      errors: countOf('error'),
      warnings: countOf('warning'),
      notes: countOf('note'),
      fixable: some.filter(({ fix }) => fix?.safe).length,
    };
  });
  return counts.sort((a, b) => b.count - a.count || (a.check < b.check ? -1 : 1));
}

/** A runner of GitHub Actions takes `##[error]` for a command, anywhere in a line. */
export function jsonText(value: object): string {
  return `${JSON.stringify(value, null, 2).replaceAll('##[', '#\\u0023[')}\n`;
}

/** A fix that another program can apply: undecoded bytes have no form in JSON. */
export function portableFix({ fix }: Finding): Fix | undefined {
  return fix && !hasUndecodedBytes(fix.text) ? fix : undefined;
}
