/** Where a project on disk begins, and what in it does not belong to it. */
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { CONFIG_PATHS } from '../config/index.js';
import type { Gap } from '../macros/repository.js';
import { FolderSnapshot } from './folder.js';
import { GitError, gitRecords, SUBMODULE_MODE } from './git.js';
import { isSource } from './snapshot.js';
import { absentSubmodule } from './submodules.js';

const ROOT_MARKS = ['.git', ...CONFIG_PATHS];
const PROJECT_SIGNS = ['include', 'inc', 'Makefile', 'CMakeLists.txt', 'meson.build', 'configure'];
const OUTSIDE_ROOT: Gap = {
  kind: 'absent',
  reason: 'the repository goes on outside the folder that has the config',
};

/** The root of the project that holds `folder`. Both arguments are real, absolute paths. */
export function projectRoot(folder: string, cwd: string): string {
  const ours = markedRoot(cwd);
  if (ours && isInside(ours, folder)) return ours;
  const isCwdTheProject = isInside(cwd, folder) && !holdsUnrelatedThings(cwd);
  return markedRoot(folder) ?? outermostPart(isCwdTheProject ? cwd : folder);
}

/** The top of the git work tree that holds `folder`. */
export function repositoryRoot(folder: string): string | undefined {
  if (holdsUnrelatedThings(folder)) return undefined;
  return hasAny(folder, ['.git']) ? folder : repositoryRoot(dirname(folder));
}

/** From the root, with forward slashes; '' for the root itself. */
export function pathFrom(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

/** Leaves out what git ignores, unless it holds one of the `named` paths. */
export async function projectSnapshot(
  root: string,
  named: readonly string[] = [],
): Promise<FolderSnapshot> {
  const holdsNamed = (path: string): boolean =>
    named.some((name) => `${name}/`.startsWith(`${path}/`));
  const others = await listFiles(root, [
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
  ]);
  const ignored = others.map((path) => path.replace(/\/$/, ''));
  const hidden = new Set(ignored.filter((path) => !holdsNamed(path)));
  return new FolderSnapshot(root, hidden, () => notOnDisk(root));
}

/** What belongs to the project's repository, and cannot be found under its root. */
async function notOnDisk(root: string): Promise<Gap[]> {
  if (root !== (repositoryRoot(root) ?? root)) return [OUTSIDE_ROOT];
  const gaps: Gap[] = [];
  for (const record of await listFiles(root, ['-t', '--stage'])) {
    // `S 100644 ID 0\tPATH`, where `S` marks what a sparse checkout leaves out.
    const [tag, mode] = record.split(' ', 2);
    const path = record.slice(record.indexOf('\t') + 1);
    if (mode === SUBMODULE_MODE && !hasAny(join(root, path), ['.git'])) {
      gaps.push(absentSubmodule(path));
    } else if (tag === 'S' && isSource(path) && !hasAny(root, [path])) {
      gaps.push({ kind: 'absent', path, reason: 'it is outside the sparse checkout' });
    }
  }
  return gaps;
}

async function listFiles(root: string, options: readonly string[]): Promise<string[]> {
  if (!existsSync(join(root, '.git'))) return [];
  try {
    return await gitRecords(root, ['ls-files', '-z', ...options]);
  } catch (error) {
    // Checking a folder needs no git.
    if (error instanceof GitError) return [];
    throw error;
  }
}

function markedRoot(folder: string): string | undefined {
  if (holdsUnrelatedThings(folder)) return undefined;
  return hasAny(folder, ROOT_MARKS) ? folder : markedRoot(dirname(folder));
}

/** In a source tree that is not a repository, climbs for as long as it still looks like one. */
function outermostPart(folder: string): string {
  const parent = dirname(folder);
  const goesOn = !holdsUnrelatedThings(parent) && hasAny(parent, PROJECT_SIGNS);
  return goesOn ? outermostPart(parent) : folder;
}

function holdsUnrelatedThings(folder: string): boolean {
  return folder === dirname(folder) || folder === homedir() || folder === tmpdir();
}

function hasAny(folder: string, names: readonly string[]): boolean {
  return names.some((name) => existsSync(join(folder, name)));
}

export function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}
