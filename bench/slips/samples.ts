/** The suspects on a project's added lines, with their features. */
import { CFile } from '../../src/c/file.js';
import type { Reviewed } from '../../src/rules/slips/missed-rename/meaning-features.js';
import { MODEL } from '../../src/rules/slips/missed-rename/model.js';
import { scoreOf, STAGES } from '../../src/rules/slips/missed-rename/score.js';
import type { Suspect } from '../../src/siblings/suspects.js';
import { lineOf, predicts, suspectsOn, type Example, type Fix } from './examples.js';
import type { KnownNames } from './known-names.js';
import { labelOf } from './labels.js';
import { lotOf } from './projects.js';

export interface Sample {
  /** The index of its file among the project's examples, and that file's commit and path. */
  example: number;
  file: string;
  line: number;
  siblingLine: number;
  stale: string;
  replacement: string;
  /** The words of its rename. */
  from: string;
  to: string;
  /** The later change that it predicts. */
  fix?: Fix;
  /** Whether its line was fixed, in this way or another. */
  isOnFixedLine: boolean;
  /** How many suspects it stands for. */
  weight: number;
}

export interface Samples {
  /** How many added lines they stand for. */
  lines: number;
  samples: Sample[];
  features: string[];
  /** For each feature, the stage that works it out. */
  stages: Record<string, number>;
  /** A row of `features` for each sample. */
  values: Float32Array;
}

const SCREEN = [{ ...MODEL.stages[0]!, least: -Infinity }];

export class Sampler {
  private lines = 0;
  private readonly samples: Sample[] = [];
  private readonly rows: number[][] = [];
  private readonly stages: Record<string, number> = {};
  private readonly indexes = new Map<string, number>();

  addExample(index: number, example: Example, names: KnownNames): void {
    const { commit, path, text, added, fixes, weight } = example;
    const file = new CFile(path, text);
    if (file.language === 'assembly') return;
    const reviewed: Reviewed = { file, touches: ({ start }) => added.has(file.lineOf(start)) };
    const age = names.ageOf(commit);
    this.lines += added.size * weight;
    const key = `${commit.slice(0, 10)}\t${path}`;
    let lot = lotOf(commit + path);
    for (const suspect of suspectsOn(file, added)) {
      const fix = fixes.find((each) => predicts(file, suspect, each));
      const line = lineOf(file, suspect);
      const isSure = fix ?? labelOf({ file: key, line });
      const chance = isSure ? 1 : chanceOf(scoreOf(suspect, reviewed, SCREEN), weight);
      // Steps of the golden ratio fall evenly.
      lot = (lot + 0.618_033_988_75) % 1;
      if (lot >= chance || (!fix && isUnknown(suspect, (name) => names.has(name, age)))) continue;
      const isOnFixedLine = fixes.some((each) => each.line === line);
      const label = { example: index, file: key, fix, isOnFixedLine, weight: weight / chance };
      this.add(suspect, reviewed, label);
    }
  }

  add(
    suspect: Suspect,
    reviewed: Reviewed,
    label: Pick<Sample, 'example' | 'file' | 'fix' | 'isOnFixedLine' | 'weight'>,
  ): void {
    const { indexes } = this;
    const row: number[] = [];
    for (const [stage, groups] of STAGES.entries()) {
      for (const [name, value] of groups.flatMap((it) => Object.entries(it(suspect, reviewed)))) {
        this.stages[name] = stage;
        if (!indexes.has(name)) indexes.set(name, indexes.size);
        row[indexes.get(name)!] = Number(value);
      }
    }
    this.rows.push(row);
    const { outline, at, replacement, witness } = suspect;
    // A substring keeps the whole of its text alive; a clone does not.
    const words = structuredClone({ stale: outline.text(at), replacement, ...witness.rename });
    const siblingLine = reviewed.file.lineOf(outline.token(witness.sibling).start);
    this.samples.push({ ...label, ...words, line: lineOf(reviewed.file, suspect), siblingLine });
  }

  get result(): Samples {
    const { lines, samples, rows, indexes, stages } = this;
    const values = new Float32Array(rows.length * indexes.size);
    rows.forEach((row, at) =>
      row.forEach((value, column) => (values[at * indexes.size + column] = value)),
    );
    return { lines, samples, features: [...indexes.keys()], stages, values };
  }
}

/** Most suspects are plainly meant, and a few of those do for all. Today's first stage says which. */
function chanceOf(score: number, weightOfFile: number): number {
  const margin = score - MODEL.stages[0]!.least;
  if (margin > 2) return 1;
  const chance = margin > 1.2 ? 1 : margin > 0.5 ? 0.4 : margin > 0 ? 0.15 : 0.015;
  return weightOfFile < 2 ? chance / 3 : chance;
}

/** The rule reports no name that the repository lacks. */
function isUnknown(
  { outline, at, replacement }: Suspect,
  isKnown: (name: string) => boolean,
): boolean {
  const isInFile = outline.spellings.idOf(replacement) !== undefined;
  return outline.token(at).kind === 'identifier' && !isInFile && !isKnown(replacement);
}
