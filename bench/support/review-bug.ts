/** `whilezero check --diff FIX..FIX^ -- PATH`, in one process, so that a repository is indexed once. */
import { join } from 'node:path';
import { withOnlyRules } from '../../src/cli/project-setup.js';
import { type Config, defaultConfig } from '../../src/config/index.js';
import { changedFilesOf } from '../../src/review/git-change.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import type { ReviewResult } from '../../src/review/types.js';
import { rules } from '../../src/rules/index.js';
import { listChanges, resolveRange } from '../../src/sources/git-diff.js';
import { GitSnapshot } from '../../src/sources/git-snapshot.js';
import { familyOf, type KnownBug } from './known-bugs.js';
import { remembered } from './remembered.js';

const analyser = inProcessAnalyser();

export async function reviewBug(
  clones: string,
  bug: KnownBug,
  config = configFor(bug),
): Promise<ReviewResult> {
  const cwd = join(clones, bug.repo);
  const { comparison, files } = await remembered(['change', bug.fix, bug.path], async () => {
    const comparison = await resolveRange(cwd, `${bug.fix}..${bug.fix}^`);
    const files = await changedFilesOf(comparison, await listChanges(comparison, [bug.path]));
    return { comparison, files };
  });
  const head = new GitSnapshot(cwd, comparison.head!);
  const base = new GitSnapshot(cwd, comparison.base);
  const options = { analyser, cacheScope: bug.repo, namedAs: (path: string) => path };
  return reviewChange({ head, base, files }, config, options);
}

/** The other family's rules cannot score, so they are spared the work. */
export function configFor({ family }: KnownBug): Config {
  const wanted = rules.filter((rule) => !rule.offByDefault && familyOf(rule.id) === family);
  return withOnlyRules(
    defaultConfig,
    wanted.map(({ id }) => id),
  );
}
