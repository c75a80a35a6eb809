/** What `git diff RANGE` compares, and the files that differ. */
import { git, GitError, gitRecords, isRegularMode } from './git.js';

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

export interface Comparison {
  cwd: string;
  base: string;
  /** Absent for the work tree. */
  head?: string;
  /** The branch that the change is meant for: `A` in `A..B` and in `A...B`. */
  target: string;
}

export interface DiffEntry {
  path: string;
  /** Absent for a new file. */
  basePath?: string;
  /** Hunks. Absent for a file that git takes for binary, and until `addPatches` is called. */
  patch?: string;
}

export async function resolveRange(cwd: string, range: string): Promise<Comparison> {
  if (/^-|^$/.test(range)) throw new GitError(`\`${range}\` is not a revision or a range`);
  const output = await git(cwd, ['rev-parse', range, '--']);
  const revisions = output.toString().match(/^\^?[0-9a-f]+$/gm) ?? [];
  const [first, second] = revisions.filter((revision) => !revision.startsWith('^'));
  const base = revisions.find((revision) => revision.startsWith('^'))?.slice(1);
  if (!first) throw new GitError(`\`${range}\` names no commit to review`);
  if (base) return { cwd, base, head: first, target: second ?? base };
  if (second) throw new GitError(`the two ends of \`${range}\` have no common ancestor`);
  return { cwd, base: first, target: first };
}

/** The files that the change leaves in place. `pathspecs` mean what they mean to git. */
export async function listChanges(
  comparison: Comparison,
  pathspecs: readonly string[],
): Promise<DiffEntry[]> {
  const entries = await rawDiff(comparison, pathspecs);
  if (pathspecs.length === 0 || entries.every((entry) => entry.basePath)) return entries;
  // A file that was moved here from outside the pathspecs looks new.
  const all = new Map((await rawDiff(comparison, [])).map((entry) => [entry.path, entry]));
  return entries.map((entry) => all.get(entry.path) ?? entry);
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
