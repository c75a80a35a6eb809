/** `check --diff RANGE [-- PATH…]` */
import { existsSync } from 'node:fs';
import { isAbsolute, posix } from 'node:path';
import type { LoadedConfig } from '../config/index.js';
import { reviewChange } from '../review/change.js';
import { changedFilesOf } from '../review/git-change.js';
import { exclusionOf } from '../review/selection.js';
import { type Comparison, listChanges, resolveRange } from '../sources/git-diff.js';
import { GitSnapshot } from '../sources/git-snapshot.js';
import { git, GitError } from '../sources/git.js';
import { pathFrom, projectSnapshot } from '../sources/project.js';
import type { Snapshot } from '../sources/snapshot.js';
import { configForCommits, configInFile, configInFolder } from './local-config.js';
import type { Target } from './target.js';
import { UsageError } from './terminal.js';

/** What reviewing a change to one file costs, as bytes of a whole file. */
const BYTES_PER_FILE = 30_000;

export interface DiffRequest {
  cwd: string;
  range: string;
  pathspecs: readonly string[];
  configFile?: string;
}

export async function diffTarget(request: DiffRequest): Promise<Target> {
  const { cwd, range, pathspecs, configFile } = request;
  const comparison = await resolveRange(cwd, range);
  const workTree = await workTreeOf(cwd);
  const root = comparison.head ? undefined : workTree;
  const head = await headOf(comparison, workTree, range);
  const base = new GitSnapshot(cwd, comparison.base);
  const loaded = await configOf(comparison, workTree, configFile);

  const names = pathspecs.map((pathspec) => fromRoot(pathspec, cwd, workTree ?? cwd));
  const namedAs = (path: string): string | undefined =>
    names.find((name) => `${path}/`.startsWith(`${name}/`));
  const isWanted = ({ path }: { path: string }): boolean =>
    !exclusionOf(path, loaded.config, namedAs(path));
  const listed = await listChanges(comparison, pathspecs);
  if (listed.length === 0) await requireKnown(pathspecs, comparison);

  let unused: typeof listed | undefined = listed;
  return {
    loaded,
    snapshot: head,
    root,
    bytes: listed.filter(isWanted).length * BYTES_PER_FILE,
    async review(options) {
      const entries = unused ?? (await listChanges(comparison, pathspecs));
      unused = undefined;
      const files = await changedFilesOf(comparison, entries, isWanted);
      return reviewChange({ head, base, files }, loaded.config, { ...options, namedAs });
    },
    shown: (path) => path,
  };
}

async function workTreeOf(cwd: string): Promise<string | undefined> {
  try {
    return (await git(cwd, ['rev-parse', '--show-toplevel'])).toString().trimEnd() || undefined;
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

async function headOf(
  { cwd, head }: Comparison,
  workTree: string | undefined,
  range: string,
): Promise<Snapshot> {
  if (head) return new GitSnapshot(cwd, head);
  if (workTree) return projectSnapshot(workTree);
  throw new UsageError(`there is no work tree to compare ${range} with: give two commits, as A..B`);
}

function configOf(
  comparison: Comparison,
  workTree: string | undefined,
  configFile: string | undefined,
): Promise<LoadedConfig> {
  if (configFile !== undefined) return configInFile(configFile);
  if (workTree && !comparison.head) return configInFolder(workTree);
  return configForCommits(comparison, workTree);
}

function fromRoot(pathspec: string, cwd: string, root: string): string {
  const path = isAbsolute(pathspec)
    ? pathFrom(root, pathspec)
    : posix.join(pathFrom(root, cwd), pathspec);
  return path.replace(/\/$/, '');
}

/** To git a misspelt path is one with no changes, which would pass for a clean review. */
async function requireKnown(pathspecs: readonly string[], comparison: Comparison): Promise<void> {
  const { cwd, base, head = base } = comparison;
  for (const path of pathspecs.filter((pathspec) => !/^:|[*?[]/.test(pathspec))) {
    const isIn = async (commit: string): Promise<boolean> =>
      (await git(cwd, ['ls-tree', commit, '--', path])).length > 0;
    if (existsSync(path) || (await isIn(head)) || (await isIn(base))) continue;
    throw new UsageError(`cannot check ${path}: it is on neither side of the comparison`);
  }
}
