/** Finds and reads the config for `check`. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, relative, resolve } from 'node:path';
import { decode, NotTextError } from '../c/decode.js';
import { globProblem } from '../config/globs.js';
import {
  CONFIG_PATHS,
  defaultConfig,
  loadConfig,
  type LoadedConfig,
  misplacedConfig,
} from '../config/index.js';
import { causeOf } from '../sources/folder.js';
import type { Comparison } from '../sources/git-diff.js';
import { GitSnapshot } from '../sources/git-snapshot.js';
import { git } from '../sources/git.js';
import { pathFrom } from '../sources/project.js';
import type { TargetOptions } from './target.js';
import { complain, UsageError } from './terminal.js';

const NO_CONFIG: LoadedConfig = { config: defaultConfig, problems: [] };

export async function configOfFolder(root: string, options: TargetOptions): Promise<LoadedConfig> {
  if (options.config === undefined) hintAtMisplacedConfig(root);
  const loading =
    options.config === undefined ? configInFolder(root) : configInFile(options.config);
  return withExcluded(await loading, root, options);
}

/**
 * A change cannot silence its own review, so the config is that of the branch it is meant for. An
 * edit that is not yet committed is the user's own, and wins.
 */
export async function configOfCommits(
  { cwd, target }: Comparison,
  workTree: string | undefined,
  options: TargetOptions,
): Promise<LoadedConfig> {
  if (options.config !== undefined || (workTree && (await isEdited(workTree)))) {
    return configOfFolder(workTree ?? cwd, options);
  }
  if (workTree) hintAtMisplacedConfig(workTree);
  return withExcluded(await configInCommit(new GitSnapshot(cwd, target)), workTree ?? cwd, options);
}

/** A glob on the command line may be written from the root or from the working directory. */
function withExcluded(loaded: LoadedConfig, root: string, options: TargetOptions): LoadedConfig {
  const exclude = options.exclude?.flatMap((glob) => {
    const problem = globProblem(glob);
    if (problem) throw new UsageError(`--exclude cannot be \`${glob}\`: ${problem}`);
    const negation = glob.startsWith('!') ? '!' : '';
    const here = pathFrom(root, resolve(glob.slice(negation.length)));
    return here === '' || here.startsWith('../') ? glob : [glob, `${negation}/${here}`];
  });
  return { ...loaded, config: { ...loaded.config, exclude } };
}

async function configInCommit(commit: GitSnapshot): Promise<LoadedConfig> {
  const results = await commit.read(CONFIG_PATHS);
  for (const path of CONFIG_PATHS) {
    const result = results.get(path);
    if (result && 'bytes' in result) return parse(result.bytes, path);
  }
  return NO_CONFIG;
}

async function configInFolder(root: string): Promise<LoadedConfig> {
  const path = configPathIn(root);
  return path === undefined ? NO_CONFIG : configInFile(shown(root, path));
}

function configPathIn(root: string): string | undefined {
  return CONFIG_PATHS.find((path) => existsSync(join(root, path)));
}

async function isEdited(workTree: string): Promise<boolean> {
  const path = configPathIn(workTree);
  if (path === undefined) return false;
  const status = ['--no-optional-locks', 'status', '--porcelain', '--untracked-files', '--ignored'];
  return (await git(workTree, [...status, '--', path])).length > 0;
}

function hintAtMisplacedConfig(root: string): void {
  const paths = ['.', '.github'].flatMap((folder) => pathsIn(root, folder));
  const misplaced = misplacedConfig(paths);
  if (misplaced) complain(`${shown(root, misplaced.file)}: ${misplaced.message}`);
}

function pathsIn(root: string, folder: string): string[] {
  try {
    return readdirSync(join(root, folder)).map((name) => posix.join(folder, name));
  } catch {
    return [];
  }
}

function shown(root: string, path: string): string {
  return relative(process.cwd(), join(root, path));
}

function configInFile(file: string): Promise<LoadedConfig> {
  return parse(readConfig(file), file);
}

function readConfig(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read the config ${file}: ${causeOf(error)}`);
  }
}

function parse(bytes: Uint8Array, name: string): Promise<LoadedConfig> {
  try {
    return loadConfig(decode(bytes).text, { name });
  } catch (error) {
    if (error instanceof NotTextError) throw new UsageError(`the config ${name} is not text`);
    throw error;
  }
}
