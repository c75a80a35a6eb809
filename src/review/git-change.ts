import { addPatches, type Comparison, type DiffEntry } from '../sources/git-diff.js';
import { readPatch } from './patch.js';
import type { ChangedFile } from './types.js';

/** Asks git for the patches of the wanted files only: the others may be huge. */
export async function changedFilesOf(
  comparison: Comparison,
  entries: DiffEntry[],
  isWanted: (entry: DiffEntry) => boolean = () => true,
): Promise<ChangedFile[]> {
  await addPatches(comparison, entries.filter(isWanted));
  return entries.map(({ path, basePath, patch }) => ({
    path,
    basePath,
    changes: patch === undefined ? undefined : readPatch(patch),
  }));
}
