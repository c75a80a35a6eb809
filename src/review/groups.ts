import { counted } from '../c/display.js';
import { groupBy } from '../c/memo.js';
import type { FailOn } from '../config/config.js';
import { LEVELS } from '../rules/confidence.js';
import type { Finding, FindingGroup, Level } from './types.js';

/** Sorts the more serious first. */
export function bySeriousness(a: { level: Level }, b: { level: Level }): number {
  return LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level);
}

export function reaches(level: Level, failOn: FailOn): boolean {
  return failOn !== 'never' && bySeriousness({ level }, { level: failOn }) <= 0;
}

/** Such as "1 error" and "2 notes". */
export function tally(findings: readonly Finding[]): string[] {
  const byLevel = groupBy(findings.toSorted(bySeriousness), ({ level }) => level);
  return [...byLevel].map(([level, some]) => counted(some.length, level));
}

/** The most serious of its findings. */
export function leaderOf(group: FindingGroup): Finding {
  return group.findings[0] as Finding;
}

/** Its own, and those of the reports that it speaks for. A later push may put another in front. */
export function fingerprintsOf({ fingerprint, folded = [] }: Finding): string[] {
  return [fingerprint, ...folded];
}

export function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

export function byPlace(a: Finding, b: Finding): number {
  return byPath(a, b) || a.line - b.line || a.column - b.column;
}

/** Sorts the more serious first, and equals by their place. */
export function byRank(a: FindingGroup, b: FindingGroup): number {
  return bySeriousness(leaderOf(a), leaderOf(b)) || byPlace(leaderOf(a), leaderOf(b));
}

/** Findings of one file, most serious first, with the first fix that any of them has. */
export function groupOf(findings: Finding[]): FindingGroup {
  const resolved = findings.find(({ fix }) => fix);
  return {
    path: (findings[0] as Finding).path,
    line: findings.reduce((least, { line }) => Math.min(least, line), Infinity),
    endLine: findings.reduce((most, { endLine }) => Math.max(most, endLine), 0),
    findings,
    fix: resolved?.fix,
    resolves: resolved ? [resolved] : [],
  };
}

interface Cluster<Item> {
  line: number;
  endLine: number;
  items: Item[];
}

/**
 * Gathers one file's findings whose lines overlap, the most serious first in each group. A note
 * joins a warning's group only if it lies inside it: a long note would tie unrelated ones together.
 */
export function groupByLines<Item>(
  items: readonly Item[],
  findingOf: (item: Item) => Finding,
): Item[][] {
  const isNote = (item: Item): boolean => findingOf(item).level === 'note';
  const inOrder = items.toSorted((a, b) => findingOf(a).line - findingOf(b).line);
  const serious = clusters(
    inOrder.filter((item) => !isNote(item)),
    findingOf,
  );

  const loose: Item[] = [];
  let next = 0;
  for (const note of inOrder.filter(isNote)) {
    const { line, endLine } = findingOf(note);
    while ((serious[next]?.endLine ?? Infinity) < line) next++;
    const host = serious[next];
    (host && host.line <= line && endLine <= host.endLine ? host.items : loose).push(note);
  }
  return [...serious, ...clusters(loose, findingOf)].map((cluster) =>
    cluster.items.sort((a, b) => bySeriousness(findingOf(a), findingOf(b))),
  );
}

function clusters<Item>(inOrder: Item[], findingOf: (item: Item) => Finding): Cluster<Item>[] {
  const all: Cluster<Item>[] = [];
  for (const item of inOrder) {
    const { line, endLine } = findingOf(item);
    const last = all.at(-1);
    if (last && line <= last.endLine) {
      last.endLine = Math.max(last.endLine, endLine);
      last.items.push(item);
    } else {
      all.push({ line, endLine, items: [item] });
    }
  }
  return all;
}
