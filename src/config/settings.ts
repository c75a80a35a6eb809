import { checks, isNamedBy, type ListedCheck } from '../rules/checks.js';
import type { Level, Options } from '../rules/rule.js';
import { type Config, mergeRuleConfigs, type RuleConfig, type RuleConfigs } from './config.js';
import { matchesGlobs } from './globs.js';

/** A check that runs on a file. */
export interface CheckSetting {
  id: string;
  /** Set by the config: every finding of the check then has this level. */
  level?: Level;
  options: Options;
  ignoredMacros: readonly string[];
}

/** The checks that are on for a path, with the overrides that match it applied in order. */
export function settingsFor(path: string, config: Config): CheckSetting[] {
  const layers = [config, ...config.overrides.filter(({ paths }) => matchesGlobs(path, paths))];
  const configs = layers.map(({ rules }) => rules).reduce(mergeRuleConfigs);
  const ignoredMacros = layers.flatMap(({ ignoreMacros }) => ignoreMacros);
  return checks.flatMap((check) => {
    const { level, options } = configOf(check, configs);
    if (level === 'off' || (config.only && !isNamedBy(config.only, check))) return [];
    return { id: check.id, level: level === 'on' ? undefined : level, options, ignoredMacros };
  });
}

/** What is said of a check wins over what is said of its rule. */
function configOf({ id, rule }: ListedCheck, configs: RuleConfigs): RuleConfig {
  const [own, shared] = [configs[id], configs[rule.id]];
  const isOn = own !== undefined || shared !== undefined || !rule.offByDefault;
  const defaults = Object.entries(rule.options ?? {}).map(
    ([name, spec]) => [name, spec.default] as const,
  );
  return {
    level: own?.level ?? shared?.level ?? (isOn ? 'on' : 'off'),
    options: { ...Object.fromEntries(defaults), ...shared?.options, ...own?.options },
  };
}
