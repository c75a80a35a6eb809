/** What `git diff RANGE` and `git diff --staged` compare. */
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { git, GitError, gitLine } from './git.js';

const DEEPEN =
  'this clone is shallow. Run `git fetch --unshallow`; in GitHub Actions, check out with `fetch-depth: 0`';

/** The ids are those of commits or of trees. */
export interface Comparison {
  cwd: string;
  base: string;
  /** Absent for the work tree. */
  head?: string;
  /** The branch that the change is meant for: `A` in `A..B` and in `A...B`. */
  target: string;
  /** The commit that is being merged. A file that is as it was there is not part of the change. */
  merged?: string;
}

export async function resolveRange(cwd: string, range: string): Promise<Comparison> {
  if (/^-|^$/.test(range)) throw new GitError(`\`${range}\` is not a revision or a range`);
  if (range === 'HEAD') {
    const base = await headOrNothing(cwd);
    return { cwd, base, target: base };
  }
  const revisions = await revisionsOf(cwd, range);
  const [first, second] = revisions.filter((revision) => !revision.startsWith('^'));
  const base = revisions.find((revision) => revision.startsWith('^'))?.slice(1);
  if (!first) throw new GitError(`\`${range}\` names no commit to review`);
  if (base) return { cwd, base, head: first, target: second ?? base };
  if (second) throw await lacking(cwd, `the two ends of \`${range}\` have no common ancestor`);
  if (!range.endsWith('^!')) return { cwd, base: first, target: first };

  // Git hides the parents of a shallow clone's oldest commit, which would make all its code new.
  const [header = ''] = (await git(cwd, ['cat-file', 'commit', first])).toString().split('\n\n');
  if (/^parent /m.test(header)) throw await lacking(cwd, `the parent in \`${range}\` is missing`);
  return { cwd, base: await emptyTree(cwd), head: first, target: first };
}

/** `HEAD` against the index: what `git commit` would record. */
export async function resolveStaged(cwd: string): Promise<Comparison> {
  const [target, head, merged] = await Promise.all([
    headOrNothing(cwd),
    stagedTree(cwd),
    gitLine(cwd, ['rev-parse', '--revs-only', 'MERGE_HEAD']),
  ]);
  if (!merged) return { cwd, base: target, head, target };
  // In a merge, the index holds the other branch's work. What git made of the two is nobody's change.
  const automatic = await gitLine(cwd, ['rev-parse', '--revs-only', 'AUTO_MERGE']);
  return { cwd, base: automatic || target, head, target, merged };
}

/** From a copy of the index: `git write-tree` locks it, and an editor may hold the lock. */
async function stagedTree(cwd: string): Promise<string> {
  const index = resolve(cwd, await gitLine(cwd, ['rev-parse', '--git-path', 'index']));
  const folder = mkdtempSync(join(tmpdir(), 'whilezero-'));
  const env = { ...process.env, GIT_INDEX_FILE: join(folder, 'index') };
  try {
    if (existsSync(index)) copyFileSync(index, env.GIT_INDEX_FILE);
    return (await git(cwd, ['write-tree', '--missing-ok'], { env })).toString().trimEnd();
  } catch (error) {
    if ((await git(cwd, ['ls-files', '--unmerged', ':/'])).length === 0) throw error;
    throw new GitError('the index has unmerged files: resolve the conflicts and stage them first');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Before the first commit there is no `HEAD`, and everything is new. */
async function headOrNothing(cwd: string): Promise<string> {
  const head = await gitLine(cwd, ['rev-parse', '--revs-only', 'HEAD']);
  return head || emptyTree(cwd);
}

function emptyTree(cwd: string): Promise<string> {
  return gitLine(cwd, ['hash-object', '-t', 'tree', '--stdin']);
}

async function revisionsOf(cwd: string, range: string): Promise<string[]> {
  try {
    const output = await git(cwd, ['rev-parse', range, '--']);
    return output.toString().match(/^\^?[0-9a-f]+$/gm) ?? [];
  } catch (error) {
    throw error instanceof GitError ? await lacking(cwd, error.message) : error;
  }
}

/** History that cannot be found has most often not been fetched. */
async function lacking(cwd: string, problem: string): Promise<GitError> {
  const isShallow = (await gitLine(cwd, ['rev-parse', '--is-shallow-repository'])) === 'true';
  return new GitError(isShallow ? `${problem}, and ${DEEPEN}` : problem);
}
