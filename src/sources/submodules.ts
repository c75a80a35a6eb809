/** A submodule is another project's code: it is read for macros, and reviewed only when named. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Gap } from '../macros/repository.js';
import { readObjects } from './git-objects.js';
import { GitError, gitLine, type GitRepository } from './git.js';

export const IS_SUBMODULE = 'it is a submodule (name it to have it reviewed)';

export function absentSubmodule(path: string): Gap {
  return { kind: 'submodule', path, reason: 'it is a submodule that is not checked out' };
}

/** The paths in a folder's `.gitmodules`. */
export function declaredSubmodules(folder: string): string[] {
  const list = join(folder, '.gitmodules');
  const text = existsSync(list) ? readFileSync(list, 'utf8') : '';
  return [...text.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm)].map(([, path = '']) => path);
}

/** Tells the submodules among the folders of a project on disk. */
export function submoduleTest(root: string): (folder: string) => boolean {
  const declared = new Set(declaredSubmodules(root));
  const isRepository = (folder: string): boolean => existsSync(join(root, folder, '.git'));
  // A plain folder of clones has no submodules.
  const isInRepository = isRepository('');
  return (folder) => declared.has(folder) || (isInRepository && isRepository(folder));
}

/** The submodule at `path`, if it is checked out and has that commit. */
export async function checkoutOf(
  cwd: string,
  path: string,
  commit: string,
): Promise<GitRepository | undefined> {
  if (path.split('/').includes('..')) return undefined;
  try {
    const workTree = await gitLine(cwd, ['rev-parse', '--show-toplevel']);
    const checkout = { git: join(workTree, path), isSubmodule: true };
    if (!workTree || !existsSync(join(checkout.git, '.git'))) return undefined;
    return readObjects(checkout, [commit])[0] === 'missing' ? undefined : checkout;
  } catch (error) {
    // A bare repository has no work tree.
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
