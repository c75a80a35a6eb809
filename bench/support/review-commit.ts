/** Reviews a commit as a pull request, with default settings. A run that was stopped can go on. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { defaultConfig } from '../../src/config/index.js';
import { changedFilesOf } from '../../src/review/git-change.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import { exclusionOf } from '../../src/review/selection.js';
import type { ChangedFile, ReviewResult } from '../../src/review/types.js';
import { listChanges } from '../../src/sources/git-diff.js';
import { readObjects } from '../../src/sources/git-objects.js';
import { GitSnapshot } from '../../src/sources/git-snapshot.js';
import { remembered } from './remembered.js';

export interface Commit {
  /** The clone. */
  cwd: string;
  sha: string;
  /** Leaves out the commit's other files. */
  pathspecs?: string[];
}

const SOURCES = new URL('../../src/', import.meta.url);

const analyser = inProcessAnalyser();
const productVersion = digestOfSources();

export function reviewCommit(commit: Commit): Promise<ReviewResult> {
  const { cwd, sha, pathspecs = [] } = commit;
  return remembered(['review', productVersion, sha, ...pathspecs], async () => {
    const { parent, files } = await changeOf(commit);
    const change = { head: new GitSnapshot(cwd, sha), base: new GitSnapshot(cwd, parent), files };
    return reviewChange(change, defaultConfig, { analyser, cacheScope: cwd });
  });
}

export function changeOf(commit: Commit): Promise<{ parent: string; files: ChangedFile[] }> {
  const { cwd, sha, pathspecs = [] } = commit;
  return remembered(['commit', sha, ...pathspecs], async () => {
    const parent = await parentOf(commit);
    const comparison = { cwd, base: parent, head: sha, target: parent };
    const entries = await listChanges(comparison, pathspecs);
    const isWanted = ({ path }: { path: string }): boolean => !exclusionOf(path, defaultConfig);
    return { parent, files: await changedFilesOf(comparison, entries, isWanted) };
  });
}

/** Read from the commit itself: starting git costs more than most reviews. */
async function parentOf({ cwd, sha }: Commit): Promise<string> {
  const parent = /^parent (\w+)$/m.exec(String(readObjects({ git: cwd }, [sha])[0]))?.[1];
  if (!parent) throw new Error(`${sha} is not a commit with a parent in ${cwd}`);
  return parent;
}

function digestOfSources(): string {
  const hash = createHash('sha1');
  const paths = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' });
  for (const path of paths.filter((name) => name.endsWith('.ts')).sort()) {
    hash.update(readFileSync(new URL(path, SOURCES)));
  }
  return hash.digest('hex');
}
