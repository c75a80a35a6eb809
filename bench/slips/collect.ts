/** Works out the features of what the miner kept. It resumes, and needs no clone. */
import { Command } from 'commander';
import { Shelf, type Example } from './examples.js';
import { KnownNames } from './known-names.js';
import { PROJECTS } from './projects.js';
import { Sampler } from './samples.js';

const [work = '', ...only] = new Command('collect')
  .argument('<work>', "the miner's folder")
  .argument('[repo...]', 'only these')
  .parse().args;
const histories = new Shelf(work, 'history');
const examples = new Shelf(work, 'examples');
const samples = new Shelf(work, 'samples');

for (const repo of only.length > 0 ? only : PROJECTS.map((project) => project.repo)) {
  if (samples.has(repo) || !examples.has(repo)) continue;
  const names = new KnownNames(histories.readBytes(repo));
  const sampler = new Sampler();
  examples.read<Example[]>(repo).forEach((each, index) => sampler.addExample(index, each, names));
  const { result } = sampler;
  samples.write(repo, result);
  console.error(`${repo}: ${result.samples.length} suspects`);
}
