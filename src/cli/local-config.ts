/** Finds and reads the config for `check`. `file` is the one given with `--config`. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { decode, NotTextError } from '../c/decode.js';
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
import { complain, UsageError } from './terminal.js';

const NO_CONFIG: LoadedConfig = { config: defaultConfig, problems: [] };

export async function configOfFolder(root: string, file?: string): Promise<LoadedConfig> {
  if (file !== undefined) return configInFile(file);
  hintAtMisplacedConfig(root);
  return configInFolder(root);
}

/**
 * A change cannot silence its own review, so the config is that of the branch it is meant for. An
 * edit that is not yet committed is the user's own, and wins.
 */
export async function configOfCommits(
  { cwd, target }: Comparison,
  workTree: string | undefined,
  file?: string,
): Promise<LoadedConfig> {
  if (file !== undefined) return configInFile(file);
  if (workTree) hintAtMisplacedConfig(workTree);
  if (workTree && (await isEdited(workTree))) return configInFolder(workTree);
  const results = await new GitSnapshot(cwd, target).read(CONFIG_PATHS);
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
