/** Measures today's model on the projects that were set aside, at the commits that added the lines. */
import { Command } from 'commander';
import { MODEL } from '../../src/rules/slips/missed-rename/model.js';
import { percent, printTable } from '../support/table.js';
import { alarmsIn, load, scoreOfRow, sum, type Alarm } from './dataset.js';
import { Shelf, type Example, type Fix } from './examples.js';
import { labelOf } from './labels.js';
import { isSetAside } from './projects.js';

const command = new Command('yardstick')
  .argument('<work>', "the miner's folder")
  .option(
    '--draw <bands>',
    'print the alarms that are still to be read in so many bands',
    Number,
    0,
  )
  .parse();
const [work = ''] = command.args;
const { draw } = command.opts<{ draw: number }>();

const unseen = load(new Shelf(work, 'samples'), MODEL.features, isSetAside);
const alarms = alarmsIn(unseen, MODEL);
const bands = MODEL.limits.map((limit, band) =>
  alarms.filter(({ score }) => score >= limit && score < (MODEL.limits[band - 1] ?? Infinity)),
);
const fixed = unseen.fixes;
const plain = fixed.filter(({ isPlain }) => isPlain);

printTable([
  [
    'Down to score',
    'Fixes caught',
    'Plain fixes',
    'Per 100k lines',
    'Later fixed',
    'Real',
    'In the band',
    'Read',
  ],
  ...MODEL.limits.map((limit, band) => {
    const found = unseen.rows.flatMap((row) =>
      row.fix && scoreOfRow(MODEL, row) >= limit ? row.fix : [],
    );
    const all = bands.slice(0, band + 1);
    const total = weightOf(all.flat());
    return [
      limit,
      percent(commitsOf(found), commitsOf(fixed)),
      percent(commitsOf(found.filter(({ isPlain }) => isPlain)), commitsOf(plain)),
      ((100_000 * total) / unseen.lines).toFixed(1),
      percent(weightOf(all.flat().filter(isConfirmed)), total),
      percent(sum(all.map(realIn)), total),
      percent(realIn(bands[band]!), weightOf(bands[band]!)),
      new Set(drawnFrom(bands[band]!).filter(({ row }) => labelOf(row))).size,
    ];
  }),
]);
const repos = new Set(unseen.rows.map(({ repo }) => repo));
console.log(
  `${commitsOf(fixed)} fixes, ${commitsOf(plain)} of them plain, in ${repos.size} projects.`,
);
if (draw > 0) printUnread();

function commitsOf(fixes: Fix[]): number {
  return new Set(fixes.map(({ commit }) => commit)).size;
}

function weightOf(some: Alarm[]): number {
  return sum(some.map(({ weight }) => weight));
}

function isConfirmed({ row }: Alarm): boolean {
  return row.isOnFixedLine;
}

/** An unsure label counts against the rule. */
function realIn(band: Alarm[]): number {
  const labels = drawnFrom(band).flatMap(({ row }) => labelOf(row) ?? []);
  const share = labels.filter((label) => label === 'slip').length / (labels.length || 1);
  const confirmed = weightOf(band.filter(isConfirmed));
  return confirmed + share * (weightOf(band) - confirmed);
}

/** Each unconfirmed alarm is as likely to be drawn as its weight says, and may be drawn again. */
function drawnFrom(band: Alarm[]): Alarm[] {
  const DRAWS = 60;
  const open = band.filter((alarm) => !isConfirmed(alarm));
  const step = weightOf(open) / DRAWS;
  let passed = step / 2;
  return open.flatMap((alarm) => {
    const before = Math.floor(passed / step);
    passed += alarm.weight;
    return new Array<Alarm>(Math.floor(passed / step) - before).fill(alarm);
  });
}

function printUnread(): void {
  const shelf = new Shelf(work, 'examples');
  const unread = new Set(
    bands
      .slice(0, draw)
      .flatMap(drawnFrom)
      .filter(({ row }) => !labelOf(row)),
  );
  for (const repo of repos) {
    const rows = [...unread].map(({ row }) => row).filter((row) => row.repo === repo);
    const examples = rows.length > 0 ? shelf.read<Example[]>(repo) : [];
    for (const { example, file, line, shown, stale, replacement } of rows) {
      console.log(`\n${repo}\t${file}\t${line}\n${stale} for ${replacement}?`);
      examples[example]!.text.split('\n').forEach((text, index) => {
        const isNear = Math.abs(index + 1 - line) <= 3 || shown.includes(index + 1);
        if (isNear && text.trim()) console.log(index + 1 === line ? '>' : ' ', text.trim());
      });
    }
  }
}
