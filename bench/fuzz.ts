/** Runs the tests' properties for much longer: no input may crash or hang. */
import { Command } from 'commander';
import fc from 'fast-check';
import { properties } from '../test/support/fuzz-properties.js';
import { printTable } from './support/table.js';

const { seconds, seed, match } = new Command('fuzz')
  .option('--seconds <count>', 'for each property', Number, 30)
  .option('--seed <number>', 'repeats a run', Number, 1)
  .option('--match <text>', 'only the properties whose name holds this', '')
  .parse()
  .opts<{ seconds: number; seed: number; match: string }>();

const rows = [];
for (const [name, property] of Object.entries(properties)) {
  if (!name.includes(match)) continue;
  const limits = { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 };
  const run = await fc.check(property, { seed, ...limits });
  if (run.failed) {
    console.log(`${name}: ${fc.stringify(run.counterexample)}\n`, run.errorInstance);
    process.exitCode = 1;
  }
  rows.push([name, run.numRuns, run.failed ? 'FAILED' : 'held']);
}
printTable([['Property', 'Inputs', 'Result'], ...rows]);
