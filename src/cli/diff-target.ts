/** `check --diff RANGE [-- PATH…]` and `check --staged [PATH…]` */
import { existsSync } from 'node:fs';
import { isAbsolute, posix } from 'node:path';
import { reviewChange } from '../review/change.js';
import { changedFilesOf } from '../review/git-change.js';
import { exclusionOf } from '../review/selection.js';
import type { Skipped } from '../review/types.js';
import { type DiffEntry, listChanges, partlyStaged } from '../sources/git-diff.js';
import { type Comparison, resolveRange, resolveStaged } from '../sources/git-range.js';
import { GitSnapshot } from '../sources/git-snapshot.js';
import { git, GitError, gitLine } from '../sources/git.js';
import { pathFrom, projectSnapshot } from '../sources/project.js';
import { configOfCommits, configOfFolder } from './local-config.js';
import { type Project, setUp } from './project-setup.js';
import type { Target, TargetOptions } from './target.js';
import { UsageError } from './terminal.js';

/** What reviewing a change to one file costs, as bytes of a whole file. */
const BYTES_PER_FILE = 30_000;

const STAGED_DIFFERS = 'what is staged differs from the work tree (--staged reviews that)';

export interface DiffRequest extends TargetOptions {
  cwd: string;
  /** Absent for what is staged. */
  range?: string;
  pathspecs: readonly string[];
  isFixing?: boolean;
}

export async function diffTarget(request: DiffRequest): Promise<Target> {
  const { cwd, range, pathspecs } = request;
  const [asked, workTree] = await Promise.all([
    range === undefined ? resolveStaged(cwd) : resolveRange(cwd, range),
    workTreeOf(cwd),
  ]);
  // Rewrites go into the work tree, so there the staged files are reviewed.
  const fixesStaged = range === undefined && request.isFixing === true;
  const comparison = fixesStaged ? { ...asked, head: undefined } : asked;
  const project = await projectOf(comparison, workTree, request);

  const names = pathspecs.map((pathspec) => fromRoot(pathspec, cwd, workTree ?? cwd));
  const namedAs = (path: string): string | undefined =>
    names.find((name) => `${path}/`.startsWith(`${name}/`));
  const isWanted = (path: string): boolean =>
    !exclusionOf(path, project.loaded.config, namedAs(path));
  const listed = await listChanges(asked, pathspecs);
  if (listed.length === 0) await requireKnown(pathspecs, asked);
  const wanted = listed.map(({ path }) => path).filter(isWanted);

  const differing = comparison.head ? [] : (await partlyStaged(cwd, pathspecs)).filter(isWanted);
  if (fixesStaged) requireNone(differing);
  const unseen = differing.map((path): Skipped => ({ path, reason: STAGED_DIFFERS }));

  const { loaded, snapshot: head } = await setUp(project, wanted, request);
  const base = new GitSnapshot(cwd, comparison.base);
  return {
    loaded,
    snapshot: head,
    root: comparison.head ? undefined : workTree,
    bytes: wanted.length * BYTES_PER_FILE,
    async review(options) {
      // A rewrite changes the patches, so each round starts from the bare list.
      const entries = listed.map((entry): DiffEntry => ({ ...entry }));
      const files = await changedFilesOf(comparison, entries, ({ path }) => isWanted(path));
      const change = { head, base, files };
      const result = await reviewChange(change, loaded.config, { ...options, namedAs });
      return { ...result, skipped: [...result.skipped, ...unseen] };
    },
    shown: (path) => path,
  };
}

async function workTreeOf(cwd: string): Promise<string | undefined> {
  try {
    return (await gitLine(cwd, ['rev-parse', '--show-toplevel'])) || undefined;
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

async function projectOf(
  comparison: Comparison,
  root: string | undefined,
  { range, config }: DiffRequest,
): Promise<Project> {
  const { cwd, head } = comparison;
  if (head && range !== undefined) {
    const loaded = await configOfCommits(comparison, root, config);
    return { root, loaded, snapshot: new GitSnapshot(cwd, head) };
  }
  if (root === undefined) {
    throw new UsageError('there is no work tree to compare with: give --diff two commits, as A..B');
  }
  const snapshot = head ? new GitSnapshot(cwd, head) : await projectSnapshot(root);
  return { root, loaded: await configOfFolder(root, config), snapshot };
}

function fromRoot(pathspec: string, cwd: string, root: string): string {
  const path = isAbsolute(pathspec)
    ? pathFrom(root, pathspec)
    : posix.join(pathFrom(root, cwd), pathspec);
  return path.replace(/\/$/, '');
}

function requireNone(partlyStagedFiles: readonly string[]): void {
  if (partlyStagedFiles.length === 0) return;
  const files = partlyStagedFiles.join(', ');
  throw new UsageError(`nothing was rewritten: first stage or stash the other edits to ${files}`);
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
