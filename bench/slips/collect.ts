/** Works out the features of what the miner kept. It resumes, and needs no clone. */
import { Command } from 'commander';
import { CFile } from '../../src/c/file.js';
import type { Reviewed } from '../../src/rules/slips/missed-rename/repository-features.js';
import type { Suspect } from '../../src/siblings/suspects.js';
import { chanceOf } from './chance.js';
import { lineOf, predicts, Shelf, suspectsOn, type Example } from './examples.js';
import { lotOf, PROJECTS } from './projects.js';
import { PastRepository } from './repository.js';
import { Sampler, type Outcome, type Samples } from './samples.js';

interface Drawn {
  suspect: Suspect;
  reviewed: Reviewed;
  outcome: Outcome;
}

const [work = '', ...only] = new Command('collect')
  .argument('<work>', "the miner's folder")
  .argument('[repo...]', 'only these')
  .parse().args;
const histories = new Shelf(work, 'history');
const kept = new Shelf(work, 'examples');
const shelf = new Shelf(work, 'samples');

for (const repo of only.length > 0 ? only : PROJECTS.map((project) => project.repo)) {
  if (shelf.has(repo) || !kept.has(repo)) continue;
  const result = collect(kept.read<Example[]>(repo), histories.readBytes(repo));
  shelf.write(repo, result);
  console.error(`${repo}: ${result.samples.length} suspects`);
}

function collect(examples: Example[], patches: Buffer): Samples {
  const sampler = new Sampler();
  const repository = new PastRepository(patches);
  const drawn = examples.flatMap((example, index) => drawFrom(example, index, repository));
  for (const { suspect } of drawn) {
    repository.follow(suspect.outline.text(suspect.at));
    repository.follow(suspect.replacement);
  }
  // The examples come newest first.
  for (const { suspect, reviewed, outcome } of drawn.reverse()) {
    repository.advanceTo(examples[outcome.example]!.commit);
    sampler.add(suspect, reviewed, outcome);
  }
  for (const { added, weight } of examples) sampler.lines += added.size * weight;
  sampler.fixes = examples.flatMap(({ fixes }) => fixes);
  return sampler.result;
}

function drawFrom(example: Example, index: number, repository: PastRepository): Drawn[] {
  const { commit, path, text, added, fixes, weight } = example;
  const file = new CFile(path, text);
  if (file.language === 'assembly') return [];
  const reviewed: Reviewed = {
    file,
    base: baseOf(example),
    touches: ({ start }) => added.has(file.lineOf(start)),
    linesWith: (name) => repository.linesWith(name, path),
  };
  const key = `${commit.slice(0, 10)}\t${path}`;
  let lot = lotOf(commit + path);
  return [...suspectsOn(file, added)].flatMap((suspect) => {
    const fix = fixes.find((each) => predicts(file, suspect, each));
    const chance = fix ? 1 : chanceOf(suspect, reviewed);
    // Steps of the golden ratio fall evenly.
    lot = (lot + 0.618_033_988_75) % 1;
    if (lot >= chance) return [];
    const isOnFixedLine = fixes.some(({ line }) => line === lineOf(file, suspect));
    const outcome = { example: index, file: key, fix, isOnFixedLine, weight: weight / chance };
    return { suspect, reviewed, outcome };
  });
}

/** The lines that the file had before, though not in their order. */
function baseOf({ path, text, added, hunks }: Example): CFile {
  const fresh = new Set(hunks.flatMap((hunk) => hunk.added.map((_, at) => hunk.newStart + at)));
  const old = text.split('\n').filter((_, at) => !added.has(at + 1) && !fresh.has(at + 1));
  return new CFile(path, [...old, ...hunks.flatMap(({ removed }) => removed)].join('\n'));
}
