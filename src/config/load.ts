/** A config file and the chain that it extends, merged over the defaults. */
import { posix } from 'node:path';
import {
  type Config,
  CONFIG_PATH,
  type ConfigProblem,
  defaultConfig,
  mergeRuleConfigs,
} from './config.js';
import { parseConfig } from './parse.js';
import { type ConfigFile, EXTENDS } from './schema.js';

const MAX_EXTENDS = 5;

export interface ExtendsTarget {
  /** Absent: the owner of the repository under review. */
  owner?: string;
  repo: string;
  /** From that repository's root. Absent: the first of `CONFIG_PATHS` that exists. */
  path?: string;
}

export interface LoadOptions {
  /** The file's name in problems. */
  name: string;
  /** Gives undefined for a file that is not there. Without it, `_extends` is not followed. */
  readExtended?: (target: ExtendsTarget) => Promise<string | undefined>;
}

export interface LoadedConfig {
  config: Config;
  problems: ConfigProblem[];
  /** The `_extends` target that was passed over for want of `readExtended`. */
  unfollowed?: string;
}

export async function load(text: string, options: LoadOptions): Promise<LoadedConfig> {
  const chain: ConfigFile[] = [];
  const problems: ConfigProblem[] = [];
  const visited = new Set<string>();
  let file = options.name;
  let owner: string | undefined;
  let unfollowed: string | undefined;

  for (let next: string | undefined = text; next !== undefined;) {
    const parsed = parseConfig(next, file);
    chain.unshift(parsed.settings);
    problems.push(...parsed.problems);
    const extended = parsed.settings._extends;
    if (!extended) break;
    if (!options.readExtended) {
      unfollowed = extended;
      break;
    }

    const target = targetOf(extended, owner);
    const name = `${target.owner ? `${target.owner}/` : ''}${target.repo}:${target.path ?? CONFIG_PATH}`;
    const refusal = refusalOf(name, visited);
    next = refusal ? undefined : await options.readExtended(target);
    if (next === undefined) {
      const cause = refusal ?? 'it does not exist, or whilezero cannot see its repository';
      problems.push({
        file,
        line: parsed.extendsLine,
        message: `\`${name}\` is not used: ${cause}.`,
      });
    }
    visited.add(name);
    file = name;
    owner = target.owner;
  }
  return { config: merge(chain), problems, ...(unfollowed && { unfollowed }) };
}

/** With no owner given, a target belongs to the owner of the file that names it. */
function targetOf(extended: string, currentOwner: string | undefined): ExtendsTarget {
  const [, owner = currentOwner, repo = '', path] = EXTENDS.exec(extended) ?? [];
  return { owner, repo, path };
}

function refusalOf(name: string, visited: ReadonlySet<string>): string | undefined {
  if (visited.has(name)) return '`_extends` leads in a circle';
  if (visited.size >= MAX_EXTENDS) return `\`_extends\` is followed at most ${MAX_EXTENDS} times`;
  if (/(^|[/:])\.\.?[/:]/.test(name)) return 'it leaves its repository';
  return undefined;
}

/** As in Probot: later files win, and their lists are added to those of earlier ones. */
function merge(chain: readonly ConfigFile[]): Config {
  const last = <Key extends keyof ConfigFile>(key: Key): ConfigFile[Key] | undefined =>
    chain.findLast((file) => file[key] != null)?.[key];
  const all = (key: 'include' | 'ignore' | 'ignore-macros' | 'include-dirs'): string[] =>
    chain.flatMap((file) => file[key] ?? []);

  const skipped = (key: keyof NonNullable<ConfigFile['skip']>): string[] =>
    chain.flatMap((file) => file.skip?.[key] ?? []);

  const include = all('include');
  const ignore = last('ignore') ? all('ignore') : undefined;
  const onlyExcludes = include.every((pattern) => pattern.startsWith('!'));
  const failOn = last('fail-on') ?? defaultConfig.failOn;
  return {
    rules: chain.map((file) => file.rules ?? {}).reduce(mergeRuleConfigs),
    include: onlyExcludes ? [...defaultConfig.include, ...include] : include,
    ...(ignore && { ignore }),
    // `ignore: []` asks for everything.
    ignoreGenerated: last('ignore-generated') ?? ignore?.length !== 0,
    ignoreMacros: all('ignore-macros'),
    includeDirs: all('include-dirs').map((path) => posix.normalize(path.replaceAll('\\', '/'))),
    overrides: chain
      .flatMap((file) => file.overrides ?? [])
      .map((override) => ({
        paths: override.paths,
        rules: override.rules ?? {},
        ignoreMacros: override['ignore-macros'] ?? [],
      })),
    drafts: last('drafts') ?? defaultConfig.drafts,
    skip: {
      authors: skipped('authors'),
      labels: skipped('labels'),
      titles: skipped('titles'),
      baseBranches: skipped('base-branches'),
    },
    inline: last('inline') ?? defaultConfig.inline,
    maxComments: last('max-comments') ?? defaultConfig.maxComments,
    failOn,
    failOnIncomplete: last('fail-on-incomplete') ?? failOn !== 'never',
  };
}
