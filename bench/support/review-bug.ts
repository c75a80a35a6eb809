/**
 * `whilezero check --diff FIX..FIX^ -- PATH` for tuning. Commits never change, so git's answers are
 * kept on disk and a second run spends its time on the rules alone.
 */
import { join } from 'node:path';
import { defaultConfig } from '../../src/config/index.js';
import { changedFilesOf } from '../../src/review/git-change.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import type { ReviewResult } from '../../src/review/types.js';
import { listChanges, resolveRange } from '../../src/sources/git-diff.js';
import { GitSnapshot } from '../../src/sources/git-snapshot.js';
import type { Snapshot } from '../../src/sources/snapshot.js';
import type { KnownBug } from './known-bugs.js';
import { remembered } from './remembered.js';

const analyser = inProcessAnalyser();

export async function reviewBug(clones: string, bug: KnownBug): Promise<ReviewResult> {
  const cwd = join(clones, bug.repo);
  const { comparison, files } = await remembered(['change', bug.fix, bug.path], async () => {
    const comparison = await resolveRange(cwd, `${bug.fix}..${bug.fix}^`);
    const files = await changedFilesOf(comparison, await listChanges(comparison, [bug.path]));
    return { comparison, files };
  });
  const head = rememberedSnapshot(cwd, comparison.head!);
  const base = rememberedSnapshot(cwd, comparison.base);
  return reviewChange({ head, base, files }, defaultConfig, { analyser, namedAs: (path) => path });
}

export function rememberedSnapshot(cwd: string, commit: string): Snapshot {
  const snapshot = new GitSnapshot(cwd, commit);
  return {
    listHeaders: () => remembered(['headers', commit], () => snapshot.listHeaders()),
    read: (paths) => remembered(['read', commit, ...paths], () => snapshot.read(paths)),
  };
}
