/** Time and memory of whole processes, by GNU time. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { countLines } from './corpus.js';

export interface Cost {
  cpu: number;
  wall: number;
  megabytes: number;
}

const NOT_FOUND = 127;

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The built command, so `npm run build` comes first. */
export const WHILEZERO = [process.execPath, here('../../dist/bin/main.js')];

/** Reads the files' names from its input. */
const BARE_PARSE = [process.execPath, here('bare-parse.js')];

export function costOf(command: readonly string[], input = '', cwd?: string): Cost {
  const { stderr, status, error } = spawnSync(
    '/usr/bin/time',
    ['-f', '\n%U %S %e %M', ...command],
    { input, cwd, stdio: ['pipe', 'ignore', 'pipe'], encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  if (error) throw error;
  if (status === NOT_FOUND) throw new Error(`${command[0]} is not installed`);
  const figures = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  const [user = NaN, system = NaN, wall = NaN, kilobytes = NaN] = figures;
  return { cpu: user + system, wall, megabytes: kilobytes / 1024 };
}

const HEADINGS = ['CPU (s)', 'Wall (s)', 'Peak memory (MB)', 'CPU / bare parse', 'Its range'];

/**
 * Medians, beside a bare parse of the files. A machine's speed drifts, so the tools take turns, and
 * each run is compared with the bare parse of its own round.
 */
export function costTable(
  files: readonly string[],
  tools: ReadonlyMap<string, () => Cost>,
  rounds: number,
): string[][] {
  const parse = (): Cost => costOf(BARE_PARSE, files.join('\n'));
  const all = new Map([['bare tree-sitter parse', parse], ...tools]);
  const results = Array.from({ length: rounds }, () => [...all.values()].map((run) => run()));
  const rows = [...all.keys()].map((name, tool) => {
    const costs = results.map((round) => round[tool]!);
    const ratios = results.map((round) => round[tool]!.cpu / round[0]!.cpu);
    return [
      name,
      median(costs.map(({ cpu }) => cpu)).toFixed(2),
      median(costs.map(({ wall }) => wall)).toFixed(2),
      median(costs.map(({ megabytes }) => megabytes)).toFixed(0),
      median(ratios).toFixed(1),
      `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`,
    ];
  });
  return [[`${countLines(files)} lines in ${files.length} files`, ...HEADINGS], ...rows];
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}
