import type { Level, Options } from '../rules/rule.js';

export const CONFIG_PATH = '.github/whilezero.yml';

/** The names that are read. The first that exists is the config. */
export const CONFIG_PATHS: readonly string[] = [CONFIG_PATH, '.github/whilezero.yaml'];

export type FailOn = 'never' | 'error' | 'warning';

/** Which findings get a comment. The rest are annotations. */
export type Inline = 'bugs' | 'useful' | 'all';

/** Pull requests that are not reviewed. */
export interface Skip {
  authors: readonly string[];
  labels: readonly string[];
  titles: readonly string[];
  baseBranches: readonly string[];
}

export interface RuleConfig {
  /** `on` leaves the level to the rule. */
  level?: Level | 'on' | 'off';
  options: Options;
}

/** By the id of a rule or of a check. */
export type RuleConfigs = Readonly<Record<string, RuleConfig>>;

export interface Override {
  paths: readonly string[];
  rules: RuleConfigs;
  ignoreMacros: readonly string[];
}

/** Plain data, with every default filled in. */
export interface Config {
  rules: RuleConfigs;
  /** From `--rule`: no other rule or check runs. */
  only?: readonly string[];
  include: readonly string[];
  /** Absent unless the config sets it: the usual vendored folders are then left out. */
  ignore?: readonly string[];
  /** From `--exclude`: left out as well, even if named. */
  exclude?: readonly string[];
  ignoreGenerated: boolean;
  /** Names of macros, in which `*` stands for any text. */
  ignoreMacros: readonly string[];
  includeDirs: readonly string[];
  overrides: readonly Override[];
  drafts: boolean;
  skip: Skip;
  inline: Inline;
  maxComments: number;
  failOn: FailOn;
  failOnIncomplete: boolean;
}

export interface ConfigProblem {
  file: string;
  line: number;
  /** Plain text with `code spans`. It quotes the config, so it is untrusted. */
  message: string;
}

export const defaultConfig: Config = {
  rules: {},
  include: ['c', 'h', 'cc', 'cpp', 'cxx', 'hh', 'hpp', 'hxx'].map((ending) => `**/*.${ending}`),
  ignoreGenerated: true,
  ignoreMacros: [],
  includeDirs: [],
  overrides: [],
  drafts: false,
  skip: { authors: [], labels: [], titles: [], baseBranches: [] },
  inline: 'useful',
  maxComments: 25,
  failOn: 'never',
  failOnIncomplete: false,
};

export function ruleIdIn(id: string): string {
  return id.replace(/\/.*/, '');
}

/** The later one wins, option by option. */
export function mergeRuleConfigs(earlier: RuleConfigs, later: RuleConfigs): RuleConfigs {
  const merged = { ...earlier };
  for (const [id, { options }] of Object.entries(earlier)) {
    // A later level for a rule covers all its checks.
    if (later[ruleIdIn(id)]?.level) merged[id] = { options };
  }
  for (const [id, { level, options }] of Object.entries(later)) {
    merged[id] = {
      level: level ?? merged[id]?.level,
      options: { ...earlier[id]?.options, ...options },
    };
  }
  return merged;
}
