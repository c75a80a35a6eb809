/** The known bugs, and what counts as catching one. */
import { readFileSync } from 'node:fs';
import { rules } from '../../src/rules/index.js';
import { groupBy } from '../../src/c/memo.js';
import type { Finding } from '../../src/review/types.js';

export type BugFamily = 'macro' | 'paste';

/** A bug that `fix` mended: it stood on `lines` of `path` in the commit before. */
export interface KnownBug {
  repo: string;
  fix: string;
  path: string;
  lines: [number, number];
  kind: string;
  family: BugFamily;
  note: string;
  /** The fix's message reports real misbehaviour. */
  bit?: boolean;
}

export const KNOWN_BUGS = new URL('../known-bugs.jsonl', import.meta.url);

export function readKnownBugs(file: string | URL = KNOWN_BUGS): KnownBug[] {
  const rows = readFileSync(file, 'utf8').trim().split('\n');
  return rows.map((row) => JSON.parse(row) as KnownBug);
}

export function familyOf(ruleId: string): BugFamily {
  return rules.find(({ id }) => id === ruleId)?.family.startsWith('macro') ? 'macro' : 'paste';
}

export function isOnLines({ lines }: KnownBug, at: { line: number; endLine: number }): boolean {
  return at.line <= lines[1] && lines[0] <= at.endLine;
}

/** A warning or error of the bug's family, on its lines. */
export function catches(bug: KnownBug, finding: Finding): boolean {
  return (
    finding.path === bug.path &&
    finding.level !== 'note' &&
    familyOf(finding.rule) === bug.family &&
    isOnLines(bug, finding)
  );
}

/** A row for each kind and family: its bugs, and how many of them are in each set. */
export function tallyByKind(
  bugs: readonly KnownBug[],
  caught: readonly ReadonlySet<KnownBug>[],
): (string | number)[][] {
  const byKind = groupBy(bugs, (bug) => `${bug.family}: ${bug.kind}`);
  const byFamily = groupBy(bugs, (bug) => `all ${bug.family}`);
  const harmful = groupBy(
    bugs.filter(({ bit }) => bit),
    (bug) => `${bug.family} that did harm`,
  );
  return [...[...byKind].sort(), ...byFamily, ...harmful].map(([name, some]) => [
    name,
    some.length,
    ...caught.map((set) => some.filter((bug) => set.has(bug)).length),
  ]);
}
