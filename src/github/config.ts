/** The config that governs a review: the default branch's, so a pull request cannot silence itself. */
import { decode, NotTextError } from '../c/decode.js';
import {
  CONFIG_PATH,
  type ConfigProblem,
  defaultConfig,
  type ExtendsTarget,
  loadConfig,
  type LoadedConfig,
} from '../config/index.js';
import type { Snapshot } from '../sources/snapshot.js';
import type { Octokit } from './client.js';
import { readContents } from './contents.js';
import type { Repository } from './pull-request.js';

const ORGANISATION_REPOSITORY = '.github';

export async function fetchConfig(octokit: Octokit, repository: Repository): Promise<LoadedConfig> {
  const unreadable: ConfigProblem[] = [];
  const nameOf = ({ repo, path = CONFIG_PATH }: ExtendsTarget): string =>
    repo === repository.repo ? path : `${repo}:${path}`;
  const read = async (target: ExtendsTarget): Promise<string | undefined> => {
    const { owner = repository.owner, repo, path = CONFIG_PATH } = target;
    const contents = await readContents(octokit, { owner, repo, path });
    return contents && textOf(contents.bytes, nameOf(target), unreadable);
  };

  for (const repo of new Set([repository.repo, ORGANISATION_REPOSITORY])) {
    const text = await read({ repo });
    if (text === undefined) continue;
    const loaded = await loadConfig(text, { name: nameOf({ repo }), readExtended: read });
    return { config: loaded.config, problems: [...unreadable, ...loaded.problems] };
  }
  return { config: defaultConfig, problems: [] };
}

/**
 * The mistakes in a pull request's own version of the config. Its `_extends` is not followed:
 * anyone could otherwise name a private file, and read it back in the complaints about it.
 */
export async function validateProposedConfig(head: Snapshot): Promise<ConfigProblem[]> {
  const problems: ConfigProblem[] = [];
  const file = (await head.read([CONFIG_PATH])).get(CONFIG_PATH);
  if (file && 'reason' in file) return [notUsed(CONFIG_PATH, file.reason)];
  const text = textOf(file?.bytes, CONFIG_PATH, problems);
  return [...problems, ...(await loadConfig(text, { name: CONFIG_PATH })).problems];
}

/** A file that cannot be read counts as empty, and adds to `problems`. */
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
