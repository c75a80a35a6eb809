/** How many paste bugs are caught at each sensitivity of `missed-rename`. It prints only totals. */
import { Command } from 'commander';
import { SENSITIVITIES, type Sensitivity } from '../../src/rules/slips/missed-rename/score.js';
import type { Finding } from '../../src/review/types.js';
import { catches, readKnownBugs, tallyByKind, type KnownBug } from '../support/known-bugs.js';
import { configFor, reviewBug } from '../support/review-bug.js';
import { printTable } from '../support/table.js';

const [clones = '', list] = new Command('sensitivity')
  .argument('<clones>', 'a folder that holds OWNER/REPO clones')
  .argument('[bugs]', 'another list of bugs than the known ones')
  .parse().args;

const bugs = readKnownBugs(list).filter(({ family }) => family === 'paste');
const caught = { low: new Set<KnownBug>(), normal: new Set<KnownBug>(), high: new Set<KnownBug>() };

for (const bug of bugs.toSorted((a, b) => a.repo.localeCompare(b.repo))) {
  let hits: Finding[] | undefined;
  for (const sensitivity of SENSITIVITIES.toReversed()) {
    // A lower sensitivity only takes findings of that one rule away.
    const isSettled = hits?.length === 0 || hits?.some(({ rule }) => rule !== 'missed-rename');
    if (!hits || !isSettled) hits = await hitsOn(bug, sensitivity);
    if (hits.length > 0) caught[sensitivity].add(bug);
  }
}

const sets = SENSITIVITIES.map((sensitivity) => caught[sensitivity]);
printTable([['Kind', 'Bugs', ...SENSITIVITIES], ...tallyByKind(bugs, sets)]);

async function hitsOn(bug: KnownBug, sensitivity: Sensitivity): Promise<Finding[]> {
  const config = configFor(bug);
  const rules = {
    ...config.rules,
    'missed-rename': { level: 'on', options: { sensitivity } },
  } as const;
  const { findings } = await reviewBug(clones, bug, { ...config, rules });
  return findings.filter((finding) => catches(bug, finding));
}
