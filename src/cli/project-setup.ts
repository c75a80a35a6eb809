/** What `--rule`, `-I` and a compilation database change in a project's config and snapshot. */
import { existsSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { type Config, type RuleConfig, ruleIdIn } from '../config/config.js';
import type { LoadedConfig } from '../config/index.js';
import { CompileCommands, CompileCommandsError } from '../sources/compile-commands.js';
import { withHeadersIn } from '../sources/overlay.js';
import { pathFrom } from '../sources/project.js';
import type { Snapshot } from '../sources/snapshot.js';
import { knownId } from './rules.js';
import type { TargetOptions } from './target.js';
import { complain } from './terminal.js';

export interface Project {
  /** Absent in a bare clone. */
  root?: string;
  loaded: LoadedConfig;
  snapshot: Snapshot;
}

/** `files` are those that will be reviewed. */
export async function setUp(
  { root, loaded, snapshot }: Project,
  files: readonly string[],
  { rule, includeDir = [] }: TargetOptions,
): Promise<Pick<Project, 'loaded' | 'snapshot'>> {
  const named = includeDir.flatMap((folder) => includeDirFrom(root, folder) ?? []);
  const chosen = rule ? withOnlyRules(loaded.config, rule.map(knownId)) : loaded.config;
  const config = { ...chosen, includeDirs: [...named, ...chosen.includeDirs] };
  return {
    loaded: { ...loaded, config },
    snapshot: root === undefined ? snapshot : await withIncludeDirs(snapshot, root, files, named),
  };
}

/** A named rule runs even if it is off by default or in `rules`; `overrides` still apply to it. */
export function withOnlyRules(config: Config, ids: readonly string[]): Config {
  const turnedOn = (id: string): RuleConfig => {
    const { level = config.rules[ruleIdIn(id)]?.level, options = {} } = config.rules[id] ?? {};
    return { level: level === 'off' ? 'on' : level, options };
  };
  const rules = { ...config.rules, ...Object.fromEntries(ids.map((id) => [id, turnedOn(id)])) };
  return { ...config, rules, only: ids };
}

function includeDirFrom(root: string | undefined, folder: string): string | undefined {
  if (root === undefined) return posix.normalize(folder);
  if (existsSync(folder)) return pathFrom(root, realpathSync(folder)) || '.';
  complain(`-I ${folder} is passed over: there is no such folder`);
  return undefined;
}

async function withIncludeDirs(
  snapshot: Snapshot,
  root: string,
  files: readonly string[],
  named: readonly string[],
): Promise<Snapshot> {
  const commands = compileCommandsIn(root);
  if (!commands) return withHeadersIn(snapshot, root, named);

  const foldersOf = (paths: readonly string[]): string[][] =>
    paths.map((path) => commands.includeDirsOf(path)).filter((list) => list !== undefined);
  const ofFiles = foldersOf(files);
  // A header has no command of its own. It gets the folders on which its likely includers agree.
  const shared = commonTo(ofFiles.length > 0 ? ofFiles : foldersOf(commands.files));
  const all = new Set([...named, ...shared, ...ofFiles.flat()]);
  const widened = await withHeadersIn(snapshot, root, [...all]);
  return Object.assign(widened, {
    includeDirsOf: (path: string) => commands.includeDirsOf(path) ?? shared,
  });
}

function compileCommandsIn(root: string): CompileCommands | undefined {
  try {
    return CompileCommands.find(root);
  } catch (error) {
    if (!(error instanceof CompileCommandsError)) throw error;
    complain(error.message);
    return undefined;
  }
}

function commonTo([first = [], ...others]: readonly string[][]): string[] {
  return first.filter((folder) => others.every((list) => list.includes(folder)));
}
