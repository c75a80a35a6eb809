/** Runs the differential test of rewrites for much longer: gcc must find no fault with any. */
import { Command } from 'commander';
import { runDifferential } from '../test/proof/differential.js';
import { printTable } from './support/table.js';

const SCENES = 150;

const { programs, seed } = new Command('rewrites')
  .option('--programs <count>', `each with ${SCENES} macros`, Number, 100)
  .option('--seed <number>', 'of the first program', Number, 1)
  .parse()
  .opts<{ programs: number; seed: number }>();

const counts = new Map<string, { safe: number; unsafe: number; none: number }>();
let uses = 0;
let faults = 0;
for (let each = seed; each < seed + programs; each++) {
  const outcome = await runDifferential(each, SCENES);
  for (const fault of outcome.faults) console.log(`seed ${each}: ${fault}\n`);
  for (const { rule, fix } of outcome.findings) {
    const count = counts.get(rule) ?? { safe: 0, unsafe: 0, none: 0 };
    if (fix) count[fix.safe ? 'safe' : 'unsafe']++;
    else count['none']++;
    counts.set(rule, count);
  }
  uses += outcome.uses;
  faults += outcome.faults.length;
}
const rows = [...counts].map(([rule, count]) => [rule, ...Object.values(count)]);
printTable([['Rule', 'Safe', 'Unsafe', 'No rewrite'], ...rows.sort()]);
console.log(`${programs} programs, ${uses} valid uses, ${faults} faults`);
process.exitCode = Number(faults > 0);
