/** Fits the score of `missed-rename` on the projects that are not set aside, and writes it. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { groupBy } from '../../src/c/memo.js';
import {
  CARRIED,
  pairOf,
  sumOfLeaves,
  type Model,
  type DecisionTree,
} from '../../src/rules/slips/missed-rename/trees.js';
import { load, rowsOf, sum, type Row } from './dataset.js';
import { Shelf } from './examples.js';
import { labelOf } from './labels.js';
import { hashOf, isSetAside } from './projects.js';
import {
  LIMITS,
  PLANTED_STAGE,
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
const { features } = written;
const rowsOn = (shelf: string): Row[] =>
  load(new Shelf(work, shelf), features, (repo) => !isSetAside(repo)).rows;
const examples = rowsOf(WRITTEN, written, features).map(writtenLesson);
const mined = rowsOn('samples');
const lessons = [...lessonsOf(mined), ...examples];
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
  const byLine = groupBy(rows, ({ file, line }) => `${file} ${line}`);
  return rows.flatMap((row) => {
    const { fix, file, line } = row;
    const label = labelOf(row);
    if (fix) {
      const weight = weightOfFix(fix) / Math.sqrt(byFix.get(fix.commit)!.length);
      return weight > 0 ? { row, isSlip: true, weight } : [];
    }
    if (row.isOnFixedLine) return [];
    // A label is of a line, and does not say which of its suspects is the slip.
    const rivals = byLine.get(`${file} ${line}`)!.length;
    if (label === 'slip') return { row, isSlip: true, weight: WEIGHTS.read / rivals ** 2 };
    const weight = Math.max(weightOfUnfixed(row.weight), label ? WEIGHTS.read : 0);
    return doubted.has(mixUp(row)) ? [] : { row, isSlip: false, weight };
  });
}

function writtenLesson(row: Row): Lesson {
  return { row, isSlip: !!row.fix, weight: row.fix ? WEIGHTS.writtenSlip : WEIGHTS.writtenSound };
}

/** No real slip has told it anything, not even by way of a pair's lift. */
function plantedLesson(row: Row): Lesson {
  row.values[features.indexOf('pairLift')] = 0;
  return { row, isSlip: !!row.fix, weight: row.fix ? WEIGHTS.planted : row.weight ** 0.6 };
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

/** A row's first value is its score so far. */
function fitStages(all: Lesson[]): Model['stages'] {
  const suspects = sum(mined.map(({ weight }) => weight));
  const scoreOf = ({ row }: Lesson): number => row.values[0]!;
  let left = all;
  return STAGE_SETTINGS.map(({ passes, ...settings }, stage) => {
    const isPlanted = stage === PLANTED_STAGE;
    const teachers = isPlanted ? rowsOn('planted').map(plantedLesson) : left;
    const trees = boost(teachers, written.stages.filter((each) => each <= stage).length, settings);
    for (const { row } of left) {
      row.values[0] = CARRIED * row.values[0]! + sumOfLeaves(trees, row.values);
    }
    left.sort((a, b) => scoreOf(b) - scoreOf(a));
    let room = passes * suspects;
    const last = left.find(({ row }) => (room -= row.weight) <= 0) ?? left.at(-1)!;
    const least = Number(scoreOf(last).toFixed(2));
    // The last stage learns better with the near misses too.
    if (!isPlanted) left = left.filter((lesson) => scoreOf(lesson) >= least);
    return { least, trees };
  });
}

/** On the first `count` features. */
function boost(some: Lesson[], count: number, settings: object): DecisionTree[] {
  const width = 2 + count;
  const table = new Float32Array(some.length * width);
  some.forEach(({ isSlip, weight, row }, index) => {
    table.set([Number(isSlip), weight], index * width);
    table.set(row.values.subarray(0, count), index * width + 2);
  });
  const { python } = command.opts<{ python: string }>();
  const output = execFileSync(python, [BOOST, JSON.stringify({ ...settings, width })], {
    input: Buffer.from(table.buffer),
    maxBuffer: Infinity,
  });
  return JSON.parse(output.toString()) as DecisionTree[];
}
