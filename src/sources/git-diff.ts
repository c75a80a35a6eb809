/** The files that differ between the two sides of a comparison. */
import type { Comparison } from './git-range.js';
import { git, gitRecords, isRegularMode } from './git.js';

export { type Comparison, resolveRange } from './git-range.js';

/** The user's own diff settings must not change what is read. */
const DIFF = [
  'diff',
  '--no-ext-diff',
  '--no-textconv',
  '--no-color',
  '--no-relative',
  '--ignore-submodules',
  '--find-renames',
  '--diff-algorithm=myers',
];
const PATCH = ['--patch', '--unified=3', '--src-prefix=a/', '--dst-prefix=b/'];
const PATCHES_AT_ONCE = 200;

export interface DiffEntry {
  path: string;
  /** Absent for a new file. */
  basePath?: string;
  /** Hunks. Absent for a file that git takes for binary, and until `addPatches` is called. */
  patch?: string;
}

/** The files that the change leaves in place. `pathspecs` mean what they mean to git. */
export async function listChanges(
  comparison: Comparison,
  pathspecs: readonly string[],
): Promise<DiffEntry[]> {
  const entries = await rawDiff(comparison, pathspecs);
  if (comparison.merged) {
    const theirs = await rawDiff({ ...comparison, base: comparison.merged }, pathspecs);
    const differing = new Set(theirs.map(({ path }) => path));
    return entries.filter(({ path }) => differing.has(path));
  }
  if (pathspecs.length === 0 || entries.every((entry) => entry.basePath)) return entries;
  // A file that was moved here from outside the pathspecs looks new.
  const all = new Map((await rawDiff(comparison, [])).map((entry) => [entry.path, entry]));
  return entries.map((entry) => all.get(entry.path) ?? entry);
}

/** The files whose staged version is neither that of `HEAD` nor that of the work tree. */
export async function partlyStaged(cwd: string, pathspecs: readonly string[]): Promise<string[]> {
  const status = ['--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames'];
  const only = ['--untracked-files=no', '--ignore-submodules', '--', ...pathspecs];
  const records = await gitRecords(cwd, [...status, ...only]);
  return records.filter((record) => /^[AM][MD] /.test(record)).map((record) => record.slice(3));
}

/** A new file needs no patch, so it gets none. */
export async function addPatches(comparison: Comparison, entries: DiffEntry[]): Promise<void> {
  const wanting = entries.filter((entry) => entry.basePath && entry.patch === undefined);
  for (let start = 0; start < wanting.length; start += PATCHES_AT_ONCE) {
    const batch = wanting.slice(start, start + PATCHES_AT_ONCE);
    const paths = new Set(batch.flatMap((entry) => [entry.path, entry.basePath]));
    const pathspecs = [...paths].map((path) => `:(top,literal)${path}`);
    const output = await git(comparison.cwd, diffArguments(comparison, PATCH, pathspecs));
    const patches = splitPatches(output.toString());
    for (const entry of batch) entry.patch = patches.get(`a/${entry.basePath}\0b/${entry.path}`);
  }
}

async function rawDiff(comparison: Comparison, pathspecs: readonly string[]): Promise<DiffEntry[]> {
  const args = diffArguments(comparison, ['--raw', '-z'], pathspecs);
  const records = (await gitRecords(comparison.cwd, args)).reverse();
  const entries: DiffEntry[] = [];
  for (let header = records.pop(); header; header = records.pop()) {
    const [baseMode = '', , , , status = ''] = header.slice(1).split(' ');
    const from = records.pop() ?? '';
    const path = /^[RC]/.test(status) ? (records.pop() ?? '') : from;
    if (status === 'D') continue;
    const basePath = isRegularMode(baseMode) ? from : undefined;
    entries.push({ path, basePath, patch: status === 'R100' ? '' : undefined });
  }
  return entries;
}

function diffArguments(
  { base, head }: Comparison,
  format: readonly string[],
  pathspecs: readonly string[],
): string[] {
  return [...DIFF, ...format, base, ...(head ? [head] : []), '--', ...pathspecs];
}

/** By the two names in the header. A name that git had to quote is not found, and is compared. */
function splitPatches(output: string): Map<string, string> {
  const patches = new Map<string, string>();
  for (const section of output.split(/(?<=\n)diff --git /)) {
    const names = /\n--- ([^\n\t]*)\t?\n\+\+\+ ([^\n\t]*)\t?\n/.exec(section);
    if (names)
      patches.set(`${names[1]}\0${names[2]}`, section.slice(names.index + names[0].length));
  }
  return patches;
}
