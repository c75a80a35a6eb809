/** Fits the score of `missed-rename` on the projects that are not set aside, and writes it. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { groupBy } from '../../src/review/groups.js';
import {
  CARRIED,
  pairOf,
  sumOfLeaves,
  type Model,
  type DecisionTree,
} from '../../src/rules/slips/missed-rename/trees.js';
import { load, rowsOf, sum, type Row } from './dataset.js';
import { labelOf } from './labels.js';
import { hashOf, isSetAside } from './projects.js';
import {
  directionOf,
  LIMITS,
  STAGE_SETTINGS,
  weightOfFix,
  weightOfUnfixed,
  WEIGHTS,
} from './settings.js';
import { writtenSamples } from './written.js';

interface Lesson {
  row: Row;
  isSlip: boolean;
  weight: number;
  /** By the stages so far. */
  score: number;
}

const MODEL_FILE = new URL('../../src/rules/slips/missed-rename/model.ts', import.meta.url);
const BOOST = fileURLToPath(new URL('../slips/boost.py', import.meta.url));
const WRITTEN = '';
const FOLDS = 10;

const command = new Command('fit')
  .argument('<work>', "the miner's folder")
  .option('--python <path>', 'one that has LightGBM', 'python3')
  .parse();
const [work = ''] = command.args;

const written = writtenSamples();
const features = written.features.toSorted((a, b) => written.stages[a]! - written.stages[b]!);
const mined = load(work, features, (repo) => !isSetAside(repo)).rows;
const lessons = [...lessonsOf(mined), ...rowsOf(WRITTEN, written, features).map(writtenLesson)];
setPairLifts(lessons);
const model: Model = {
  features,
  stages: fitStages(lessons),
  limits: LIMITS,
  pairs: liftsIn(lessons),
};

writeFileSync(
  MODEL_FILE,
  `/** Written by bench/slips/fit.ts. As JSON, it loads faster than as code. */
import type { Model } from './trees.js';

export const MODEL = JSON.parse(
  '${JSON.stringify(model)}',
) as Model;
`,
);
console.log(`Fitted on ${lessons.filter(({ isSlip }) => isSlip).length} slips.`);

function lessonsOf(rows: Row[]): Lesson[] {
  const mixUp = ({ repo, stale, replacement }: Row): string => `${repo} ${stale} ${replacement}`;
  const isDoubted = (row: Row): boolean =>
    row.fix ? row.fix.isPlain && row.stale.length > 5 : (labelOf(row) ?? 'sound') !== 'sound';
  // The same slip often stands in other places too, where nobody has fixed it.
  const doubted = new Set(rows.filter(isDoubted).map(mixUp));
  const byFix = groupBy(
    rows.filter(({ fix }) => fix),
    ({ fix }) => fix!.commit,
  );
  return rows.flatMap((row) => {
    const lesson = (isSlip: boolean, weight: number): Lesson => ({ row, isSlip, weight, score: 0 });
    const { fix } = row;
    if (fix) return lesson(true, weightOfFix(fix) / Math.sqrt(byFix.get(fix.commit)!.length));
    if (labelOf(row) === 'slip') return lesson(true, WEIGHTS.readSlip);
    if (row.isOnFixedLine || doubted.has(mixUp(row))) return [];
    return lesson(
      false,
      Math.max(weightOfUnfixed(row.weight), labelOf(row) ? WEIGHTS.readSound : 0),
    );
  });
}

function writtenLesson(row: Row): Lesson {
  const weight = row.fix ? WEIGHTS.writtenSlip : WEIGHTS.writtenSound;
  return { row, isSlip: !!row.fix, weight, score: 0 };
}

/** For each pair of words, how many projects fixed it against how many chance would have. */
function liftsIn(some: Lesson[]): Record<string, number> {
  const byPair = groupBy(
    some.filter(({ row }) => row.repo !== WRITTEN),
    ({ row }) => pairOf(row),
  );
  const counts = [...byPair].map(([pair, group]) => ({
    pair,
    fixed: new Set(group.flatMap(({ isSlip, row }) => (isSlip ? row.repo : []))).size,
    unfixed: sum(group.map(({ isSlip, weight }) => (isSlip ? 0 : weight))),
  }));
  const rate = sum(counts.map(({ fixed }) => fixed)) / sum(counts.map(({ unfixed }) => unfixed));
  const lifts = counts
    .filter(({ fixed, unfixed }) => fixed >= 2 || unfixed * rate > 2)
    .map(
      ({ pair, fixed, unfixed }) => [pair, Math.log((fixed + 1) / (unfixed * rate + 1))] as const,
    );
  return Object.fromEntries(lifts.map(([pair, lift]) => [pair, Number(lift.toFixed(1))]));
}

/** From other projects than a sample's own, or the trees would trust the table too much. */
function setPairLifts(all: Lesson[]): void {
  const foldOf = ({ row }: Lesson): string => `${(hashOf(row.repo) >>> 8) % FOLDS}`;
  const folds = groupBy(all, foldOf);
  const column = features.indexOf('pairLift');
  for (const [fold, group] of folds) {
    const lifts = liftsIn([...folds].flatMap(([other, rest]) => (other === fold ? [] : rest)));
    for (const { row } of group) row.values[column] = lifts[pairOf(row)] ?? 0;
  }
}

function fitStages(all: Lesson[]): Model['stages'] {
  const suspects = sum(all.map(({ row }) => row.weight));
  let left = all;
  return STAGE_SETTINGS.map(({ passes, ...settings }, stage) => {
    const known = features.filter((name) => written.stages[name]! <= stage);
    const trees = boost(left, { ...settings, monotone_constraints: known.map(directionOf) });
    for (const it of left) it.score = CARRIED * it.score + sumOfLeaves(trees, it.row.values);
    left.sort((a, b) => b.score - a.score);
    let room = passes * suspects;
    const last = left.find(({ row }) => (room -= row.weight) <= 0) ?? left.at(-1)!;
    const least = Number(last.score.toFixed(2));
    left = left.filter(({ score }) => score >= least);
    return { least, trees };
  });
}

function boost(some: Lesson[], settings: { monotone_constraints: number[] }): DecisionTree[] {
  const width = 2 + settings.monotone_constraints.length;
  const table = new Float32Array(some.length * width);
  some.forEach(({ isSlip, weight, row }, index) => {
    table.set([Number(isSlip), weight], index * width);
    table.set(row.values.subarray(0, width - 2), index * width + 2);
  });
  const { python } = command.opts<{ python: string }>();
  const output = execFileSync(python, [BOOST, JSON.stringify(settings)], {
    input: Buffer.from(table.buffer),
  });
  return JSON.parse(output.toString()) as DecisionTree[];
}
