/** `check --diff RANGE [-- PATH…]` and `check --staged [PATH…]` */
import { existsSync } from 'node:fs';
import { isAbsolute, posix } from 'node:path';
import { reviewChange } from '../review/change.js';
import { changedFilesOf } from '../review/git-change.js';
import { exclusionOf } from '../review/selection.js';
import type { Skipped } from '../review/types.js';
import { listChanges, partlyStaged } from '../sources/git-diff.js';
import { type Comparison, resolveRange, resolveStaged } from '../sources/git-range.js';
import { GitSnapshot } from '../sources/git-snapshot.js';
import { git, GitError, gitLine } from '../sources/git.js';
import { pathFrom, projectSnapshot } from '../sources/project.js';
import { configOfCommits, configOfFolder } from './local-config.js';
import { type Project, setUp } from './project-setup.js';
import { type Target, type TargetOptions, withRewritten } from './target.js';
import { UsageError } from './terminal.js';

/** What reviewing a change to one file costs, as bytes of a whole file. */
const BYTES_PER_FILE = 30_000;

const STAGED_DIFFERS = 'what is staged differs from the work tree (--staged reviews that)';

export interface DiffRequest extends TargetOptions {
  cwd: string;
  /** Absent for what is staged. */
  range?: string;
  pathspecs: readonly string[];
}

export async function diffTarget(request: DiffRequest): Promise<Target> {
  const { cwd, range, pathspecs } = request;
  const [comparison, workTree] = await Promise.all([
    range === undefined ? resolveStaged(cwd) : resolveRange(cwd, range),
    workTreeOf(cwd),
  ]);
  const project = await projectOf(comparison, workTree, request);

  const names = pathspecs.map((pathspec) => fromRoot(pathspec, cwd, workTree ?? cwd));
  const namedAs = (path: string): string | undefined =>
    request.forceExclude ? undefined : names.find((name) => `${path}/`.startsWith(`${name}/`));
  const isWanted = (path: string): boolean =>
    !exclusionOf(path, project.loaded.config, namedAs(path));
  const listed = await listChanges(comparison, pathspecs);
  if (listed.length === 0) await requireKnown(pathspecs, comparison);
  const wanted = listed.map(({ path }) => path).filter(isWanted);

  const differing = comparison.head ? [] : (await partlyStaged(cwd, pathspecs)).filter(isWanted);
  const unseen = differing.map((path): Skipped => ({ path, reason: STAGED_DIFFERS }));

  const { loaded, snapshot: head } = await setUp(project, wanted, request);
  const base = new GitSnapshot(cwd, comparison.base);
  const changed = await changedFilesOf(comparison, listed, ({ path }) => isWanted(path));
  return {
    loaded,
    snapshot: head,
    root: comparison.head && range !== undefined ? undefined : workTree,
    bytes: wanted.length * BYTES_PER_FILE,
    async review(options, rewritten) {
      // The patch of a rewritten file is out of date, so its two versions are compared instead.
      const files = changed.map((file) =>
        rewritten?.paths.has(file.path) ? { ...file, changes: undefined } : file,
      );
      const change = { head: withRewritten(head, rewritten), base, files };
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
  request: DiffRequest,
): Promise<Project> {
  const { cwd, head } = comparison;
  if (head && request.range !== undefined) {
    const loaded = await configOfCommits(comparison, root, request);
    return { root, loaded, snapshot: new GitSnapshot(cwd, head) };
  }
  if (root === undefined) {
    throw new UsageError('there is no work tree to compare with: give --diff two commits, as A..B');
  }
  const snapshot = head ? new GitSnapshot(cwd, head) : await projectSnapshot(root);
  return { root, loaded: await configOfFolder(root, request), snapshot };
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
