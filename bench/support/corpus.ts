import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathTargets } from '../../src/cli/path-targets.js';
import type { Analyser } from '../../src/review/index.js';

/** Takes the place of the analysis, to learn which files `check` would hand to it. */
const acceptAll: Analyser = {
  capacity: 1,
  analyse: async () => ({ kind: 'reviewed', candidates: [], mergedFixes: [], gaps: [] }),
  close: async () => undefined,
};

/** The files that `whilezero check` analyses for these paths, so that all tools get the same. */
export async function filesUnder(paths: readonly string[]): Promise<string[]> {
  const { targets, badPaths } = await pathTargets(paths, undefined);
  if (badPaths.length > 0) throw new Error(badPaths.join('\n'));
  const files = [];
  for (const target of targets) {
    const { reviewed } = await target.review({ analyser: acceptAll });
    files.push(reviewed.map((path) => join(target.root!, path)));
  }
  return files.flat();
}

export function countLines(files: readonly string[]): number {
  return files.reduce((sum, file) => sum + readFileSync(file, 'latin1').split('\n').length - 1, 0);
}
