/** Validates the score of `missed-rename` by leaving repositories out, then fits and writes it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { Command } from 'commander';
import type { Tree } from '../../src/rules/slips/missed-rename/forest.js';
import { SENSITIVITIES, type Screen } from '../../src/rules/slips/missed-rename/score.js';
import { printTable } from '../support/table.js';
import { round } from './boost.js';
import type { Sample } from './samples.js';
import { ALARMS, SCORE, WEIGHTS, WRITTEN_TREES } from './settings.js';
import { LIVE, Training, type Collection } from './training.js';

const MODEL = new URL('../../src/rules/slips/missed-rename/model.ts', import.meta.url);

const [input = ''] = new Command('fit').argument('<input>', 'what collect.ts wrote').parse().args;
const collection = deserialize(readFileSync(input)) as Collection & { screen: Screen };
const training = new Training(collection, WEIGHTS);
const heldOut = training.validate(SCORE);
const least = Object.fromEntries(
  SENSITIVITIES.map((level) => [level, round(training.scoreAtAlarms(heldOut, ALARMS[level]))]),
);

printTable([
  ['Sensitivity', 'Score', 'Known', 'Mined', 'Findings in mature code', 'Of those, live slips'],
  ...Object.entries(least).map(([level, limit]) => {
    const found = (source: Sample['source']): Sample[] =>
      training
        .ranked(heldOut, source)
        .flatMap(({ sample, score }) => (score >= limit ? sample : []));
    const live = found('mature').filter(({ group }) => LIVE.has(group));
    return [
      level,
      limit,
      found('known').length,
      found('mined').length,
      found('mature').length,
      live.length,
    ];
  }),
]);
console.log(`Mature code: ${collection.lines} lines.`);

writeFileSync(
  MODEL,
  `/** Written by bench/slips/fit.ts. A tree is \`[feature, limit, up to the limit, above it]\`. */
import type { Model } from './score.js';

// prettier-ignore
export const MODEL: Model = {
  least: { ${SENSITIVITIES.map((level) => `${level}: ${least[level]}`).join(', ')} },
  screen: { least: ${collection.screen.least}, trees: ${listed(collection.screen.trees)} },
  trees: ${listed([...training.fit(SCORE).trees, ...WRITTEN_TREES])},
};
`,
);

function listed(trees: readonly Tree[]): string {
  const lines = trees.map((tree) => `    ${JSON.stringify(tree).replaceAll(',', ', ')},\n`);
  return `[\n${lines.join('').replaceAll('"', "'")}  ]`;
}
