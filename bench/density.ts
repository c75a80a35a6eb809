/** Findings per 100k lines of mature code, by check, with a seeded sample to read. */
import { createHash } from 'node:crypto';
import { Command } from 'commander';
import { formatFinding } from '../src/cli/formats/text.js';
import { pathTargets } from '../src/cli/path-targets.js';
import { inProcessAnalyser } from '../src/review/index.js';
import { groupBy } from '../src/c/memo.js';
import type { Finding } from '../src/review/types.js';
import { rules } from '../src/rules/index.js';
import { SourceStore } from '../src/sources/store.js';
import { failuresOf } from './support/failures.js';
import { printTable } from './support/table.js';

const command = new Command('density')
  .argument('<path...>', 'files and folders')
  .option('--rules <ids>', 'run only these rules or families, separated by commas')
  .option('--sample <count>', 'print this many findings, chosen at random', Number, 0)
  .option('--seed <text>', 'chooses the sample', '1')
  .parse();
const options = command.opts<{ rules?: string; sample: number; seed: string }>();
const chosen = options.rules?.split(',');

const analyser = inProcessAnalyser();
const found: { finding: Finding; shown: string }[] = [];
let lineCount = 0;
let skipCount = 0;

const { targets, badPaths } = await pathTargets(command.args, undefined);
if (badPaths.length > 0) command.error(badPaths.join('\n'));
for (const target of targets) {
  if (chosen) {
    const levels = rules.flatMap(({ id, family, offByDefault }) => {
      if (chosen.includes(id)) return [[id, { level: 'on', options: {} }] as const];
      const isOn = chosen.includes(family) && !offByDefault;
      return isOn ? [] : [[id, { level: 'off', options: {} }] as const];
    });
    target.loaded.config = { ...target.loaded.config, rules: Object.fromEntries(levels) };
  }
  const { findings, reviewed, skipped } = await target.review({ analyser });
  const byPath = groupBy(findings, (finding) => finding.path);
  skipCount += skipped.length;
  for (const { path, reason } of failuresOf({ skipped })) {
    console.log(`${target.shown(path)}: ${reason}`);
  }
  await new SourceStore(target.snapshot).eachText(reviewed, (path, result) => {
    const lines = 'text' in result ? result.text.split(/\r?\n/) : [''];
    lineCount += lines.length - 1;
    for (const finding of byPath.get(path) ?? []) {
      const shown = formatFinding({ ...finding, path: target.shown(path) }, lines);
      found.push({ finding, shown });
    }
  });
}

const lot = ({ finding }: (typeof found)[number]): string =>
  createHash('sha1')
    .update(options.seed + finding.fingerprint)
    .digest('hex');
const sample = found.toSorted((a, b) => lot(a).localeCompare(lot(b))).slice(0, options.sample);
for (const { shown } of sample) process.stdout.write(shown);

const findings = found.map(({ finding }) => finding);
const familyOf = (finding: Finding): string => rules.find(({ id }) => id === finding.rule)!.family;
const byRule = groupBy(findings, (finding) => `${finding.check} (${finding.level})`);
const byFamily = groupBy(findings, (finding) => `all ${familyOf(finding)} (${finding.level})`);
printTable([
  ['Check', 'Findings', 'Per 100k lines', 'With a rewrite'],
  ...[...[...byRule].sort(), ...[...byFamily].sort()].map(([name, some]) => [
    name,
    some.length,
    ((1e5 * some.length) / lineCount).toFixed(1),
    some.filter((finding) => finding.fix).length,
  ]),
]);
console.log(`${lineCount} lines reviewed; ${skipCount} files or parts of files were not.`);
