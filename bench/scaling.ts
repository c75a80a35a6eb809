/** Whether ten times the statements, locks, exits or macro calls in one function cost ten times the time. */
import { Command } from 'commander';
import { defaultConfig } from '../src/config/index.js';
import { inProcessAnalyser, reviewFiles } from '../src/review/index.js';
import { MemorySnapshot } from '../test/support/memory-snapshot.js';
import { printTable } from './support/table.js';

const { size, only } = new Command('scaling')
  .option('--size <count>', 'of the smaller function', Number, 300)
  .option('--only <text>', 'the shapes whose name holds this', '')
  .parse()
  .opts<{ size: number; only: string }>();

const MACROS = `#include <assert.h>
#define CHECK(x) do { if ((x) < 0) return -1; } while (0)
#define TRY(x) do { if ((x) < 0) goto out; } while (0)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
`;

/** What is repeated. Each function holds a lock and has a hidden exit, so its graph is built. */
const SHAPES: Record<string, (n: number) => string> = {
  statements: (n) => `d->m${n} = get(d, ${n});`,
  'branches and loops': (n) => `if (d->m${n}) while (step${n}(d)) rc += ${n};`,
  'one lock, taken again and again': (n) =>
    `pthread_mutex_lock(&d->m); rc = step${n}(d); pthread_mutex_unlock(&d->m); CHECK(rc);`,
  'different locks, each leaked': (n) =>
    `pthread_mutex_lock(&d->m${n}); CHECK(step${n}(d)); pthread_mutex_unlock(&d->m${n});`,
  allocations: (n) => `char *p${n} = malloc(${n}); TRY(step${n}(p${n})); free(p${n});`,
  'written exits': (n) => `if (step${n}(d)) { bus_unlock(d); return ${n}; }`,
  'hidden returns': (n) => `CHECK(step${n}(d));`,
  'hidden gotos': (n) => `TRY(step${n}(d));`,
  'hidden exits under #if': (n) => `#ifdef FEATURE_${n}\nCHECK(step${n}(d));\n#endif`,
  'arguments evaluated twice': (n) => `d->m${n} = MAX(rc++, ${n});`,
  'effects in assertions': (n) => `assert((rc = step${n}(d)) > 0); d->m${n} = rc;`,
};

const analyser = inProcessAnalyser({ secondsPerFile: 600 });
let scopes = 0;

/** The least CPU time of a few runs, for each file. Ten small ones make as much garbage as one large. */
async function costOf(shape: (n: number) => string, count: number, files: number): Promise<number> {
  const body = Array.from({ length: count }, (_, n) => shape(n)).join('\n');
  const text = `${MACROS}int run(struct device *d)\n{\nint rc = 0;\nbus_lock(d);\nTRY(start(d));\n${body}\nout:\nbus_unlock(d);\nreturn rc;\n}\n`;
  const texts = Object.fromEntries(Array.from({ length: files }, (_, n) => [`${n}.c`, text]));
  let least = Infinity;
  for (let run = 0; run < 2; run++) {
    const before = process.cpuUsage();
    const options = { analyser, cacheScope: `${scopes++}` };
    const result = await reviewFiles(
      new MemorySnapshot(texts),
      Object.keys(texts),
      defaultConfig,
      options,
    );
    if (result.skipped[0]) throw new Error(`not reviewed: ${result.skipped[0].reason}`);
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1000 / files);
  }
  return least;
}

const rows = [['In one function', `${size} (ms)`, `${10 * size} (ms)`, 'Ratio']];
for (const [name, shape] of Object.entries(SHAPES).filter(([each]) => each.includes(only))) {
  const [small, large] = [await costOf(shape, size, 10), await costOf(shape, 10 * size, 1)];
  rows.push([name, small.toFixed(0), large.toFixed(0), (large / small).toFixed(1)]);
}
printTable(rows);
