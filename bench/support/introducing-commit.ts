/** Where a known bug came in, according to `git blame`. */
import { join } from 'node:path';
import { git } from '../../src/sources/git.js';
import type { KnownBug } from './known-bugs.js';
import { remembered } from './remembered.js';

export interface Introduction {
  commit: string;
  /** The faulty lines, as they stood in that commit. */
  path: string;
  lines: [number, number];
}

/** Undefined when the lines come from several commits, or from one with no parent. */
export async function introductionOf(
  clones: string,
  { repo, fix, path, lines }: KnownBug,
): Promise<Introduction | undefined> {
  const blame = ['blame', '--line-porcelain', '-w', '-L', lines.join(), `${fix}^`, '--', path];
  const output = await remembered(blame, async () =>
    (await git(join(clones, repo), blame)).toString(),
  );
  const origins = [...output.matchAll(/^([0-9a-f]{40}) (\d+) /gm)];
  const [commit, another] = new Set(origins.map(([, sha]) => sha));
  const pathThen = /^filename (.*)$/m.exec(output)?.[1];
  if (!commit || another || !pathThen || /^boundary$/m.test(output)) return undefined;
  const numbers = origins.map(([, , line]) => Number(line));
  return { commit, path: pathThen, lines: [Math.min(...numbers), Math.max(...numbers)] };
}
