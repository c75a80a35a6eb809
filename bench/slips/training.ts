/** What the score learns from, and how it is judged on repositories that it has not seen. */
import { groupBy } from '../../src/review/result.js';
import { boost, columnsOf, type Column, type Example, type Settings } from './boost.js';
import { readLines } from './fixes.js';
import { COMMITS } from './mature.js';
import type { Sample } from './samples.js';

export interface Collection {
  names: string[];
  samples: Sample[];
  /** How much mature code was read. */
  lines: number;
}

/** A finding in mature code that was read in its context. `meant` is absent if it was no slip. */
interface Reading {
  at: string;
  meant?: string;
}

/** `sound` is for the suspects of written examples that are meant. */
export type Weights = Record<Sample['source'] | 'live' | 'sound', number>;

const FOLDS = 5;

/** The slips that were found alive in mature code, with their mends. */
export const LIVE = new Map(
  readLines<Reading>(new URL('../slips/read.jsonl', import.meta.url)).flatMap(({ at, meant }) =>
    meant === undefined ? [] : [[at, meant] as const],
  ),
);

export class Training {
  readonly samples: readonly Sample[];
  readonly lines: number;
  private readonly columns: Column[];
  private readonly examples: Example[];

  constructor({ names, samples, lines }: Collection, weights: Weights) {
    this.samples = samples;
    this.lines = lines;
    this.columns = columnsOf(names, samples);
    const slips = groupBy(
      samples.filter(({ isSlip }) => isSlip),
      ({ group }) => group,
    );
    this.examples = samples.map(({ source, group, isSlip, replacement }) => {
      if (source === 'mature' && LIVE.has(group)) {
        return { isSlip: true, weight: LIVE.get(group) === replacement ? weights.live : 0 };
      }
      if (isSlip) return { isSlip, weight: weights[source] / slips.get(group)!.length };
      return { isSlip, weight: source === 'written' ? weights.sound : weights[source] };
    });
  }

  fit(settings: Settings): ReturnType<typeof boost> {
    return boost(this.examples, this.columns, settings);
  }

  /** Each sample's score from trees that were fitted without its repository. */
  validate(settings: Settings): Float64Array {
    const repos = Object.keys(COMMITS);
    const folds = this.samples.map(({ repo }) => repos.indexOf(repo) % FOLDS);
    const heldOut = new Float64Array(folds.length).fill(-Infinity);
    for (let fold = 0; fold < FOLDS; fold++) {
      const others = this.examples.map((each, row) =>
        folds[row] === fold ? { ...each, weight: 0 } : each,
      );
      boost(others, this.columns, settings).scores.forEach((score, row) => {
        if (folds[row] === fold) heldOut[row] = score;
      });
    }
    return heldOut;
  }

  /** The best sample of each fix or line, best first. */
  ranked(scores: Float64Array, source: Sample['source']): { sample: Sample; score: number }[] {
    const best = new Map<string, { sample: Sample; score: number }>();
    this.samples.forEach((sample, row) => {
      const score = scores[row]!;
      if (sample.source !== source || score <= (best.get(sample.group)?.score ?? -Infinity)) return;
      best.set(sample.group, { sample, score });
    });
    return [...best.values()].sort((a, b) => b.score - a.score);
  }

  /** The score that this many lines in 100,000 of mature code reach, the live slips apart. */
  scoreAtAlarms(scores: Float64Array, rate: number): number {
    const alarms = this.ranked(scores, 'mature').filter(({ sample }) => !LIVE.has(sample.group));
    return alarms[Math.floor((rate * this.lines) / 100_000)]!.score;
  }
}
