/**
 * Gradient-boosted trees for a yes or no, on binned features. Equal seeds give equal trees.
 * Each feature offers one limit, drawn at random: with so few slips, the best limit is mostly luck.
 */
import type { Tree } from '../../src/rules/slips/missed-rename/forest.js';

export interface Example {
  isSlip: boolean;
  /** With none, the example is scored but not learnt from. */
  weight: number;
}

export interface Settings {
  trees: number;
  depth: number;
  rate: number;
  /** The share of features that each tree may use. */
  featureShare: number;
  /** Shrinks the leaves that few examples reach. */
  ridge: number;
  /** Features for which more may only raise (1) or only lower (-1) the score. */
  directions: Readonly<Record<string, 1 | -1>>;
  seed: number;
}

export interface Column {
  name: string;
  limits: number[];
  bins: Uint8Array;
}

interface Bounds {
  low: number;
  high: number;
}

/** A smaller gain is not worth a branch in the model's file. */
const LEAST_GAIN = 1;
const LEAST_CURVATURE = 0.5;
/** Examples that are already scored this well are sampled, which saves most of the time. */
const SETTLED = 0.02;

export function boost(
  examples: readonly Example[],
  columns: readonly Column[],
  settings: Settings,
): { trees: Tree[]; scores: Float64Array } {
  const random = seeded(settings.seed);
  const scores = new Float64Array(examples.length);
  const slopes = new Float64Array(examples.length);
  const curvatures = new Float64Array(examples.length);
  const weightOf = (isSlip: boolean): number =>
    examples.reduce((sum, each) => sum + (each.isSlip === isSlip ? each.weight : 0), 0);
  const trees: Tree[] = [round(Math.log(weightOf(true) / weightOf(false)))];
  scores.fill(trees[0] as number);

  const grow = (rows: number[], usable: Column[], depth: number, bounds: Bounds): Tree => {
    let [slope, curvature] = [0, 0];
    for (const row of rows) {
      slope += slopes[row]!;
      curvature += curvatures[row]!;
    }
    const valueOf = (g: number, h: number): number =>
      Math.min(Math.max(-g / (h + settings.ridge), bounds.low), bounds.high);
    const gainOf = (g: number, h: number): number => {
      const value = valueOf(g, h);
      return -2 * g * value - (h + settings.ridge) * value ** 2;
    };
    let best: { gain: number; column: Column; bin: number; middle: number } | undefined;
    for (const column of depth < settings.depth ? usable : []) {
      const { bins, limits } = column;
      const bin = Math.floor(random() * limits.length);
      let [gLeft, hLeft] = [0, 0];
      for (const row of rows) {
        if (bins[row]! > bin) continue;
        gLeft += slopes[row]!;
        hLeft += curvatures[row]!;
      }
      const [gRight, hRight] = [slope - gLeft, curvature - hLeft];
      if (Math.min(hLeft, hRight) < LEAST_CURVATURE) continue;
      const [left, right] = [valueOf(gLeft, hLeft), valueOf(gRight, hRight)];
      if ((settings.directions[column.name] ?? 0) * (right - left) < 0) continue;
      const gain = gainOf(gLeft, hLeft) + gainOf(gRight, hRight) - gainOf(slope, curvature);
      if (gain > (best?.gain ?? LEAST_GAIN))
        best = { gain, column, bin, middle: (left + right) / 2 };
    }
    if (!best) return round(valueOf(slope, curvature) * settings.rate);
    const { column, bin, middle } = best;
    const [below, above] = [
      { ...bounds, high: middle },
      { ...bounds, low: middle },
    ];
    const direction = settings.directions[column.name] ?? 0;
    const side = (isRight: boolean): Tree => {
      const own = rows.filter((row) => column.bins[row]! > bin === isRight);
      const narrowed = direction > 0 === isRight ? above : below;
      return grow(own, usable, depth + 1, direction === 0 ? bounds : narrowed);
    };
    return [column.name, column.limits[bin]!, side(false), side(true)];
  };

  const byName = new Map(columns.map((column) => [column.name, column]));
  while (trees.length <= settings.trees) {
    const rows: number[] = [];
    examples.forEach(({ isSlip, weight }, row) => {
      if (weight === 0) return;
      const chance = 1 / (1 + Math.exp(-scores[row]!));
      const error = chance - Number(isSlip);
      const odds = Math.min(Math.abs(error) / SETTLED, 1);
      if (random() >= odds * 0.8) return;
      slopes[row] = (error * weight) / odds;
      curvatures[row] = (chance * (1 - chance) * weight) / odds;
      rows.push(row);
    });
    const usable = columns.filter(() => random() < settings.featureShare);
    const tree = grow(rows, usable, 0, { low: -Infinity, high: Infinity });
    trees.push(tree);
    const leafOf = compiled(tree, byName);
    for (let row = 0; row < scores.length; row++) scores[row]! += leafOf(row);
  }
  return { trees, scores };
}

function compiled(tree: Tree, columns: Map<string, Column>): (row: number) => number {
  if (typeof tree === 'number') return () => tree;
  const { bins, limits } = columns.get(tree[0])!;
  const bin = limits.indexOf(tree[1]);
  const [left, right] = [compiled(tree[2], columns), compiled(tree[3], columns)];
  return (row) => (bins[row]! > bin ? right(row) : left(row));
}

/** The limits are quantiles of the slips' values and of the others', so both are told apart. */
export function columnsOf(
  names: readonly string[],
  samples: readonly { isSlip: boolean; values: Float64Array }[],
): Column[] {
  return names.map((name, index) => {
    const values = new Float64Array(samples.length);
    samples.forEach((sample, row) => (values[row] = sample.values[index] ?? 0));
    const quantiles = [true, false].flatMap((isSlip) => {
      const sorted = values.filter((_, row) => samples[row]!.isSlip === isSlip).sort();
      const shares = [0, 0.15, 0.3, 0.5, 0.7, 0.85, 0.94, 0.98];
      return shares.map((share) => round(sorted[Math.floor(share * sorted.length)]!));
    });
    const greatest = values.reduce((a, b) => Math.max(a, b));
    const limits = [...new Set(quantiles)].filter((each) => each < greatest).sort((a, b) => a - b);
    const bins = new Uint8Array(samples.length);
    values.forEach((value, row) => {
      while (value > (limits[bins[row]!] ?? Infinity)) bins[row]!++;
    });
    return { name, limits, bins };
  });
}

export function round(value: number): number {
  return Number(value.toFixed(2));
}

/** Numbers from 0 up to 1, by a linear congruential generator. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}
