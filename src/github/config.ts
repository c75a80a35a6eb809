/** The config that governs a review: the default branch's, so a pull request cannot silence itself. */
import { decode, NotTextError } from '../c/decode.js';
import {
  CONFIG_PATH,
  CONFIG_PATHS,
  type ConfigProblem,
  defaultConfig,
  type ExtendsTarget,
  loadConfig,
  type LoadedConfig,
  misplacedConfig,
} from '../config/index.js';
import type { Snapshot } from '../sources/snapshot.js';
import type { Octokit } from './client.js';
import { readContents } from './contents.js';
import { unlessRefused } from './errors.js';
import type { RepositoryName } from './pull-request.js';

const ORGANISATION_REPOSITORY = '.github';

/** A client for another repository of the same owner, where the review's own cannot reach it. */
export type SiblingReader = (repo: string) => Promise<Octokit | undefined>;

export interface FetchedConfig extends LoadedConfig {
  /** The files that it was read from, the repository's own first. */
  files: FetchedFile[];
}

interface FetchedFile {
  /** As problems name it. */
  name: string;
  text: string;
  /** Absent for a file of the repository under review. */
  foreign?: { octokit: Octokit; repository: RepositoryName };
}

/** Rejects if a file could not be read: only one that is not there gives way to the next. */
export async function fetchConfig(
  octokit: Octokit,
  repository: RepositoryName,
  readerOf?: SiblingReader,
): Promise<FetchedConfig> {
  const files: FetchedFile[] = [];
  const problems: ConfigProblem[] = [];
  const read = async (target: ExtendsTarget): Promise<FetchedFile | undefined> => {
    const { owner = repository.owner, repo } = target;
    const isSibling = sameName(owner, repository.owner);
    const isOwn = isSibling && sameName(repo, repository.repo);
    // Any token reads a public repository.
    const client = (isSibling && !isOwn && (await readerOf?.(repo))) || octokit;
    for (const path of target.path ? [target.path] : CONFIG_PATHS) {
      const contents = await readContents(client, { owner, repo, path });
      if (!contents) continue;
      const name = isOwn ? path : `${target.owner ? `${owner}/` : ''}${repo}:${path}`;
      const foreign = isOwn ? undefined : { octokit: client, repository: { owner, repo } };
      files.push({ name, text: textOf(contents.bytes, name, problems), foreign });
      return files.at(-1);
    }
    return undefined;
  };

  for (const repo of new Set([repository.repo, ORGANISATION_REPOSITORY])) {
    const first = await read({ repo });
    if (!first) continue;
    const readExtended = async (target: ExtendsTarget): Promise<string | undefined> =>
      (await read(target))?.text;
    const loaded = await loadConfig(first.text, { name: first.name, readExtended });
    problems.push(...loaded.problems);
    return { config: loaded.config, problems: await withoutPrivateText(problems, files), files };
  }
  return { config: defaultConfig, problems, files };
}

/**
 * A problem quotes its file, and the check run's readers may have no access to that. From the first
 * private file on, even the names of the files that follow are its text.
 */
async function withoutPrivateText(
  problems: ConfigProblem[],
  files: FetchedFile[],
): Promise<ConfigProblem[]> {
  if (problems.length === 0) return problems;
  const visible: FetchedFile[] = [];
  for (const file of files) {
    if (await isVisible(file)) {
      visible.push(file);
      continue;
    }
    const shown = problems.filter((problem) => visible.some(({ name }) => name === problem.file));
    if (shown.length === problems.length) return problems;
    const message =
      'This file, or one that it extends, has mistakes. They are not shown, because its repository ' +
      'is not public: run `whilezero check --config` on it.';
    return [...shown, { file: file.name, line: 1, message }];
  }
  return problems;
}

async function isVisible({ foreign }: FetchedFile): Promise<boolean> {
  if (!foreign) return true;
  const reply = await unlessRefused(foreign.octokit.rest.repos.get({ ...foreign.repository }));
  return reply?.data.private === false;
}

/**
 * The mistakes in a pull request's own version of the config, if it has one among the `changed`
 * paths. Its `_extends` is not followed: anyone could otherwise learn of a private file.
 */
export async function validateProposedConfig(
  head: Snapshot,
  changed: readonly string[] = [CONFIG_PATH],
): Promise<ConfigProblem[] | undefined> {
  const misplaced = misplacedConfig(changed);
  const problems = misplaced ? [misplaced] : [];
  const path = CONFIG_PATHS.find((one) => changed.includes(one));
  if (!path) return misplaced && problems;

  const file = (await head.read([path])).get(path);
  if (file && 'reason' in file) return [...problems, notUsed(path, file.reason)];
  const text = textOf(file?.bytes, path, problems);
  return [...problems, ...(await loadConfig(text, { name: path })).problems];
}

/** A file that is of no use counts as empty, and adds to `problems`. */
function textOf(bytes: Uint8Array | undefined, name: string, problems: ConfigProblem[]): string {
  try {
    if (bytes) return decode(bytes).text;
    problems.push(notUsed(name, 'it is far too large'));
  } catch (error) {
    if (!(error instanceof NotTextError)) throw error;
    problems.push(notUsed(name, 'it is not text'));
  }
  return '';
}

function notUsed(file: string, reason: string): ConfigProblem {
  return { file, line: 1, message: `The file is not used: ${reason}.` };
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
