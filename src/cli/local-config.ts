/** Finds and reads the config for `check`. */
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { decode, NotTextError } from '../c/decode.js';
import { CONFIG_PATH, defaultConfig, loadConfig, type LoadedConfig } from '../config/index.js';
import { causeOf } from '../sources/folder.js';
import type { Comparison } from '../sources/git-diff.js';
import { GitSnapshot } from '../sources/git-snapshot.js';
import { git } from '../sources/git.js';
import { UsageError } from './terminal.js';

const noConfig = (): LoadedConfig => ({ config: defaultConfig, problems: [] });

export function configInFile(file: string): Promise<LoadedConfig> {
  return parse(readConfig(file), file);
}

export async function configInFolder(root: string): Promise<LoadedConfig> {
  const file = relative(process.cwd(), join(root, CONFIG_PATH));
  return existsSync(file) ? configInFile(file) : noConfig();
}

/**
 * A change cannot silence its own review, so the config is that of the branch it is meant for. An
 * edit that is not yet committed is the user's own, and wins.
 */
export async function configForCommits(
  { cwd, target }: Comparison,
  workTree: string | undefined,
): Promise<LoadedConfig> {
  if (workTree && (await isEdited(workTree))) return configInFolder(workTree);
  const result = (await new GitSnapshot(cwd, target).read([CONFIG_PATH])).get(CONFIG_PATH);
  return result && 'bytes' in result ? parse(result.bytes, CONFIG_PATH) : noConfig();
}

async function isEdited(workTree: string): Promise<boolean> {
  if (!existsSync(join(workTree, CONFIG_PATH))) return false;
  const status = ['--no-optional-locks', 'status', '--porcelain', '--untracked-files', '--ignored'];
  return (await git(workTree, [...status, '--', CONFIG_PATH])).length > 0;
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
