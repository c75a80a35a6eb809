/** Suspects with their features. */
import type { Reviewed } from '../../src/rules/slips/missed-rename/repository-features.js';
import { STAGES } from '../../src/rules/slips/missed-rename/score.js';
import { outermost } from '../../src/siblings/outline.js';
import type { Suspect } from '../../src/siblings/suspects.js';
import { lineOf, type Fix } from './examples.js';

export interface Outcome {
  /** The index of its file among the project's examples, and that file's commit and path. */
  example: number;
  file: string;
  /** The later change that it predicts. */
  fix?: Fix;
  /** Whether its line was fixed, in this way or another. */
  isOnFixedLine: boolean;
  /** How many suspects it stands for. */
  weight: number;
}

export interface Sample extends Outcome {
  line: number;
  /** The lines that a reader needs beside it. */
  shown: number[];
  stale: string;
  replacement: string;
  /** The words of its rename. */
  from: string;
  to: string;
}

export interface Samples {
  /** How many added lines they stand for. */
  lines: number;
  /** All that were mined, whether or not the aligner still proposes them. */
  fixes: Fix[];
  samples: Sample[];
  features: string[];
  /** For each feature, the stage that works it out. */
  stages: number[];
  /** A row of `features` for each sample. */
  values: Float32Array;
}

/** As a model lists them: each with its name, its value and its stage. */
export function featuresOf(suspect: Suspect, reviewed: Reviewed): [string, number, number][] {
  const found: [string, number, number][] = [['scoreSoFar', 0, 0]];
  for (const [stage, groups] of STAGES.entries()) {
    for (const [name, value] of groups.flatMap((it) => Object.entries(it(suspect, reviewed)))) {
      if (typeof value !== 'object') found.push([name, Number(value), stage]);
      else value.forEach((each, index) => found.push([`${name}${index}`, each, stage]));
    }
  }
  return found;
}

export class Sampler {
  lines = 0;
  fixes: Fix[] = [];
  private readonly samples: Sample[] = [];
  private readonly values: number[] = [];
  private latest: ReturnType<typeof featuresOf> = [];

  add(suspect: Suspect, reviewed: Reviewed, outcome: Outcome): void {
    this.latest = featuresOf(suspect, reviewed);
    for (const [, value] of this.latest) this.values.push(value);
    const { outline, at, replacement, witness } = suspect;
    const { sibling, change, rename } = witness;
    const places = [sibling, change.copy, change.original, outermost(outline.rowAt(at)).from];
    const shown = places.map((place) => reviewed.file.lineOf(outline.token(place).start));
    // A substring keeps the whole of its text alive; a clone does not.
    const words = structuredClone({ stale: outline.text(at), replacement, ...rename });
    this.samples.push({ ...outcome, ...words, line: lineOf(reviewed.file, suspect), shown });
  }

  get result(): Samples {
    const { lines, fixes, samples, latest } = this;
    const [features, stages] = [latest.map(([name]) => name), latest.map(([, , stage]) => stage)];
    return { lines, fixes, samples, features, stages, values: Float32Array.from(this.values) };
  }
}
