/** The speed targets: whole files beside a bare parse, a small change, and growth with size. */
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { createPatch } from 'diff';
import { defaultConfig } from '../src/config/index.js';
import { readPatch } from '../src/review/patch.js';
import { MemorySnapshot } from '../test/support/memory-snapshot.js';
import { countLines, filesUnder } from './support/corpus.js';
import { costOf, costTable, WHILEZERO } from './support/measure.js';
import { percent, printTable } from './support/table.js';

const LARGE_FILE_LINES = 20_000;
const CHANGED_LINES = 10;
const CHANGES = 20;
const SMALL_SIZE = 5000;

const command = new Command('speed')
  .argument('<path...>', 'files and folders of real code, with 100,000 lines of .c or more')
  .option('--only <part>', 'whole, change or growth')
  .option(
    '--runs <count>',
    'of whole files the median counts, and otherwise the quickest',
    Number,
    3,
  )
  .parse();
const { only, runs } = command.opts<{ only?: string; runs: number }>();

// The built code is what users run; the TypeScript loader's output is slower.
const built = new URL('../dist/review/index.js', import.meta.url).href;
const engine = (await import(built)) as typeof import('../src/review/index.js');
const analyser = engine.inProcessAnalyser({ secondsPerFile: 600 });
const files = await filesUnder(command.args);
let scopes = 0;

if (!only || only === 'whole') measureWhole();
if (!only || only === 'change') await measureChange();
if (!only || only === 'growth') await measureGrowth();

function measureWhole(): void {
  const check = () => costOf([...WHILEZERO, 'check', ...command.args]);
  printTable(costTable(files, new Map([['whilezero check', check]]), runs));
}

/** Ten lines are edited, at even steps through a file made by joining real ones. */
async function measureChange(): Promise<void> {
  const [text = ''] = realCode(LARGE_FILE_LINES);
  const lines = text.split('\n');
  await wholeFileCost(text);
  const whole = await wholeFileCost(text);
  const costs: number[] = [];
  for (let step = 0; step < CHANGES; step++) {
    const at = Math.floor(((step + 0.5) * lines.length) / CHANGES);
    const before = lines.toSpliced(at, CHANGED_LINES).join('\n');
    const change = {
      head: new MemorySnapshot({ 'a.c': text }),
      base: new MemorySnapshot({ 'a.c': before }),
      files: [{ path: 'a.c', basePath: 'a.c', changes: readPatch(createPatch('', before, text)) }],
    };
    costs.push(await cpuOf((options) => engine.reviewChange(change, defaultConfig, options)));
  }
  const mean = costs.reduce((a, b) => a + b) / costs.length;
  printTable([
    [`A file of ${lines.length} lines, warm`, 'CPU (ms)', 'Of the whole'],
    ['whole', whole.toFixed(0), ''],
    [
      `${CHANGED_LINES} lines added: mean of ${CHANGES} places`,
      mean.toFixed(0),
      percent(mean, whole),
    ],
    ['the worst of them', Math.max(...costs).toFixed(0), percent(Math.max(...costs), whole)],
  ]);
}

/**
 * One large file against ten small ones in a row. The quickest run of a single small file would end
 * before its garbage is collected.
 */
async function measureGrowth(): Promise<void> {
  const rows = (count: number, row: (n: number) => string): string =>
    Array.from({ length: count }, (_, n) => `${row(n)}\n`).join('');
  const shapes: Record<string, (lines: number) => string> = {
    'table rows': (count) =>
      `struct r t[] = {\n${rows(count, (n) => `  { ID_${n}, "r${n}", ${n} },`)}};\n`,
    'statements in one function': (count) =>
      `void f(struct s *p) {\n${rows(count, (n) => `  p->m${n} = get(p, K_${n});`)}}\n`,
    'sound macros': (count) => rows(count, (n) => `#define REG_${n}(i) (BASE + ${n} + (i))`),
    'faulty macros': (count) => rows(count, (n) => `#define M${n}(x) x * ${n + 2}`),
    'faulty calls in one function': (count) =>
      `#define SQ(x) ((x) * (x))\nvoid f(int i) {\n${rows(count, (n) => `  g${n}(SQ(i++));`)}}\n`,
  };
  const real = realCode(SMALL_SIZE, 10);
  const table = [await growthRow('real code', real, real.join('\n'))];
  for (const [name, make] of Object.entries(shapes)) {
    const small = Array.from({ length: 10 }, () => make(SMALL_SIZE));
    table.push(await growthRow(name, small, make(10 * SMALL_SIZE)));
  }
  printTable([
    ['Growth', `${SMALL_SIZE} lines (ms)`, `${10 * SMALL_SIZE} lines (ms)`, 'Ratio'],
    ...table,
  ]);
}

async function growthRow(name: string, small: string[], large: string): Promise<string[]> {
  const low = (await wholeFileCost(...small)) / small.length;
  const high = await wholeFileCost(large);
  return [name, low.toFixed(0), high.toFixed(0), (high / low).toFixed(1)];
}

/** Whole `.c` files, joined into `count` texts of at least this many lines. */
function realCode(lineCount: number, count = 1): string[] {
  const unused = files.filter((name) => name.endsWith('.c'));
  return Array.from({ length: count }, () => {
    const chosen = [];
    let lines = 0;
    while (lines < lineCount) {
      const file = unused.shift() ?? command.error('there are too few lines in the .c files');
      chosen.push(readFileSync(file, 'utf8'));
      lines += countLines([file]);
    }
    return chosen.join('\n');
  });
}

function wholeFileCost(...texts: string[]): Promise<number> {
  const named = Object.fromEntries(texts.map((text, index) => [`${index}.c`, text]));
  const snapshot = new MemorySnapshot(named);
  return cpuOf((options) =>
    engine.reviewFiles(snapshot, Object.keys(named), defaultConfig, options),
  );
}

/** Each run has a cache scope of its own, so the code is warm but the file is not yet parsed. */
async function cpuOf(
  run: (options: Parameters<typeof engine.reviewFiles>[3]) => ReturnType<typeof engine.reviewFiles>,
): Promise<number> {
  let least = Infinity;
  for (let count = 0; count < runs; count++) {
    const before = process.cpuUsage();
    const { reviewed, skipped } = await run({ analyser, cacheScope: `${scopes++}` });
    const { user, system } = process.cpuUsage(before);
    if (reviewed.length === 0) throw new Error(`not reviewed: ${skipped[0]?.reason}`);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}
