/** Reads a pull request and runs the engine on it. Nothing here writes to GitHub. */
import { counted } from '../c/display.js';
import { type Config, CONFIG_PATH, type ConfigProblem } from '../config/index.js';
import { type Analyser, isReviewable, reviewChange } from '../review/index.js';
import { PatchError, readPatch } from '../review/patch.js';
import type { LineChanges, ReviewResult } from '../review/types.js';
import type { Octokit } from './client.js';
import { validateProposedConfig } from './config.js';
import { findMergeBase, listFiles, type PullRequest } from './pull-request.js';
import { GitHubSnapshot } from './snapshot.js';
import type { SourceCache } from './source-cache.js';
import { Source } from './source.js';

export interface AnalysisOptions {
  analyser: Analyser;
  cache: SourceCache;
  /** Reviews share cached files only within one scope. */
  cacheScope: string;
  signal?: AbortSignal;
}

/** What the diff shows of a file, which decides where a comment can go. */
export interface FileDiff {
  isNew: boolean;
  /** Absent when GitHub gave no patch. */
  changes?: LineChanges;
}

export interface Analysis extends ReviewResult {
  diffs: Map<string, FileDiff>;
  /** What may have been missed, beyond `skipped`. Each is a sentence. */
  gaps: string[];
  /** Present when the pull request edits the config. */
  proposedConfigProblems?: ConfigProblem[];
}

export async function analyse(
  octokit: Octokit,
  pull: PullRequest,
  config: Config,
  { analyser, cache, cacheScope, signal }: AnalysisOptions,
): Promise<Analysis> {
  const listed = await listFiles(octokit, pull);
  const present = listed.filter((file) => !file.removed);
  const source = new Source(octokit, pull.repository, cache.scope(cacheScope));
  const head = new GitHubSnapshot(source, () => Promise.resolve(pull.head), present);
  const base = new GitHubSnapshot(source, () => findMergeBase(octokit, pull));
  const files = present.map(({ path, basePath, patch }) => ({
    path,
    basePath,
    changes: isReviewable(path, config) ? changesOf(patch) : undefined,
  }));

  const result = await reviewChange({ head, base, files }, config, {
    analyser,
    signal,
    cacheScope,
  });
  const editsConfig = present.some(({ path }) => path === CONFIG_PATH);
  const proposedConfigProblems = editsConfig ? await validateProposedConfig(head) : undefined;

  const gaps: string[] = [];
  if (listed.length < pull.changedFiles) {
    const unlisted = counted(pull.changedFiles - listed.length, 'changed file');
    gaps.push(`GitHub lists at most 3,000 files of a pull request, which leaves out ${unlisted}.`);
  }
  if (source.shortfall) gaps.push(`Some headers may not have been read: ${source.shortfall}.`);

  const diffs = new Map(
    files.map(({ path, basePath, changes }) => [path, { isNew: !basePath, changes }]),
  );
  return { ...result, diffs, gaps, proposedConfigProblems };
}

/** Without a patch that it can trust, the engine compares the two versions itself. */
function changesOf(patch: string | undefined): LineChanges | undefined {
  try {
    return patch === undefined ? undefined : readPatch(patch);
  } catch (error) {
    if (error instanceof PatchError) return undefined;
    throw error;
  }
}
