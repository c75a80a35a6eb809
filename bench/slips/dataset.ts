/** The samples of many projects as one table, and what a score catches among them. */
import {
  CARRIED,
  pairOf,
  sumOfLeaves,
  type Model,
} from '../../src/rules/slips/missed-rename/trees.js';
import type { Fix, Shelf } from './examples.js';
import { PROJECTS } from './projects.js';
import type { Sample, Samples } from './samples.js';

export interface Row extends Sample {
  repo: string;
  /** In the order of a model's features. */
  values: Float32Array;
}

export interface Dataset {
  rows: Row[];
  fixes: Fix[];
  /** How many added lines they stand for. */
  lines: number;
}

export function rowsOf(repo: string, from: Samples, features: readonly string[]): Row[] {
  const columns = features.map((name) => from.features.indexOf(name));
  return from.samples.map((sample, index) => {
    const values = new Float32Array(columns.length);
    columns.forEach((column, at) => {
      if (column >= 0) values[at] = from.values[index * from.features.length + column]!;
    });
    return { ...sample, repo, values };
  });
}

export function load(
  shelf: Shelf,
  features: readonly string[],
  isWanted: (repo: string) => boolean,
): Dataset {
  const repos = PROJECTS.map(({ repo }) => repo).filter(
    (repo) => isWanted(repo) && shelf.has(repo),
  );
  let lines = 0;
  const fixes: Fix[] = [];
  const rows = repos.flatMap((repo) => {
    const samples = shelf.read<Samples>(repo);
    lines += samples.lines;
    fixes.push(...samples.fixes);
    return rowsOf(repo, samples, features);
  });
  return { rows, fixes, lines };
}

/** As the rule works it out, but from the stored features. */
export function scoreOfRow(model: Model, row: Row): number {
  if (isUnknown(model, row)) return -Infinity;
  row.values[model.features.indexOf('pairLift')] = model.pairs[pairOf(row)] ?? 0;
  let score = (row.values[0] = 0);
  for (const { trees, least } of model.stages) {
    score = row.values[0] = CARRIED * score + sumOfLeaves(trees, row.values);
    if (score < least) return -Infinity;
  }
  return score;
}

/** The rule reports no name that the repository lacks. */
function isUnknown({ features }: Model, { values }: Row): boolean {
  return ['replacementUses', 'replacementElsewhere0'].every(
    (name) => values[features.indexOf(name)] === 0,
  );
}

export interface Alarm {
  row: Row;
  score: number;
  /** How many it stands for. */
  weight: number;
}

/** Best first, and one to a line. */
export function alarmsIn({ rows }: Dataset, model: Model): Alarm[] {
  const byLine = new Map<string, Alarm>();
  for (const row of rows) {
    const score = scoreOfRow(model, row);
    const key = `${row.file} ${row.line}`;
    if (score <= (byLine.get(key)?.score ?? -Infinity)) continue;
    byLine.set(key, { row, score, weight: row.isOnFixedLine ? 1 : row.weight });
  }
  return [...byLine.values()].sort((a, b) => b.score - a.score);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
