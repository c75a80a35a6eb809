/** Time and memory of a running process and its helpers over some stretch, from Linux's /proc. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { until } from '../../test/support/until.js';
import type { Cost } from './measure.js';

const TICKS_PER_SECOND = 100;
const SAMPLE_EVERY_MS = 250;
const RESET_PEAK = '5';

/** Gives a function that ends the stretch. Helpers count without the files that they map. */
export function watchProcess(pid: number): () => Promise<Cost & { helperMegabytes: number }> {
  writeFileSync(`/proc/${pid}/clear_refs`, RESET_PEAK);
  const [started, cpuBefore] = [performance.now(), cpuOf(pid)];
  let helperMegabytes = 0;
  const sampling = setInterval(() => {
    const sizes = helpersOf(pid).map((helper) => megabytesOf(helper, 'RssAnon'));
    helperMegabytes = Math.max(
      helperMegabytes,
      sizes.reduce((sum, size) => sum + size, 0),
    );
  }, SAMPLE_EVERY_MS).unref();

  return async () => {
    const wall = (performance.now() - started) / 1000;
    clearInterval(sampling);
    // A helper's CPU time is counted once it has ended.
    await until('the helpers to end', () => helpersOf(pid).length === 0);
    const megabytes = megabytesOf(pid, 'VmHWM');
    return { wall, cpu: cpuOf(pid) - cpuBefore, megabytes, helperMegabytes };
  };
}

function cpuOf(pid: number): number {
  const ticks = read(`${pid}/stat`).replace(/.*\) /, '').split(' ').slice(11, 15);
  return ticks.reduce((sum, count) => sum + Number(count), 0) / TICKS_PER_SECOND;
}

function megabytesOf(pid: number, field: string): number {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(read(`${pid}/status`))?.[1] ?? 0) / 1024;
}

/** The git processes below this one. */
function helpersOf(pid: number): number[] {
  const gits = readdirSync('/proc').flatMap((name) => {
    const [, id, parent] = /^(\d+) \(git.*\) \S (\d+)/.exec(read(`${name}/stat`)) ?? [];
    return id ? { id: Number(id), parent: Number(parent) } : [];
  });
  const below = (ancestor: number): number[] =>
    gits.filter(({ parent }) => parent === ancestor).flatMap(({ id }) => [id, ...below(id)]);
  return below(pid);
}

/** Empty for a process that has ended. */
function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}
