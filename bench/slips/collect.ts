/** Fits the screen of `missed-rename`, and saves the suspects that pass it for `fit.ts`. */
import { writeFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import { Command } from 'commander';
import { alignmentFeatures } from '../../src/rules/slips/missed-rename/alignment-features.js';
import { featuresOf, type Screen } from '../../src/rules/slips/missed-rename/score.js';
import { round } from './boost.js';
import { COMMITS } from './mature.js';
import { Collector } from './samples.js';
import { SCREEN, WEIGHTS } from './settings.js';
import { Training } from './training.js';

/** The screen learns from every so-manieth file, and passes this share of mature suspects. */
const STRIDE = 24;
const SHARE_PASSED = 0.06;

const [clones = '', output = ''] = new Command('collect')
  .argument('<clones>', 'a folder that holds OWNER/REPO clones')
  .argument('<output>', 'the file to write')
  .parse().args;

const screen = await fittedScreen();
const collector = new Collector(clones, (file, suspect) => {
  const groups = featuresOf(file, suspect, screen);
  return groups && Object.assign({}, ...groups);
});
await collector.addFixes();
collector.addWritten();
for (const repo of Object.keys(COMMITS)) {
  await collector.addMature(repo, { stride: 1, mustFit: true });
  console.error(`${repo}: ${collector.samples.length} suspects in ${collector.lines} lines so far`);
}
const { names, samples, lines } = collector;
writeFileSync(output, serialize({ screen, names, samples, lines }));

async function fittedScreen(): Promise<Screen> {
  const all = new Collector(clones, (_, suspect) => alignmentFeatures(suspect));
  await all.addFixes();
  all.addWritten();
  for (const repo of Object.keys(COMMITS))
    await all.addMature(repo, { stride: STRIDE, mustFit: false });
  const training = new Training(all, WEIGHTS);
  const { trees, scores } = training.fit(SCREEN);
  const mature = scores.filter((_, row) => all.samples[row]!.source === 'mature').sort();
  const least = round(mature[Math.floor(mature.length * (1 - SHARE_PASSED))]!);
  for (const source of ['known', 'mined'] as const) {
    const slips = training.ranked(scores, source);
    const passed = slips.filter(({ score }) => score >= least);
    console.error(`The screen passes ${passed.length} of ${slips.length} ${source} slips.`);
  }
  console.error(`It saw ${mature.length} suspects in ${all.lines} lines.`);
  return { least, trees };
}
