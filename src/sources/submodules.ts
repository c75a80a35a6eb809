/** A submodule is another project's code: it is read for macros, and reviewed only when named. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readObject } from './git-objects.js';
import { git, GitError } from './git.js';

export const IS_SUBMODULE = 'it is a submodule (name it to have it reviewed)';

/** Tells the submodules among the folders of a project on disk. */
export function submoduleTest(root: string): (folder: string) => boolean {
  const list = join(root, '.gitmodules');
  const text = existsSync(list) ? readFileSync(list, 'utf8') : '';
  const declared = new Set(
    [...text.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm)].map(([, path]) => path),
  );
  const isRepository = (folder: string): boolean => existsSync(join(root, folder, '.git'));
  // A plain folder of clones has no submodules.
  const isInRepository = isRepository('');
  return (folder) => declared.has(folder) || (isInRepository && isRepository(folder));
}

/** The folder in which the submodule at `path` is checked out, if it is and has that commit. */
export async function checkoutOf(
  cwd: string,
  path: string,
  commit: string,
): Promise<string | undefined> {
  if (path.split('/').includes('..')) return undefined;
  try {
    const workTree = (await git(cwd, ['rev-parse', '--show-toplevel'])).toString().trimEnd();
    const folder = join(workTree, path);
    if (!workTree || !existsSync(join(folder, '.git'))) return undefined;
    return (await readObject(folder, commit)) === 'missing' ? undefined : folder;
  } catch (error) {
    // A bare repository has no work tree.
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
