/**
 * What a ten-file pull request costs: API calls, and the time from its webhook to its review, with
 * the real process against the stand-in on loopback.
 *
 *   npx tsx bench/api.ts [--latency MS]      a delay added to every call (default 0)
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { pullEvent } from '../test/stand-in/events.js';
import { GitHub } from '../test/stand-in/github.js';
import type { Pull } from '../test/stand-in/model.js';
import { App } from '../test/support/app.js';
import { until } from '../test/support/until.js';

const FILES = 10;
const FUNCTIONS_PER_FILE = 60;
const HEADER_DEPTH = 4;
const HEADERS_PER_LEVEL = 10;
const WARM_RUNS = 9;

const { values } = parseArgs({ options: { latency: { type: 'string', default: '0' } } });
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

function header(level: number, index: number): string {
  const include = level + 1 < HEADER_DEPTH ? `#include "level${level + 1}/part${index}.h"\n` : '';
  const macros = times(50, (n) => `#define FLAG_${level}_${index}_${n}(x) ((x) << ${n % 16})\n`);
  return include + macros.join('');
}

/** Each revision adds one faulty macro and a call to each file, so every file's base is needed. */
function sources(revision?: number): Record<string, string> {
  const source = (index: number) => {
    const flag = `FLAG_${HEADER_DEPTH - 1}_${index}`;
    const body = (n: number) =>
      `int step_${index}_${n}(int value)\n{\n\tif (value > ${n})\n\t\treturn ${flag}_${n % 50}(value);\n\treturn 0;\n}\n\n`;
    const added = `#define SCALE(x) (x * ${revision})\nint scaled_${index}(int n) { return SCALE(${flag}_1(n)); }\n`;
    const functions = times(FUNCTIONS_PER_FILE, body).join('');
    return `#include "level0/part${index}.h"\n\n${functions}${revision ? added : ''}`;
  };
  return Object.fromEntries(times(FILES, (index) => [`src/part${index}.c`, source(index)]));
}

async function measure(app: App, pull: Pull, action: string) {
  const event = pullEvent(pull, action);
  // The stand-in's own reading of git is not what is measured.
  for (const { filename } of pull.diff()) pull.read(filename);
  github.calls.length = 0;
  const sent = Date.now();
  await app.deliver(event);
  await until('the check run', () => pull.check?.conclusion);
  await app.idle();
  if (pull.comments.length !== FILES) throw new Error(`${pull.comments.length} comments`);
  const posted = github.calls.find(({ operation }) => operation === 'pulls/create-review')!;
  const operations = github.calls.map(({ operation }) => operation);
  return { calls: operations.length, ms: posted.at - sent, operations };
}

const github = await GitHub.start();
const app = await App.start(github);
try {
  const headers = times(HEADER_DEPTH, (level) =>
    times(HEADERS_PER_LEVEL, (index) => [
      `include/level${level}/part${index}.h`,
      header(level, index),
    ]),
  ).flat();
  const base = { ...Object.fromEntries(headers), ...sources() };
  const repository = github.createRepository(base);
  for (const path of Object.keys(base)) repository.git.file(repository.branches.main, path);
  github.intercept(
    () => true,
    (_, proceed) => sleep(Number(values.latency)).then(proceed),
    Infinity,
  );

  const cold = await measure(app, repository.openPull(sources(2)), 'opened');
  const warm = [];
  for (let run = 0; run < WARM_RUNS; run++) {
    warm.push(await measure(app, repository.openPull(sources(run + 3)), 'opened'));
  }
  const median = warm.sort((a, b) => a.ms - b.ms)[(WARM_RUNS - 1) / 2];
  const pushed = repository.openPull({ 'notes.txt': '' });
  pushed.push(sources(99));
  const push = await measure(app, pushed, 'synchronize');

  const row = ({ calls, ms }: typeof cold) => ({ 'API calls': calls, 'webhook to review, ms': ms });
  console.table({
    'cold (new process)': row(cold),
    [`warm (median of ${WARM_RUNS})`]: row(median),
    'warm, a push': row(push),
  });
  console.log(`The calls of a warm push:\n  ${push.operations.join('\n  ')}`);
} finally {
  await app.stop();
  github.stop();
}
