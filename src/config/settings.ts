import { rules } from '../rules/index.js';
import type { Level, Options, Rule } from '../rules/rule.js';
import { type Config, mergeRuleConfigs, type RuleConfig } from './config.js';
import { matchesGlobs } from './globs.js';

/** A rule that runs on a file. */
export interface RuleSetting {
  id: string;
  /** Set by the config: every finding of the rule then has this level. */
  level?: Level;
  options: Options;
}

/** The rules that are on for a path, with the overrides that match it applied in order. */
export function settingsFor(path: string, config: Config): RuleSetting[] {
  const configs = config.overrides
    .filter((override) => matchesGlobs(path, override.paths))
    .reduce((merged, override) => mergeRuleConfigs(merged, override.rules), config.rules);
  return rules.flatMap((rule) => settingOf(rule, configs[rule.id]) ?? []);
}

function settingOf(rule: Rule, config: RuleConfig | undefined): RuleSetting | undefined {
  if (config ? config.level === 'off' : rule.offByDefault) return undefined;
  const defaults = Object.entries(rule.options ?? {}).map(
    ([name, spec]) => [name, spec.default] as const,
  );
  const level = config?.level;
  return {
    id: rule.id,
    level: level === 'on' || level === 'off' ? undefined : level,
    options: { ...Object.fromEntries(defaults), ...config?.options },
  };
}
