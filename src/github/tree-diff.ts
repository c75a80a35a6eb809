/** A pull request's files from its two trees, for when GitHub's own listing is of no use. */
import { posix } from 'node:path';

export interface Blob {
  path: string;
  sha: string;
}

export interface TreeChange {
  path: string;
  /** Absent for a new file. */
  basePath?: string;
  removed: boolean;
  sha: string;
}

export function diffTrees(base: readonly Blob[], head: readonly Blob[]): TreeChange[] {
  const baseShas = new Map(base.map(({ path, sha }) => [path, sha]));
  const headPaths = new Set(head.map(({ path }) => path));
  const gone = base.filter(({ path }) => !headPaths.has(path));
  const goneBySha = new Map(gone.map(({ path, sha }) => [sha, path]));
  const goneByName = new Map(gone.map(({ path }) => [posix.basename(path), path]));

  const present = head
    .filter(({ path, sha }) => baseShas.get(path) !== sha)
    .map(({ path, sha }) => {
      // Old code must not pass for new: a file that keeps its content or its name was moved.
      const movedFrom = goneBySha.get(sha) ?? goneByName.get(posix.basename(path));
      return { path, sha, removed: false, basePath: baseShas.has(path) ? path : movedFrom };
    });
  const moved = new Set(present.map(({ basePath }) => basePath));
  const removed = gone
    .filter(({ path }) => !moved.has(path))
    .map(({ path, sha }) => ({ path, sha, removed: true, basePath: path }));
  return [...present, ...removed];
}
