/** Reads a pull request and runs the engine on it. Nothing here writes to GitHub. */
import { counted } from '../c/display.js';
import type { Config, ConfigProblem } from '../config/index.js';
import { MirrorError } from '../mirror/errors.js';
import type { Mirrors } from '../mirror/mirrors.js';
import type { FileDiff } from '../review/comments/placement.js';
import { changedFilesOf } from '../review/git-change.js';
import { type Analyser, isReviewable, reviewChange } from '../review/index.js';
import { PatchError, readPatch } from '../review/patch.js';
import type { ChangeSet, ChangedFile, LineChanges, ReviewResult } from '../review/types.js';
import { listChanges } from '../sources/git-diff.js';
import { GitSnapshot } from '../sources/git-snapshot.js';
import type { Octokit } from './client.js';
import { validateProposedConfig } from './config.js';
import { findMergeBase } from './merge-base.js';
import { listFiles, type PullFile } from './pull-files.js';
import type { PullRequest } from './pull-request.js';
import { GitHubSnapshot } from './snapshot.js';
import type { SourceCache } from './source-cache.js';
import { ApiSource } from './source.js';

export interface MirrorAccess {
  mirrors: Mirrors;
  installation: number;
  token(): Promise<string | undefined>;
}

export interface AnalysisOptions {
  analyser: Analyser;
  cache: SourceCache;
  /** Reviews share cached files only within one scope. */
  cacheScope: string;
  mirror?: MirrorAccess;
  signal?: AbortSignal;
}

export interface Analysis extends ReviewResult {
  /** A file that GitHub does not list has none. */
  diffs: Map<string, FileDiff>;
  /** What may have been missed, beyond `skipped`. Each is a sentence. */
  gaps: string[];
  /** The whole repository was in view. */
  searched?: boolean;
  /** What no review of this repository does, and so does not make this one partial. */
  notes?: string[];
  /** Present when the pull request edits the config. */
  proposedConfigProblems?: ConfigProblem[];
}

/** What both ways of reading a pull request start from. */
interface PullReading {
  octokit: Octokit;
  pull: PullRequest;
  config: Config;
  options: AnalysisOptions;
  listed: PullFile[];
  /** The files that remain, with GitHub's patches. */
  files: ChangedFile[];
}

export async function analyse(
  octokit: Octokit,
  pull: PullRequest,
  config: Config,
  options: AnalysisOptions,
): Promise<Analysis> {
  const listed = await listFiles(octokit, pull);
  const files = listed
    .filter((file) => !file.removed)
    .map(({ path, basePath, patch }) => ({
      path,
      basePath,
      changes: isReviewable(path, config) ? changesOf(patch) : undefined,
    }));
  const subject = { octokit, pull, config, options, listed, files };
  const mayHaveSource =
    listed.length < pull.changedFiles || files.some(({ path }) => isReviewable(path, config));
  if (!mayHaveSource || !options.mirror) return throughApi(subject);

  try {
    return { ...(await throughMirror(subject, options.mirror)), searched: true };
  } catch (error) {
    if (!(error instanceof MirrorError)) throw error;
    return withoutCallers(await throughApi(subject), error);
  }
}

/** Reads the change as `check --diff BASE...HEAD` does. */
async function throughMirror(subject: PullReading, access: MirrorAccess): Promise<Analysis> {
  const { octokit, pull, config, options } = subject;
  const { repositoryId, cloneUrl, head } = pull;
  let base: string;
  const request = {
    installation: access.installation,
    repositoryId,
    cloneUrl,
    // A shallow mirror has no history in which to find the merge base.
    commits: async () => [head, (base = await findMergeBase(octokit, pull))],
    token: () => access.token(),
    signal: options.signal,
  };
  const read = async (cwd: string): Promise<Analysis> => {
    const comparison = { cwd, base, head, target: base };
    const entries = await listChanges(comparison, []);
    return review(subject, {
      head: new GitSnapshot(cwd, head, options.cacheScope),
      base: new GitSnapshot(cwd, base, options.cacheScope),
      files: await changedFilesOf(comparison, entries, ({ path }) => isReviewable(path, config)),
    });
  };
  const hasGaps = ({ skipped }: Analysis): boolean => skipped.some(({ onPurpose }) => !onPurpose);
  return access.mirrors.read(request, { read, hasGaps });
}

/** Reads only the changed files and the headers that they include. */
async function throughApi(subject: PullReading): Promise<Analysis> {
  const { octokit, pull, options, listed, files } = subject;
  const present = listed.filter((file) => !file.removed);
  const source = new ApiSource(octokit, pull.repository, options.cache.scope(options.cacheScope));
  const head = new GitHubSnapshot(source, () => Promise.resolve(pull.head), present);
  const base = new GitHubSnapshot(source, () => findMergeBase(octokit, pull));
  const deletedPaths = listed.filter((file) => file.removed).map(({ path }) => path);
  const analysis = await review(subject, { head, base, files }, deletedPaths);

  const { gaps } = analysis;
  if (listed.length < pull.changedFiles) {
    const unlisted = counted(pull.changedFiles - listed.length, 'changed file');
    gaps.push(
      `GitHub's list leaves out ${unlisted}: it holds 3,000 at most, and none if it has no diff.`,
    );
  }
  if (source.shortfall) gaps.push(`Some headers may not have been read: ${source.shortfall}.`);
  return analysis;
}

async function review(
  { config, options, files }: PullReading,
  change: ChangeSet,
  deletedPaths?: readonly string[],
): Promise<Analysis> {
  const { analyser, signal, cacheScope } = options;
  const result = await reviewChange(change, config, { analyser, signal, cacheScope, deletedPaths });
  const paths = change.files.map(({ path }) => path);
  const proposedConfigProblems = await validateProposedConfig(change.head, paths);
  // GitHub's own hunks, since it can join two that git keeps apart.
  const shown = files.length > 0 ? files : change.files;
  const diffs = new Map(
    shown.map(({ path, basePath, changes }) => [path, { isNew: !basePath, changes }]),
  );
  return { ...result, diffs, gaps: [], proposedConfigProblems };
}

/**
 * After a fault, an earlier review may have seen more, so this one is partial and calls nothing
 * fixed. Where there is never a mirror, it is incomplete only if the change needed the search, and
 * the engine says so.
 */
function withoutCallers(analysis: Analysis, error: MirrorError): Analysis {
  const sentence = `Callers were not searched, nor function bodies in other files: ${error.message}.`;
  return error.kind === 'fault'
    ? { ...analysis, gaps: [...analysis.gaps, sentence] }
    : { ...analysis, notes: [sentence] };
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
