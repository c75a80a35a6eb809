/** Time and memory of whole processes, by GNU time. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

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
export const BARE_PARSE = [process.execPath, here('bare-parse.js')];

/** The run that took the least CPU, which is the one that other load disturbed least. */
export function costOf(command: readonly string[], runs: number, input = '', cwd?: string): Cost {
  const costs = Array.from({ length: runs }, (): Cost => {
    const { stderr, status, error } = spawnSync(
      '/usr/bin/time',
      ['-f', '\n%U %S %e %M', ...command],
      {
        input,
        cwd,
        stdio: ['pipe', 'ignore', 'pipe'],
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      },
    );
    if (error) throw error;
    if (status === NOT_FOUND) throw new Error(`${command[0]} is not installed`);
    const figures = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
    const [user = NaN, system = NaN, wall = NaN, kilobytes = NaN] = figures;
    return { cpu: user + system, wall, megabytes: kilobytes / 1024 };
  });
  return costs.reduce((best, cost) => (cost.cpu < best.cpu ? cost : best));
}

export const COST_HEADINGS = ['CPU (s)', 'Wall (s)', 'Peak memory (MB)', 'CPU / bare parse'];

export function costCells({ cpu, wall, megabytes }: Cost, bare: Cost): string[] {
  return [cpu.toFixed(2), wall.toFixed(2), megabytes.toFixed(0), (cpu / bare.cpu).toFixed(1)];
}
